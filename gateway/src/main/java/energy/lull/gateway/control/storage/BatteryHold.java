package energy.lull.gateway.control.storage;

import energy.lull.drivers.Power;
import energy.lull.gateway.model.home.SetPoint;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * Lets a held battery still store solar surplus. A hold only forbids discharging, and a charging
 * set point is a minimum, so the battery is left in self-consumption mode while the surplus exceeds
 * it.
 *
 * <p>The mode changes once a threshold of energy has flowed the wrong way. The threshold doubles
 * under passing clouds, since each change is a write to the inverter.
 */
final class BatteryHold {
  private static final double LEAST_WH = 10;
  private static final double MAX_WH = 160;
  private static final Duration CALM = Duration.ofMinutes(30);
  private static final Duration LONGEST_GAP = Duration.ofMinutes(1);
  private static final double NEGLIGIBLE_W = 50;

  private boolean released;
  private double wrongWh;
  private double enoughWh = LEAST_WH;
  private @Nullable Instant lookedAt;
  private Instant changedAt = Instant.EPOCH;

  /** {@code surplus} is what would be fed in if the battery stood still. */
  SetPoint output(SetPoint setPoint, Power surplus, boolean runsByItself, Instant now) {
    double excessW = surplus.watts() - setPoint.expected().watts();
    if (lookedAt == null) {
      released = runsByItself && excessW > NEGLIGIBLE_W;
      wrongWh = 0;
    } else {
      double hours =
          Math.min(Duration.between(lookedAt, now).abs().toSeconds(), LONGEST_GAP.toSeconds())
              / 3600.0;
      // Energy discharged under a cloud is soon recharged, but energy that was fed in is lost.
      double wrongW = released ? -excessW : Math.max(0, excessW);
      wrongWh = Math.max(0, wrongWh + hours * (wrongW - NEGLIGIBLE_W));
    }
    lookedAt = now;
    enoughWh = now.isAfter(changedAt.plus(CALM)) ? LEAST_WH : enoughWh;
    if (wrongWh >= enoughWh) {
      released = !released;
      wrongWh = 0;
      enoughWh = Math.min(MAX_WH, 2 * enoughWh);
      changedAt = now;
    }
    return released ? SetPoint.SELF_CONSUMPTION : setPoint;
  }

  /** The plan has no hold just now. */
  void end() {
    lookedAt = null;
    released = false;
  }
}
