package energy.lull.gateway.simulation.backtest;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lull.gateway.input.table.Hints;
import energy.lull.gateway.input.table.Usage;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Back-tests random homes. {@code lull.homes}, {@code lull.seed} and {@code lull.usage} choose
 * them.
 */
@Tag("slow")
class NeverWorseTest {
  private static final double TOLERANCE = 0.01 * DrawnHome.DAYS;
  private static final double MOST_COMMANDS_A_DAY = 18;

  @Test
  @Timeout(value = 1, unit = TimeUnit.DAYS)
  void no_home_pays_more_than_without_lull() {
    long first = Long.getLong("lull.seed", 1);
    String file = System.getProperty("lull.usage");
    Usage usage =
        file == null ? null : Usage.read(Path.of(file), Hints.NONE.atHome(ZoneOffset.UTC), null);

    List<String> faults =
        LongStream.range(first, first + Integer.getInteger("lull.homes", 6))
            .parallel()
            .mapToObj(seed -> faultsOf(seed, usage))
            .flatMap(List::stream)
            .toList();

    assertThat(faults).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 4})
  void foresight_does_not_lose_to_timers(long seed) {
    Backtest bills = Backtest.of(new DrawnHome(seed).scenario(null), done -> {});

    assertThat(bills.foresight().total()).isLessThan(bills.timer().total() + TOLERANCE);
  }

  private static List<String> faultsOf(long seed, Usage usage) {
    DrawnHome home = new DrawnHome(seed);
    Scenario scenario = home.scenario(usage);
    Bill usual = new PlainRun(scenario, Timers.NONE).bill((house, quarter) -> {});
    LoopRun.Outcome lull = LoopRun.asLived(scenario, () -> {});
    double saving = usual.total() - lull.bill().total();
    double commandsADay = (double) lull.batteryCommands() / DrawnHome.DAYS;

    List<String> faults = new ArrayList<>();
    if (saving < -TOLERANCE) {
      faults.add("pays more than with no control");
    }
    if (lull.missedDeadlines() > 0) {
      faults.add("misses a deadline");
    }
    if (commandsADay >= MOST_COMMANDS_A_DAY) {
      faults.add("sends its battery too many commands");
    }
    System.out.printf(
        Locale.ROOT,
        "seed %d: saves %.2f of %.2f; %.1f commands a day; %.1f hours out of band (usual %.1f); %s %s%n",
        seed,
        saving,
        usual.total(),
        commandsADay,
        lull.bill().hoursOutsideBand(),
        usual.hoursOutsideBand(),
        home,
        faults.isEmpty() ? "" : faults);
    return faults.stream()
        .map(fault -> "seed " + seed + " " + fault + ":\n" + home.yaml())
        .toList();
  }
}
