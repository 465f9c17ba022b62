package energy.lull.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.testing.ReferenceData;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BacktestTest {
  private static final Instant START = Instant.parse("2026-01-11T23:00:00Z");

  /** A virtual appliance draws 97% of its label, so this one takes 0.97 kWh. */
  private static final String ONE_JOB =
      "zone: Europe/Vienna\nprices: {source: push}\nappliances: {'<b>x</b>': {type: cycle, device: virtual, power: 1 kW, duration: 1h, not_before: 09:00, done_by: 08:00}}";

  @TempDir Path folder;
  private final StringWriter err = new StringWriter();

  private String table(String name, String header, int hours, IntToDoubleFunction value)
      throws IOException {
    return Files.writeString(
            folder.resolve(name),
            header
                + "\n"
                + IntStream.range(0, hours)
                    .mapToObj(
                        hour -> START.plusSeconds(3600L * hour) + "," + value.applyAsDouble(hour))
                    .collect(Collectors.joining("\n")))
        .toString();
  }

  private JsonNode backtest(String yaml, String prices, String... more) throws IOException {
    StringWriter out = new StringWriter();
    Stream<String> args =
        Stream.of(
            "backtest",
            "--json",
            "--config",
            Files.writeString(folder.resolve("home.yaml"), yaml).toString(),
            "--prices",
            prices,
            "--report",
            folder.resolve("report.html").toString());
    int status =
        Lull.execute(
            new PrintWriter(out, true),
            new PrintWriter(err, true),
            Stream.concat(args, Stream.of(more)).toArray(String[]::new));
    return status == 0 ? Json.parse(out.toString()).node() : null;
  }

  private static double[] bills(JsonNode result) {
    return Stream.of("usual", "timer", "lull", "foresight")
        .mapToDouble(name -> result.get(name).asDouble())
        .toArray();
  }

  @Test
  void the_four_bills_are_those_worked_out_by_hand() throws IOException {
    // Two jobs. On the first day 10:00 is cheap; the cheaper hour in the night is published only at
    // 13:00.
    Map<Integer, Double> cheap = Map.of(10, 0.2, 27, 0.1, 24 + 20, 0.05);

    JsonNode result =
        backtest(
            ONE_JOB,
            table("prices.csv", "start,EUR/kWh", 72, hour -> cheap.getOrDefault(hour, 1.0)));

    assertThat(bills(result))
        .containsExactly(
            new double[] {0.97 * 2, 0.97 * 1.05, 0.97 * 0.25, 0.97 * 0.15}, within(1e-4));
    assertThat(List.of(result.get("jobs").asInt(), result.get("missedDeadlines").asInt()))
        .containsExactly(2, 0);
    assertThat(Files.readString(folder.resolve("report.html")))
        .contains("Jan 2026", "&lt;b&gt;x", "timer 20:00", "<svg")
        .doesNotContain("<b>x", "http", "<script");
    assertThat(err.toString()).contains("Simulated 100%");
  }

  @Test
  void a_real_time_price_is_not_known_ahead() throws IOException {
    JsonNode result =
        backtest(
            ONE_JOB,
            table(
                "prices.csv",
                "datetime_beginning_utc,total_lmp_rt",
                48,
                hour -> hour == 20 ? 0 : 1000));

    assertThat(result.get("lull").asDouble()).isEqualTo(0.97);
    assertThat(result.get("foresight").asDouble()).isZero();
  }

  @Test
  void only_foresight_knows_of_a_load_that_has_never_come_before() throws IOException {
    String home =
        "zone: Europe/Vienna\nprices: {source: push}\nmeter: virtual\nbase_load: 1 W\nappliances: {battery: {device: virtual}}";
    String usage =
        table("usage.csv", "start,usage (kWh)", 72, hour -> hour == 66 || hour == 67 ? 4 : 0);

    JsonNode result =
        backtest(
            home,
            table("prices.csv", "start,EUR/kWh", 72, hour -> hour % 24 < 6 ? 0.1 : 1),
            "--usage",
            usage);

    assertThat(result.get("lull").asDouble())
        .isCloseTo(result.get("usual").asDouble(), within(0.01))
        .isGreaterThan(3);
    assertThat(result.get("foresight").asDouble()).isLessThan(result.get("usual").asDouble() - 2);
  }

  @Test
  void where_foresight_saves_next_to_nothing_no_percentage_is_given() throws IOException {
    backtest(
        ONE_JOB + "\nmin_saving: 0 ct",
        table("prices.csv", "start,EUR/kWh", 72, hour -> hour % 24 == 20 ? 0.99 : 1));

    assertThat(Files.readString(folder.resolve("report.html")))
        .contains("Four bills")
        .doesNotContain("of the saving that foresight gets");
  }

  @Test
  void every_bill_pays_for_what_it_takes_from_a_battery_and_for_the_wear() throws IOException {
    String home =
        "zone: Europe/Vienna\nprices: {source: push}\nmeter: virtual\nappliances: {battery: {device: virtual, efficiency: 100%, wear: 10 ct/kWh}}";

    JsonNode result =
        backtest(
            home,
            table("prices.csv", "start,EUR/kWh", 24, hour -> 1),
            "--usage",
            table("usage.csv", "start,usage (kWh)", 24, hour -> 0.1));

    // The 2.4 kWh come from the battery, which loses 2% of them.
    assertThat(Arrays.stream(bills(result)))
        .allSatisfy(
            bill -> assertThat(bill).isCloseTo(2.4 * 0.1 + 2.4 / 0.98 * 0.9, within(0.001)));
    assertThat(result.get("batteryCommandsPerDay").asDouble()).isLessThanOrEqualTo(1);
  }

  @Test
  void on_a_flat_tariff_a_tank_saves_by_its_temperature_and_not_by_timing() throws IOException {
    JsonNode result =
        backtest(
            "zone: Europe/Vienna\nprices: {source: push}\nappliances: {hot water: {device: virtual}}",
            table("prices.csv", "start,EUR/kWh", 96, hour -> 1));

    assertThat(result.get("savedByTemperatures").asDouble()).isGreaterThan(0.5);
    assertThat(result.get("savedByTiming").asDouble()).isCloseTo(0, within(0.01));
  }

  @Test
  void a_job_that_cannot_fit_counts_as_missed_and_the_dates_include_both_days() throws IOException {
    JsonNode result =
        backtest(
            ONE_JOB.replace("08:00", "09:30"),
            table("prices.csv", "start,EUR/kWh", 120, hour -> 1),
            "--from",
            "2026-01-13",
            "--to",
            "2026-01-15");

    assertThat(result.get("missedDeadlines").asInt()).isEqualTo(3);
  }

  @Test
  void dates_outside_the_file_are_refused_with_its_span() throws IOException {
    assertThat(
            backtest(
                ONE_JOB,
                table("prices.csv", "start,EUR/kWh", 48, hour -> 1),
                "--from",
                "2027-01-01"))
        .isNull();
    assertThat(err.toString()).contains("runs from 2026-01-12T00:00 to 2026-01-14T00:00");
  }

  @Test
  void the_family_beats_its_timers_on_a_week_of_real_prices() throws IOException {
    JsonNode result =
        backtest(
            Files.readString(Path.of("../config/family.yaml")),
            ReferenceData.file("data/series/price_gb_agile_2022-11_2023-12.csv").toString(),
            "--from",
            "2023-10-25",
            "--to",
            "2023-10-31",
            "--usage",
            ReferenceData.file("data/series/load_gb_home_2022-11_2023-12.csv").toString());

    assertThat(Arrays.stream(bills(result)).limit(3).boxed())
        .isSortedAccordingTo(Comparator.reverseOrder());
    assertThat(
            List.of(result.get("missedDeadlines").asInt(), result.get("hoursOutsideBand").asInt()))
        .containsOnly(0);
  }
}
