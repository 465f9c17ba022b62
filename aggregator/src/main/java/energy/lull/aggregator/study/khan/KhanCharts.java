package energy.lull.aggregator.study.khan;

import energy.lull.aggregator.study.report.Chart;
import energy.lull.gateway.plan.Series;
import energy.lull.gateway.text.Formats;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** The study's charts. The first comparison is that of the linear price. */
record KhanCharts(List<Comparison> comparisons, Formats formats) {
  List<Chart> all() {
    SmartHome home = comparisons.get(0).home();
    Month planned = home.planned(SetBack.DEEPEST);
    return List.of(
        new Chart(
            "Saving at the linear price, by set-back",
            "Set-back while away, %",
            "Saving, %",
            Stream.of(0, SetBack.DEEPEST.homePercent())
                .flatMap(
                    atHome ->
                        Stream.of(
                            savings(
                                "Paper", Chart.Style.DASHED, atHome, Published::smartSavingPercent),
                            savings("Lull", Chart.Style.LINE, atHome, home::savingPercent)))
                .toList()),
        new Chart(
            "Billed prices",
            "Hour",
            formats.smallUnit() + "/kWh",
            comparisons.stream()
                .map(each -> scaled(each.name(), each.home().tariff().billed(), 100))
                .toList()),
        new Chart(
            "Consumers without a planner, at the linear price",
            "Hour",
            "kW",
            Stream.of(Sensitivity.values())
                .map(type -> power(type.label, type.useKwh(AverageDemand.kwh(), home.tariff())))
                .toList()),
        new Chart(
            "The smart home at the linear price and the deepest set-back",
            "Hour",
            "kW",
            List.of(
                power("Usual", SmartHome.usual(Device.HOUSEHOLD, 0).workdayKwh()),
                power("Workday", planned.workdayKwh()),
                power("Weekend", planned.weekendKwh()))));
  }

  private static Chart.Trace savings(
      String source, Chart.Style style, int homePercent, ToDoubleFunction<SetBack> saving) {
    List<SetBack> rows =
        SetBack.ALL.stream().filter(each -> each.homePercent() == homePercent).toList();
    return new Chart.Trace(
        source + ", " + homePercent + "% at home",
        style,
        Series.of(rows.size(), i -> rows.get(i).awayPercent()),
        Series.of(rows.size(), i -> saving.applyAsDouble(rows.get(i))));
  }

  private static Chart.Trace power(String name, Series kwh) {
    return scaled(name, kwh, 1 / HalfHours.HOURS);
  }

  private static Chart.Trace scaled(String name, Series values, double factor) {
    return Chart.Trace.overDay(
        name, Chart.Style.LINE, HalfHours.of(period -> factor * values.get(period)));
  }
}
