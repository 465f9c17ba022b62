package energy.lull.aggregator.study.feeder;

import energy.lull.gateway.plan.Series;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** The houses, ranked by how much their draw moves the voltage. */
record Ranking(Series sensitivitiesPuPerKw, Series ranks) {
  private static final double PROBE_KW = 0.1;

  static Ranking of(GridState grid) {
    Series sensitivities = Series.of(Place.ALL.size(), i -> probe(grid, Place.ALL.get(i)));
    Map<Integer, DoubleSummaryStatistics> byPhase =
        Place.ALL.stream()
            .collect(
                Collectors.groupingBy(
                    Place::phase,
                    Collectors.summarizingDouble(place -> sensitivities.get(place.index()))));
    return new Ranking(
        sensitivities,
        Series.of(
            Place.ALL.size(),
            i -> {
              DoubleSummaryStatistics range =
                  Objects.requireNonNull(byPhase.get(Place.ALL.get(i).phase()));
              return (sensitivities.get(i) - range.getMin()) / (range.getMax() - range.getMin());
            }));
  }

  /** (5): the mean rise along a house's conductor for each kW that it gives up. */
  double sensitivityPuPerKw(Place place) {
    return sensitivitiesPuPerKw.get(place.index());
  }

  /** (6): from 0 for the least sensitive house of a phase to 1 for the most. */
  double rank(Place place) {
    return ranks.get(place.index());
  }

  /** A sweep has no Jacobian to invert, so the flow is solved again with a little less load. */
  private static double probe(GridState grid, Place place) {
    GridState eased = grid.withChange(place, -PROBE_KW);
    return place.conductor().stream()
        .mapToDouble(each -> (eased.voltagePu(each) - grid.voltagePu(each)) / PROBE_KW)
        .average()
        .orElseThrow();
  }
}
