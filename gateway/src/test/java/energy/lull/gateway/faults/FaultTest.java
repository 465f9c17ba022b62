package energy.lull.gateway.faults;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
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
  private final AtomicLong passed = new AtomicLong();

  @Test
  @Timeout(value = 1, unit = TimeUnit.DAYS)
  void the_promises_hold_whatever_goes_wrong() {
    long first = Long.getLong("lull.seed", 1);
    int homes = Integer.getInteger("lull.days", 40) / DAYS_A_HOME;
    List<AssertionError> failures =
        LongStream.range(first, first + homes)
            .parallel()
            .mapToObj(this::failure)
            .flatMap(Optional::stream)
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
  void a_seed_replays_its_run() throws IOException {
    assertThat(live(7, 1)).isEqualTo(live(7, 1)).isNotEqualTo(live(8, 1));
  }

  private Optional<AssertionError> failure(long seed) {
    try {
      live(seed, DAYS_A_HOME);
      return Optional.empty();
    } catch (AssertionError e) {
      System.out.println(e.getMessage().lines().findFirst().orElseThrow());
      return Optional.of(e);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private long live(long seed, int days) throws IOException {
    Path database = folder.resolve(seed + ".db");
    try (World world = new World(seed, database)) {
      try {
        world.live(days);
      } catch (AssertionError | RuntimeException e) {
        throw new AssertionError(
            "Replay with -Dlull.seed="
                + seed
                + " -Dlull.days="
                + DAYS_A_HOME
                + ": "
                + e.getMessage()
                + "\n"
                + world.describe(),
            e);
      }
      steps.add(world.steps());
      if (passed.incrementAndGet() % 100 == 0) {
        System.out.println(passed + " homes have passed");
      }
      return world.agenda.fingerprint();
    } finally {
      Files.deleteIfExists(database);
    }
  }
}
