package energy.lull.aggregator.study.feeder;

import energy.lull.aggregator.study.report.Chart;
import energy.lull.gateway.plan.Series;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;

/** The report's charts. */
record FeederCharts(List<FeederDay> days, FeederDay uncontrolled, FeederDay controlled) {
  private static final String HOUR = "Hour (24 is midnight)";
  private static final String POLE = "Pole, from the transformer";

  List<Chart> all(String currency) {
    return List.of(
        overTime(
            "The transformer's load",
            "kVA",
            day -> day.each(GridState::transformerKva),
            level("Rating", GridState.RATING_KVA)),
        overTime(
            "The lowest voltage of any house",
            "pu",
            day -> day.each(GridState::lowestPu),
            level("Limit", GridState.LOWEST_PU)),
        profile(),
        overTime(
            "The rooms' mean satisfaction",
            "Index",
            FeederDay::roomSatisfaction,
            level("The paper's least", 0.9)),
        new Chart(
            "A house's mean rebate, with overload and voltage control",
            POLE,
            currency,
            List.of(
                alongFeeder("In all", pole -> controlled.earnedAtPole(pole, Earnings::total)),
                alongFeeder(
                    "For energy", pole -> controlled.earnedAtPole(pole, Earnings::forEnergy)),
                alongFeeder(
                    "For voltage", pole -> controlled.earnedAtPole(pole, Earnings::forVoltage)))));
  }

  private Chart profile() {
    int step = uncontrolled.peakStep();
    Place worst =
        Collections.min(
            Place.ALL, Comparator.comparingDouble(uncontrolled.grids().get(step)::voltagePu));
    return new Chart(
        "Voltage along the worst conductor, at the time of the uncontrolled peak",
        POLE,
        "pu",
        days.stream()
            .map(
                day ->
                    alongFeeder(
                        day.control().label,
                        pole -> day.grids().get(step).voltagePu(worst.conductor().get(pole))))
            .toList());
  }

  private Chart overTime(
      String title, String unit, Function<FeederDay, Series> values, Chart.Trace limit) {
    Series hours = Series.of(Steps.A_DAY, Steps::hour);
    Stream<Chart.Trace> traces =
        days.stream()
            .map(
                day ->
                    new Chart.Trace(
                        day.control().label, Chart.Style.LINE, hours, values.apply(day)));
    return new Chart(title, HOUR, unit, Stream.concat(traces, Stream.of(limit)).toList());
  }

  private static Chart.Trace level(String name, double value) {
    return new Chart.Trace(
        name,
        Chart.Style.DASHED,
        Series.of(Steps.hour(0), Steps.hour(Steps.A_DAY)),
        Series.constant(2, value));
  }

  private static Chart.Trace alongFeeder(String name, IntToDoubleFunction atPole) {
    return new Chart.Trace(
        name,
        Chart.Style.LINE,
        Series.of(Place.POLES, pole -> pole + 1),
        Series.of(Place.POLES, atPole));
  }
}
