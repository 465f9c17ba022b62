package energy.lull.gateway.model.home;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RosterTest {
  /** Such as "washer@a dryer@b pump@": each name with its device. All but a pump are cycles. */
  private static List<Identity> listed(String config) {
    return Stream.of(config.split(" "))
        .map(each -> each.split("@", -1))
        .map(
            parts ->
                new Identity(
                    parts[0],
                    parts[0],
                    parts[0].equals("pump") ? "runtime" : "cycle",
                    parts[1],
                    true))
        .toList();
  }

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      a rename                         | washer@a > miele@a                    | {miele=washer}
      two renames in a row             | washer@a > miele@a > bosch@a          | {bosch=washer}
      a new plug                       | washer@a > washer@b                   | {}
      swapped plugs                    | washer@a dryer@b > washer@b dryer@a   | {}
      the plug goes to another kind    | washer@a > pump@a                     | {}
      a new machine takes the old name | washer@a > old@a washer@b             | {old=washer, washer=washer 2}
      removed, and back by a new name  | washer@a > pump@b > miele@a pump@b    | {miele=washer}
      a virtual one is renamed         | washer@ pump@ > miele@ pump@          | {miele=washer}
      only the case changes            | washer@ dryer@ > Washer@ Dryer@       | {Dryer=dryer, Washer=washer}
          two virtual ones come            | washer@ > miele@ bosch@               | {}
      names with one slug              | पंखा@ पंख@ 🚗@ 🚙@                      | {पंख=पंख 2, 🚙=🚙 2}
      """)
  void ids_outlive_names(String change, String configs, String ids) {
    Roster roster = Roster.EMPTY;
    for (String config : configs.split(" > ", -1)) {
      roster = roster.following(listed(config));
    }

    assertThat(new TreeMap<>(roster.ids())).as(change).hasToString(ids);
  }
}
