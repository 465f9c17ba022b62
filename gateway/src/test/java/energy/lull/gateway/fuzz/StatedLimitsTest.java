package energy.lull.gateway.fuzz;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import energy.lull.gateway.cli.Terminal;
import energy.lull.gateway.config.Config;
import energy.lull.gateway.input.problem.ProblemReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Input just past a limit of docs/reference/input-limits.md is refused by its name. */
class StatedLimitsTest {
  @TempDir Path folder;

  private static String chainOf(int cycles) {
    return ("{'start':'2026-01-14T12:00:00Z','slotMinutes':15,'importPrice':[0.1],'loads':["
            + IntStream.range(0, cycles)
                .mapToObj(
                    number ->
                        "{'id':'c"
                            + number
                            + "','kind':'cycle','from':0,'until':1,'profileKw':[1]"
                            + (number == 0 ? "" : ",'after':'c" + (number - 1) + "'")
                            + "}")
                .collect(Collectors.joining(","))
            + "]}")
        .replace('\'', '"');
  }

  @Test
  void a_chain_has_a_hundred_cycles_at_most() {
    assertThat(ProblemReader.read(chainOf(100)).loads()).hasSize(100);
    assertThatThrownBy(() -> ProblemReader.read(chainOf(101))).hasMessageContaining("at most 100");
  }

  @Test
  void a_value_that_nothing_reads_yet_has_its_limit_too() {
    assertThatThrownBy(
            () ->
                Config.parse(
                    "zone: UTC\nprices: {price: 30 ct}\nappliances: {}\nmqtt: {password: "
                        + "x".repeat(100_000)
                        + "}",
                    Path.of("home.yaml")))
        .hasMessageContainingAll("4", "limit of 1000 characters")
        .message()
        .doesNotContain("xxx");
  }

  @Test
  void a_title_of_sixty_rows_is_refused_as_too_long() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("prices.csv"),
            "A title\n".repeat(60)
                + "start,price (EUR/kWh)\n2026-01-14T19:00Z,0.2\n2026-01-14T20:00Z,0.3\n");

    assertThatThrownBy(() -> Terminal.lull("prices", file.toString()))
        .hasMessageContaining("first 60 rows, which is the limit");
  }
}
