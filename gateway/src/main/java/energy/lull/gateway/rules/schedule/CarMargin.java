package energy.lull.gateway.rules.schedule;

import energy.lull.drivers.Power;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.home.Site;
import energy.lull.gateway.model.job.Charge;
import java.time.Duration;
import java.util.Optional;

/**
 * How early a measured charge is planned to end, since a car does not always take the planned
 * power.
 */
record CarMargin(Duration early, double shareOfRoom) {
  static final CarMargin NONE = new CarMargin(Duration.ZERO, 1);

  /** A car may be slow to wake, and slows down as it fills up. */
  private static final Duration EARLY = Duration.ofMinutes(30);

  /** 16 A on one phase: the slowest on-board charger that is common. */
  private static final Power SLOWEST_CAR = new Power(3600);

  private static final double LEAST_SHARE = 0.5;

  /**
   * The plan counts watts, but a one-phase car draws all of its current from one phase, where the
   * fuse guard turns it down for every heater. Half of those are taken to be on.
   */
  static CarMargin in(Home home, Charge charge) {
    Site site = home.site();
    if (site.fuse() == null || site.phases() == 1 || !site.metered()) {
      return new CarMargin(EARLY, 1);
    }
    double heatersW = home.thermals().stream().mapToDouble(each -> each.peak().watts()).sum();
    double roomW = site.fuse().watts() - 2 * site.baseLoad().watts() - heatersW / 2;
    return new CarMargin(EARLY, Math.max(LEAST_SHARE, Math.min(1, roomW / charge.max().watts())));
  }

  /** How long before its deadline it is planned to end. */
  Duration of(Charge left) {
    boolean fewerPhases = left.uptake().share() < 0.75;
    return fewerPhases ? early.plus(stretched(left.duration()).minus(left.duration())) : early;
  }

  /**
   * How long before the deadline the slowest car would have to begin; nothing if this one is no
   * faster.
   */
  Optional<Duration> forTheSlowestCar(Charge left) {
    return left.fastest().watts() < 1.1 * SLOWEST_CAR.watts()
        ? Optional.empty()
        : Optional.of(early.plus(stretched(left.wanted().timeAt(SLOWEST_CAR))));
  }

  private Duration stretched(Duration time) {
    return Duration.ofSeconds(Math.round(time.toSeconds() / shareOfRoom));
  }
}
