package energy.lull.gateway.rules.guard;

import energy.lull.drivers.Power;
import energy.lull.gateway.rules.metering.Reading;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Spots a meter that shows ten times the truth. The guard then sheds each load within seconds of
 * its start, so no level lasts long enough for {@link MeterCheck}. What tells is that the meter
 * leaps by many times the load's rating both when it goes on and when it goes off.
 */
public final class Overreaction {
  private static final double TIMES = 6;
  private static final Duration WITHIN = Duration.ofSeconds(20);

  private double gridW;
  private @Nullable Edge edge;
  private boolean leaptUp;

  /**
   * Switchings in one direction that come close together, and by how much a sound meter cannot move
   * for them.
   */
  private record Edge(boolean on, double leapW, double fromW, Instant at) {}

  public void switched(Power rating, boolean on, Instant now) {
    double leapW = TIMES * Math.max(rating.watts(), MeterFault.TELLING_W);
    edge =
        edge != null && edge.on() == on
            ? new Edge(on, edge.leapW() + leapW, edge.fromW(), now)
            : new Edge(on, leapW, gridW, now);
  }

  /** Says whether this reading completes the proof. */
  public boolean isProvenBy(Reading grid) {
    gridW = grid.value();
    Edge last = edge;
    if (last == null) {
      return false;
    }
    boolean late = grid.at().isAfter(last.at().plus(WITHIN));
    boolean leapt = !late && (last.on() ? 1 : -1) * (gridW - last.fromW()) >= last.leapW();
    boolean proven = leapt && !last.on() && leaptUp;
    if (leapt || late) {
      edge = null;
      leaptUp = leapt && last.on();
    }
    return proven;
  }
}
