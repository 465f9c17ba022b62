package energy.lull.gateway.rules.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lull.drivers.Power;
import energy.lull.gateway.input.table.Hints;
import energy.lull.gateway.input.table.Interval;
import energy.lull.gateway.input.table.Usage;
import energy.lull.gateway.integration.price.PriceFile;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.testing.ReferenceData;
import energy.lull.gateway.text.Formats;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Day-ahead errors on measured series. It prints the table of docs/explanation/forecasts.md. */
class AccuracyTest {
  private static final ZoneId LONDON = ZoneId.of("Europe/London");

  @Test
  void british_demand_is_forecast_within_one_point_six_percent() {
    Usage demand =
        Usage.read(
            ReferenceData.file("data/series/demand_gb_2011-07.csv"),
            new Hints(LONDON, null, null, "ND", null, null),
            Usage.Unit.W);

    Map<String, Double> errors = errors("British demand", demand.use(), LONDON, true);

    assertThat(errors.get("chosen")).isLessThanOrEqualTo(1.6);
    assertThat(errors.get("last week")).isCloseTo(2.2, within(0.05));
  }

  @ParameterizedTest
  @CsvSource({
    "load_gb_home_2022-11_2023-12.csv, Europe/London",
    "load_pv_sydney_2011-07_2012-06.csv, Australia/Sydney",
    "price_at_2025-10_2026-08_15min.csv, Europe/Vienna",
    "price_fi_2025_15min.csv, Europe/Helsinki",
    "price_gb_agile_2022-11_2023-12.csv, Europe/London"
  })
  void on_homes_and_prices_it_beats_yesterday_and_last_week(String name, ZoneId zone) {
    Path file = ReferenceData.file("data/series/" + name);
    List<Interval> series =
        name.startsWith("load")
            ? Usage.read(file, Hints.NONE.atHome(zone), Usage.Unit.KWH).use()
            : PriceFile.read(file, Hints.NONE).points().stream()
                .map(point -> new Interval(point.start(), point.end(), point.perKwh()))
                .toList();

    Map<String, Double> errors = errors(name, series, zone, false);

    assertThat(errors.get("chosen"))
        .isLessThan(Math.min(errors.get("yesterday"), errors.get("last week")));
  }

  @Test
  void a_measured_roof_is_forecast_better_than_by_yesterday() {
    ZoneId sydney = ZoneId.of("Australia/Sydney");
    NavigableMap<Instant, Double> kw =
        quarters(
            Usage.read(
                    ReferenceData.file("data/series/load_pv_sydney_2011-07_2012-06.csv"),
                    Hints.NONE.atHome(sydney),
                    Usage.Unit.KWH)
                .solar());
    HomeForecast forecast = new HomeForecast(sydney, Power.ZERO);
    double[] squares = new double[2];
    kw.forEach(
        (quarter, value) -> {
          for (int ahead = 0;
              ahead < 96 && LocalTime.ofInstant(quarter, sydney).equals(LocalTime.of(10, 0));
              ahead++) {
            Instant time = quarter.plusSeconds(900L * ahead);
            squares[0] += Math.pow(forecast.solarKw(time) - kw.getOrDefault(time, 0.0), 2);
            squares[1] +=
                Math.pow(
                    kw.getOrDefault(time.minus(Duration.ofDays(1)), 0.0)
                        - kw.getOrDefault(time, 0.0),
                    2);
          }
          forecast.measured(quarter, Power.ZERO, Power.ofKw(value), 0);
        });

    System.out.println(
        "Sydney roof, error beside yesterday's: "
            + Formats.decimal(Math.sqrt(squares[0] / squares[1]), 2));
    assertThat(squares[0]).isLessThan(squares[1]);
  }

  /**
   * RMS in percent from the 15th day on: of each value if {@code relative}, and otherwise of the
   * mean.
   */
  private static Map<String, Double> errors(
      String title, List<Interval> series, ZoneId zone, boolean relative) {
    NavigableMap<Instant, Double> values = quarters(series);
    Instant scoredFrom = values.firstKey().plus(Duration.ofDays(14));
    double mean = values.values().stream().mapToDouble(Math::abs).average().orElseThrow();
    Map<String, Double> errors = new LinkedHashMap<>();
    for (String method : List.of("chosen", HoltWinters.NAME, "yesterday", "last week")) {
      SeasonalForecast forecast =
          new SeasonalForecast(zone, 0, name -> method.equals("chosen") || name.equals(method));
      DoubleSummaryStatistics squares = new DoubleSummaryStatistics();
      for (LocalDate day = LocalDate.ofInstant(values.firstKey(), zone);
          !day.isAfter(LocalDate.ofInstant(values.lastKey(), zone));
          day = day.plusDays(1)) {
        Map<Instant, Double> today =
            values.subMap(
                day.atStartOfDay(zone).toInstant(), day.plusDays(1).atStartOfDay(zone).toInstant());
        today.entrySet().stream()
            .filter(each -> !each.getKey().isBefore(scoredFrom))
            .forEach(
                each ->
                    squares.accept(
                        Math.pow(
                            (forecast.at(each.getKey()) - each.getValue())
                                / (relative ? each.getValue() : mean),
                            2)));
        today.forEach(forecast::observe);
      }
      errors.put(method, Math.rint(1e4 * Math.sqrt(squares.getAverage())) / 100);
    }
    System.out.println(title + ": " + errors);
    return errors;
  }

  private static NavigableMap<Instant, Double> quarters(List<Interval> series) {
    NavigableMap<Instant, Double> values = new TreeMap<>();
    series.forEach(
        each ->
            Stream.iterate(each.start(), each.end()::isAfter, Quarters::next)
                .forEach(quarter -> values.put(quarter, each.value())));
    return values;
  }
}
