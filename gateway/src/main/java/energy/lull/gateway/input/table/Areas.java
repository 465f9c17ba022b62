package energy.lull.gateway.input.table;

import energy.lull.gateway.input.Spelling;
import energy.lull.gateway.text.BadInput;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the price area that a person means among those that a file names. */
final class Areas {
  private static final int MAX_LISTED = 25;

  /** SMARD names bidding zones in German. A dot stands for an umlaut, which encodings mangle. */
  private static final Map<String, String> IN_GERMAN =
      Map.ofEntries(
          Map.entry("delu", "deutschland/luxemburg"),
          Map.entry("de", "deutschland/luxemburg"),
          Map.entry("at", ".{1,2}sterreich"),
          Map.entry("be", "belgien"),
          Map.entry("dk1", "d.{1,2}nemark1"),
          Map.entry("dk2", "d.{1,2}nemark2"),
          Map.entry("fr", "frankreich"),
          Map.entry("nl", "niederlande"),
          Map.entry("no2", "norwegen2"),
          Map.entry("pl", "polen"),
          Map.entry("se4", "schweden4"),
          Map.entry("ch", "schweiz"),
          Map.entry("cz", "tschechien"),
          Map.entry("itnorth", "italien\\(nord\\)"),
          Map.entry("si", "slowenien"),
          Map.entry("hu", "ungarn"));

  private Areas() {}

  static String choose(Collection<String> areas, @Nullable String wanted) {
    List<String> matching = wanted == null ? List.copyOf(areas) : matching(areas, wanted);
    if (matching.size() == 1) {
      return matching.get(0);
    }
    String choice =
        areas.stream().limit(MAX_LISTED).map(BadInput::quote).collect(Collectors.joining(", "))
            + (areas.size() > MAX_LISTED ? " and more" : "");
    throw new BadInput(
        (wanted == null
                ? "it holds several areas"
                : BadInput.quote(wanted) + " is not one of its areas")
            + "; give --area with one of "
            + choice);
  }

  /** Those with that name, or failing that with it as a part of their name. */
  static List<String> matching(Collection<String> areas, String wanted) {
    String key = key(wanted);
    List<Predicate<String>> tests =
        List.of(
            key::equals,
            name -> name.matches(IN_GERMAN.getOrDefault(key, "")),
            name -> key.length() > 2 && name.contains(key));
    return tests.stream()
        .map(test -> areas.stream().filter(area -> test.test(key(area))).toList())
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(List.of());
  }

  private static String key(String name) {
    return Spelling.plain(name).replaceAll("^bzn\\||\\.", "");
  }
}
