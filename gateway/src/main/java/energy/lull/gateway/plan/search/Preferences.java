package energy.lull.gateway.plan.search;

import energy.lull.gateway.plan.Load;
import energy.lull.gateway.plan.Preference;
import energy.lull.gateway.plan.Problem;
import energy.lull.gateway.plan.Series;
import energy.lull.gateway.plan.ThermalLoad;
import energy.lull.gateway.plan.check.Validator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The preferences that serve their loads in full, by load. Of two, the later is the standing one.
 */
final class Preferences {
  private final List<List<Liked>> byLoad = new ArrayList<>();

  /** By load, the rows that stores had in the standing plan. */
  final Map<Integer, Series> starts = new TreeMap<>();

  /** A row, and what following it is worth. */
  static final class Liked {
    final double[] kw;
    final double worth;

    Liked(Preference preference) {
      this.kw = preference.powerKw().toArray();
      this.worth = preference.worth();
    }
  }

  Preferences(Problem problem, List<Preference> preferences) {
    Map<String, List<Preference>> byId =
        preferences.stream().collect(Collectors.groupingBy(Preference::load));
    for (Load load : problem.loads()) {
      if (load instanceof ThermalLoad || load.canDischarge()) {
        Stream.ofNullable(byId.remove(load.id()))
            .forEach(rows -> starts.put(byLoad.size(), rows.get(0).powerKw()));
      }
      byLoad.add(
          byId.getOrDefault(load.id(), List.of()).stream()
              .filter(each -> Validator.serves(problem.slots(), load, each.powerKw()))
              .map(Liked::new)
              .toList());
    }
  }

  List<Liked> of(int load) {
    return byLoad.get(load);
  }

  boolean isEmpty() {
    return byLoad.stream().allMatch(List::isEmpty);
  }

  double worthOf(int load, double[] kw) {
    double worth = 0;
    for (Liked liked : of(load)) {
      worth = Arrays.equals(liked.kw, kw) ? Math.max(worth, liked.worth) : worth;
    }
    return worth;
  }
}
