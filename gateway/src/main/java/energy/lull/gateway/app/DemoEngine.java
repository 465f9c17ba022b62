package energy.lull.gateway.app;

import energy.lull.gateway.config.Config;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.persistence.Archive;
import energy.lull.gateway.simulation.Simulation;
import energy.lull.gateway.web.server.Gateway;
import java.time.Duration;
import java.time.Instant;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A simulation that keeps pace with the real clock, at so many simulated seconds a second. */
record DemoEngine(Config config, Simulation simulation, Archive archive, double speed)
    implements Engine {
  private static final Duration FRAME = Duration.ofMillis(100);

  /** The most that is simulated before requests and signals are looked at again. */
  private static final Duration LONGEST_LEAP = Duration.ofHours(6);

  @Override
  public Gateway.Running running() {
    return new Gateway.Running(
        config, simulation::snapshot, simulation.inbox(), simulation, archive);
  }

  @Override
  public void run(BooleanSupplier stop, Runnable onFirstPlan) throws InterruptedException {
    onFirstPlan.run();
    Instant start = simulation.instant();
    long began = System.nanoTime();
    while (!stop.getAsBoolean()) {
      Instant due = start.plusSeconds((long) (speed * (System.nanoTime() - began) / 1e9));
      simulation.runUntil(Times.earlier(due, simulation.instant().plus(LONGEST_LEAP)));
      if (!simulation.instant().isBefore(due)) {
        simulation.inbox().await(FRAME);
      }
    }
  }

  @Override
  public void handOver(@Nullable Config next) {
    if (next == null) {
      simulation.stop();
    }
  }

  @Override
  public void close() {
    simulation.end();
  }
}
