package energy.lull.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.input.problem.ProblemReader;
import energy.lull.gateway.plan.Plan;
import energy.lull.gateway.plan.search.Planner;
import energy.lull.gateway.testing.ReferenceData;
import energy.lull.gateway.testing.ReplayServer;
import energy.lull.gateway.testing.Replies;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CommandsTest {
  @TempDir Path folder;
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  private int lull(String... args) {
    return Lull.execute(new PrintWriter(out, true), new PrintWriter(err, true), args);
  }

  @Test
  void plan_prints_a_chart_and_reasons_from_a_recorded_reply() throws IOException {
    double[] prices =
        IntStream.range(0, 24).mapToDouble(hour -> hour == 15 || hour == 16 ? 100 : 300).toArray();
    Path file =
        Files.writeString(
            folder.resolve("reply.json"),
            ReplayServer.awattar(Instant.parse("2026-01-14T11:00:00Z"), prices));

    assertThat(
            lull(
                "plan",
                "--config",
                "../config/minimal.yaml",
                "--prices",
                file.toString(),
                "--at",
                "2026-01-14T16:08"))
        .isZero();

    assertThat(out.toString())
        .contains(
            "Plan from Wed 14 Jan 2026, 16:08",
            "30.0 ct/kWh",
            "█",
            "starts 03:00, 0.11 EUR instead of 0.32 at 19:00");
  }

  @Test
  void check_says_how_the_file_is_understood_and_flags_devices_that_cannot_fail_safe() {
    assertThat(lull("check", "--config", "../config/pins-and-addresses.yaml")).isZero();

    assertThat(out.toString())
        .contains("Pool pump (GPIO 17): 5 h", "cannot go to its safe state by itself");
  }

  @Test
  void solve_prints_one_line_for_each_good_file_and_names_each_bad_one() throws IOException {
    String problem =
        "{\"start\": \"2026-01-01T00:00:00Z\", \"slotMinutes\": 30, \"importPrice\": [3, 1], \"loads\": [{\"id\": \"a\", \"kind\": \"cycle\", \"profileKw\": [2], \"from\": 0, \"until\": 2}]}";
    String good = Files.writeString(folder.resolve("good.json"), problem).toString();
    String bad =
        Files.writeString(
                folder.resolve("bad.json"),
                problem.replace("\"from\"", "\"after\": \"a\", \"from\""))
            .toString();

    assertThat(lull("solve", good, bad, good)).isEqualTo(1);

    assertThat(out.toString().lines())
        .hasSize(2)
        .allMatch(
            line ->
                line.matches(
                    "\\{\"cost\":1.0,\"solveMillis\":[\\d.]+,\"powerKw\":\\{\"a\":\\[0,2]},\"unmet\":\\[]}"));
    assertThat(err.toString()).contains("bad.json: loads[0].after must be", "circle");
  }

  @ParameterizedTest
  @CsvSource({
    "shift, 0.001, 0.001",
    "fuse, 0.2, 1",
    "solar, 0.2, 1",
    "full, 0.2, 1",
    "large, 1, 1"
  })
  void the_reference_problems_cost_about_what_a_milp_solver_found(
      String tier, double meanGap, double worstGap) throws IOException {
    JsonNode known =
        Json.parse(Files.readString(ReferenceData.file("planner/reference.json"))).node();
    DoubleSummaryStatistics gaps = new DoubleSummaryStatistics();

    known
        .propertyStream()
        .filter(each -> each.getKey().startsWith(tier))
        .forEach(
            each -> {
              Plan plan =
                  Planner.plan(
                      ProblemReader.read(
                          ReferenceData.file("planner/problems/" + each.getKey() + ".json")));
              assertThat(plan.unmet()).isEmpty();
              gaps.accept(
                  100
                      * (plan.cost() - each.getValue().get("cost").asDouble())
                      / each.getValue().get("grossBill").asDouble());
            });

    assertThat(gaps.getCount()).isPositive();
    assertThat(gaps.getAverage()).isLessThan(meanGap);
    assertThat(gaps.getMax()).isLessThan(worstGap);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "check --config nowhere.yaml | nowhere.yaml: there is no such file",
        "check | Copy the example minimal.yaml",
        "plan --config ../config/family.yaml | give --prices",
        "plan --config ../config/minimal.yaml --at tomorrow-ish | --at: 'tomorrow-ish' is not a date",
        "demo --bind 0.0.0.0 | loopback only",
        "demo --speed -1 | --speed must be",
        "demo --prices ../LICENSE | no row with a time and a price"
      })
  void bad_input_gets_one_plain_line(String command, String message) {
    assertThat(lull(command.split(" ", -1))).isEqualTo(1);

    assertThat(err.toString().lines()).singleElement().asString().contains(message);
    assertThat(out.toString()).isEmpty();
  }

  @Test
  void prices_prints_a_table_that_it_reads_again_unrounded() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("reply.json"),
            ReplayServer.awattar(Instant.parse("2026-01-14T11:00:00Z"), 41.173456, -0.01));
    String table =
        "start,end,price\n2026-01-14T11:00:00Z,2026-01-14T12:00:00Z,0.041173456\n2026-01-14T12:00:00Z,2026-01-14T13:00:00Z,-0.00001\n";

    assertThat(lull("prices", file.toString(), "--csv")).isZero();
    assertThat(lull("prices", Files.writeString(file, table).toString(), "--csv")).isZero();
    assertThat(out.toString()).isEqualTo(table + table);
    assertThat(lull("prices", file.toString())).isZero();
    assertThat(out.toString()).contains("2 prices of 60 min", "highest 0.04117", "█");
  }

  @Test
  void prices_that_are_not_out_yet_are_no_error_but_no_plan_either() throws IOException {
    String file =
        Files.writeString(
                folder.resolve("reply.xml"), Replies.acknowledgement("No matching data found"))
            .toString();

    assertThat(lull("prices", file)).isZero();
    assertThat(lull("plan", "--config", "../config/minimal.yaml", "--prices", file)).isEqualTo(1);
    assertThat(List.of(out.toString(), err.toString()))
        .allMatch(text -> text.contains("not published"));
  }
}
