package energy.lull.gateway.control.dispatch;

import energy.lull.drivers.Power;
import energy.lull.gateway.model.job.Demand;
import energy.lull.gateway.model.job.Uptake;
import energy.lull.gateway.rules.metering.Reading;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Learns how much of the offered power a job's car takes, from steady readings. */
final class UptakeWatch {
  /** A car has ramped up this long after the offer has changed. */
  private static final Duration SETTLES = Duration.ofSeconds(30);

  private static final Duration STEADY = Duration.ofSeconds(15);

  /** A smaller difference comes from the mains voltage, and is not worth a new plan. */
  private static final double NOTICEABLE = 0.04;

  /** A car that takes less than this share of its offer is limited by its on-board charger. */
  private static final double AT_ITS_LIMIT = 0.9;

  private static final double HIGHEST_VOLTAGE = 1.1;

  private @Nullable Reading steadySince;
  private double share;
  private double highestOfferW;
  private double takenThenW;

  /** The job's uptake after a reading, if that has changed it. */
  Optional<Uptake> after(Demand charge, Power offer, Instant offeredSince, Reading drawn) {
    double watts = drawn.value();
    if (drawn.at().isBefore(offeredSince.plus(SETTLES)) || watts < charge.minPower().watts() / 5) {
      steadySince = null;
      return Optional.empty();
    }
    if (steadySince == null
        || steadySince.at().isBefore(offeredSince)
        || differ(watts, steadySince.value())) {
      steadySince = drawn;
    }
    if (drawn.at().isBefore(steadySince.at().plus(STEADY))) {
      return Optional.empty();
    }
    // A relay's load may exceed its configured power. A charger above its set point is only slow to
    // follow.
    double shown = watts / offer.watts();
    share = Math.max(share, charge.isAdjustable() ? Math.min(HIGHEST_VOLTAGE, shown) : shown);
    if (offer.watts() >= highestOfferW
        || watts > takenThenW
        || isAtItsLimit(offer.watts(), watts)) {
      highestOfferW = offer.watts();
      takenThenW = watts;
    }
    Demand seen =
        charge.with(
            new Uptake(
                share,
                isAtItsLimit(highestOfferW, takenThenW)
                    ? new Power(Math.rint(takenThenW))
                    : Uptake.ALL.most()));
    return differ(seen.fastest().watts(), charge.fastest().watts())
            || differ(seen.slowest().watts(), charge.slowest().watts())
        ? Optional.of(seen.uptake())
        : Optional.empty();
  }

  private boolean isAtItsLimit(double offerW, double takenW) {
    return takenW < AT_ITS_LIMIT * share * offerW;
  }

  private static boolean differ(double a, double b) {
    return Math.abs(a - b) > NOTICEABLE * Math.max(a, b);
  }
}
