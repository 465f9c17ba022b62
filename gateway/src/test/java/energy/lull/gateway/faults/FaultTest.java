package energy.lull.gateway.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * {@code -Dlull.days=N} runs so many home-days, five to a seed, and {@code -Dlull.seed=N} says
 * which seed comes first.
 */
@Tag("slow")
class FaultTest {
  private static final int DAYS_A_HOME = 5;

  @TempDir Path folder;

  private final LongAdder steps = new LongAdder();
  private final AtomicLong lived = new AtomicLong();

  private record Outcome(List<AssertionError> breaches, long fingerprint) {}

  @Test
  @Timeout(value = 1, unit = TimeUnit.DAYS)
  void the_promises_hold_whatever_goes_wrong() {
    long first = Long.getLong("lull.seed", 1);
    int homes = Integer.getInteger("lull.days", 40) / DAYS_A_HOME;
    List<AssertionError> failures =
        LongStream.range(first, first + homes)
            .parallel()
            .mapToObj(seed -> live(seed, DAYS_A_HOME).breaches())
            .flatMap(breaches -> breaches.stream().limit(1))
            .toList();

    System.out.println(
        homes * DAYS_A_HOME
            + " home-days in "
            + steps
            + " steps; "
            + failures.size()
            + " of "
            + homes
            + " homes failed");
    if (!failures.isEmpty()) {
      throw failures.get(0);
    }
  }

  @Test
  void a_seed_replays_its_run() {
    assertThat(live(7, 1).fingerprint())
        .isEqualTo(live(7, 1).fingerprint())
        .isNotEqualTo(live(8, 1).fingerprint());
  }

  private Outcome live(long seed, int days) {
    Path database = folder.resolve(seed + ".db");
    String replay = "Replay with -Dlull.seed=" + seed + " -Dlull.days=" + DAYS_A_HOME + ": ";
    try (World world = new World(seed, database)) {
      List<AssertionError> breaches =
          world.live(days).stream()
              .map(each -> new AssertionError(replay + each.getMessage(), each.getCause()))
              .toList();
      breaches.forEach(
          each -> System.out.println(each.getMessage().lines().findFirst().orElseThrow()));
      steps.add(world.steps());
      if (lived.incrementAndGet() % 100 == 0) {
        System.out.println(lived + " homes are through");
      }
      return new Outcome(breaches, world.agenda.fingerprint());
    } finally {
      database.toFile().delete();
    }
  }
}
