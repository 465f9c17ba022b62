package energy.lull.gateway.rules.guard;

import energy.lull.drivers.Power;
import energy.lull.gateway.model.home.Phase;
import java.time.Duration;

/**
 * What one load asks of the fuse, or of another limit, just now.
 *
 * @param wanted its output, were there no fuse
 * @param has the output that its device holds
 * @param drawW what it draws, measured or else assumed
 * @param evidence how its draw is known
 * @param needW what it draws once it is on; for an adjustable load, at its lowest setting
 * @param pause the least that it rests once it is shed
 */
public record Claim(
    String name,
    int priority,
    Kind kind,
    Phase phase,
    Power wanted,
    Power has,
    double drawW,
    Evidence evidence,
    double needW,
    Duration pause) {

  /** How far a load's draw can be trusted. */
  public enum Evidence {
    MEASURED,
    ASSUMED,
    /** It reads nothing, but has never read anything: its relay may have no meter. */
    UNPROVEN
  }

  private static final double LEAST_DISCHARGE_W = 100;

  /** How it can give way. Within a priority, the earlier kinds are shed first. */
  public enum Kind {
    /** Adjustable. When shed, it goes to self-consumption mode and covers what the home draws. */
    BATTERY,
    ADJUSTABLE,
    SWITCHED,
    CYCLE,
    /** It can be kept from starting, but not stopped. */
    UNCUTTABLE
  }

  boolean isAdjustable() {
    return kind == Kind.BATTERY || kind == Kind.ADJUSTABLE;
  }

  /** The same claim, asking for no more than is safe without a meter. */
  Claim cautious() {
    double most = isAdjustable() ? needW : wanted.watts();
    return wanting(kind == Kind.BATTERY ? Power.ZERO : new Power(Math.min(most, wanted.watts())));
  }

  /** The same claim, asking for no more than its device holds. */
  Claim frozen() {
    if (kind == Kind.BATTERY) {
      return wanting(wanted.equals(has) ? wanted : Power.ZERO);
    }
    return has.isOn() && !isAdjustable()
        ? this
        : wanting(new Power(Math.min(has.watts(), wanted.watts())));
  }

  /** A battery's claim on the fuse for export, where its discharge counts as load. */
  Claim outwards() {
    return new Claim(
        name,
        priority,
        kind,
        phase,
        new Power(Math.max(0, -wanted.watts())),
        new Power(Math.max(0, -has.watts())),
        -drawW,
        evidence,
        LEAST_DISCHARGE_W,
        pause);
  }

  public Claim wanting(Power other) {
    return new Claim(name, priority, kind, phase, other, has, drawW, evidence, needW, pause);
  }

  /** The power that it can give up without being switched off. */
  double slackW() {
    return isAdjustable() ? Math.max(0, drawW - needW) : 0;
  }
}
