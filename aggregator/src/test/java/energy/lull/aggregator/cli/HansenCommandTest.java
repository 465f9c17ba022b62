package energy.lull.aggregator.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Tag("slow")
class HansenCommandTest {
  @TempDir Path folder;

  private Invocation study(String name, Object... options) {
    Stream<Object> fixed = Stream.of("study", name, "--report", folder.resolve("report.html"));
    return Invocation.of(Stream.concat(fixed, Stream.of(options)).toArray());
  }

  private Invocation hansen(Object... options) {
    return study(
        "hansen", Stream.concat(Stream.of("--homes", 2, "--json"), Stream.of(options)).toArray());
  }

  /** 1 June 2025 in Chicago, dearer with each hour. */
  private Path prices(String name, String unit, int first) throws IOException {
    return Files.writeString(
        folder.resolve(name),
        IntStream.range(0, 24)
            .mapToObj(
                hour ->
                    Instant.parse("2025-06-01T05:00:00Z").plusSeconds(3600L * hour)
                        + ","
                        + (first + 3 * hour))
            .collect(Collectors.joining("\n", "time,price (" + unit + ")\n", "\n")));
  }

  private static double figure(JsonNode json, String name) {
    return json.required(name).doubleValue();
  }

  private static void assertRefused(Invocation run, String words) {
    assertThat(run.exit()).isNotZero();
    assertThat(run.err()).contains(words).doesNotContain("Exception", "\tat ");
    assertThat(run.out()).isEmpty();
  }

  @Test
  void lull_beats_genitor_and_stays_under_the_bound() {
    Invocation run = study("hansen", "--homes", 20, "--baseline", "--json");

    JsonNode json = run.json();
    assertThat(json.required("loads").intValue()).isBetween(170, 240);
    assertThat(figure(json, "profit"))
        .isStrictlyBetween(figure(json, "genitorProfit"), figure(json, "bound"))
        .isCloseTo(
            figure(json, "relief") + figure(json, "sales") - figure(json, "purchases"),
            within(1e-9));
    assertThat(json.required("accepted")).isEqualTo(json.required("offers"));
    assertThat(Stream.of("genitorProfit", "savings", "peakCut", "seconds", "genitorSeconds"))
        .allMatch(name -> figure(json, name) > 0);
    assertThat(json.required("incentivePrices")).hasSize(96);
    assertThat(run.err()).contains("Pricing", "Genitor: 10000");
    assertThat(folder.resolve("report.html"))
        .content(UTF_8)
        .contains("<svg", "660.48", "188 min")
        .doesNotContain("NaN");
  }

  @Test
  void the_same_seed_gives_the_same_result_and_another_seed_another() {
    ObjectNode first = ((ObjectNode) hansen("--seed", 7).json()).without("seconds");

    assertThat(((ObjectNode) hansen("--seed", 7).json()).<ObjectNode>without("seconds"))
        .isEqualTo(first);
    assertThat(figure(hansen("--seed", 8).json(), "profit")).isNotEqualTo(figure(first, "profit"));
    assertThat(first.has("genitorProfit")).isFalse();
  }

  @Test
  void all_runs_each_of_the_twelve_cases_once() {
    assertThat(study("hansen", "--homes", 1, "--all", "--json").json().required("cases"))
        .extracting(each -> each.required("tariff").asText() + each.required("alpha").asText())
        .hasSize(12)
        .doesNotHaveDuplicates();
  }

  @Test
  void prices_that_turn_out_higher_all_day_add_to_the_savings_and_not_to_the_profit()
      throws IOException {
    JsonNode json =
        hansen(
                "--prices",
                prices("ahead.csv", "USD/MWh", -20),
                "--actual",
                prices("actual.csv", "USD/MWh", 10))
            .json();

    assertThat(json.required("day").asText()).isEqualTo("2025-06-01");
    assertThat(figure(json, "actualProfit"))
        .isPositive()
        .isCloseTo(figure(json, "profit"), within(1e-9));
    assertThat(figure(json, "actualSavings")).isGreaterThan(figure(json, "savings"));
  }

  @Test
  void a_file_name_with_markup_stays_text_in_the_report() throws IOException {
    hansen("--prices", prices("<b>june.csv", "USD/MWh", 20)).json();

    assertThat(folder.resolve("report.html"))
        .content(UTF_8)
        .contains("&lt;b&gt;june.csv")
        .doesNotContain("<b>");
  }

  @Test
  void the_learner_ends_within_a_tenth_of_one_that_knows_every_alpha() {
    JsonNode json = study("learning", "--homes", 40, "--json").json();

    assertThat(figure(json, "share"))
        .isBetween(0.9, 1.0)
        .isEqualTo(figure(json, "profit") / figure(json, "informedProfit"));
    assertThat(json.required("days")).hasSize(30);
    assertThat(json.requiredAt("/days/0/vetoed").doubleValue())
        .isGreaterThan(json.requiredAt("/days/29/vetoed").doubleValue());
  }

  @ParameterizedTest
  @CsvSource({
    "--homes, 0, --homes must be from 1",
    "--homes, many, --homes",
    "--tariff, cheap, --tariff",
    "--day, someday, --day",
    "--actual, actual.csv, give --prices FILE too",
    "--prices, missing.csv, missing.csv",
    "--local-zone, Nowhere, --local-zone"
  })
  void a_bad_option_gets_a_plain_message(String option, String value, String words) {
    assertRefused(study("hansen", option, value), words);
  }

  @Test
  void unfit_price_files_get_a_plain_message() throws IOException {
    Path dollars = prices("dollars.csv", "USD/MWh", 20);

    assertRefused(
        hansen("--prices", Files.writeString(folder.resolve("note.csv"), "Dear all,\n")),
        "note.csv");
    assertRefused(hansen("--prices", dollars, "--day", "2025-06-02"), "no price for 2025-06-02");
    assertRefused(study("learning", "--prices", dollars), "needs 30 days");
    assertRefused(
        hansen("--prices", dollars, "--actual", prices("euros.csv", "EUR/MWh", 20)),
        "two files of one market");
  }

  @Test
  void a_report_with_no_folder_to_go_to_is_refused_before_the_study_runs() {
    Invocation run =
        Invocation.of("study", "hansen", "--report", folder.resolve("missing/report.html"));

    assertRefused(run, "give another --report");
    assertThat(run.err()).doesNotContain("Pricing");
  }
}
