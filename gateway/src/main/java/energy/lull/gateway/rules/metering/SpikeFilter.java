package energy.lull.gateway.rules.metering;

import energy.lull.drivers.Quantity;
import energy.lull.gateway.model.time.Times;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Decides which readings of one value are believed. One that jumps is held back until later ones
 * confirm it, so that no single reading starts, ends or proves anything.
 *
 * <p>A power may really jump, so it waits only for the next reading, and only if that is due within
 * moments. A temperature or a state of charge cannot, so it waits as long as it takes.
 */
final class SpikeFilter {
  /**
   * A level that has jumped is believed from its third reading, or from a second one this much
   * later.
   */
  private static final Duration LEVEL_LASTS = Duration.ofSeconds(15);

  private static final int LEVEL_READINGS = 3;

  /** A device that is starting shows its power-on value for no longer than this. */
  private static final Duration POWER_ON_LASTS = Duration.ofMinutes(2);

  /** A first temperature below this would start the frost guard. */
  private static final double SURPRISINGLY_COLD_C = 7;

  private final Duration patience;
  private final boolean insulated;
  private @Nullable Reading believed;
  private @Nullable Reading held;
  private @Nullable Reading refused;
  private Instant doubtedSince = Instant.EPOCH;
  private int agreeing;

  /**
   * Makes a filter.
   *
   * @param patience how long a power or a contact waits for its second reading
   * @param insulated whether it is in a tank or room, which never jumps to exactly 0 or 85 °C
   */
  SpikeFilter(Duration patience, boolean insulated) {
    this.patience = patience;
    this.insulated = insulated;
  }

  /** The readings that this one confirms, oldest first. */
  List<Reading> take(Reading reading) {
    Quantity quantity = reading.quantity();
    boolean near = believed != null && !isJump(believed, reading);
    if (!Plausibility.isPossible(quantity, reading.value())
        || (!near && Plausibility.isNoValue(reading.value()))
        || (!near
            && insulated
            && quantity == Quantity.TEMPERATURE
            && Plausibility.isPowerOnValue(quantity, reading.value()))) {
      doubtedSince = refused == null ? reading.at() : doubtedSince;
      refused = reading;
      held = null;
      return List.of();
    }
    refused = null;
    if (near) {
      return believe(List.of(reading));
    }
    return isLevel(quantity) ? takeLevel(reading) : takeStep(reading);
  }

  /** A jump that no reading has contradicted in time stands: some sensors report only changes. */
  List<Reading> release(Instant now) {
    return held != null && releaseAt().filter(due -> !now.isBefore(due)).isPresent()
        ? believe(List.of(held))
        : List.of();
  }

  Optional<Instant> releaseAt() {
    return held == null || isLevel(held.quantity())
        ? Optional.empty()
        : Optional.of(held.at().plus(patience));
  }

  /** The latest reading, if all for over a minute have been invalid. */
  Optional<Reading> nonsense(Instant now) {
    return Optional.ofNullable(refused)
        .filter(last -> last.isFresh(now) && last.at().isAfter(doubtedSince.plus(Times.GRACE)));
  }

  private List<Reading> takeStep(Reading reading) {
    if (held != null) {
      return believe(isJump(held, reading) ? List.of(reading) : List.of(held, reading));
    }
    if (believed == null
        || patience.isZero()
        || Duration.between(believed.at(), reading.at()).abs().compareTo(patience) > 0) {
      return believe(List.of(reading));
    }
    held = reading;
    return List.of();
  }

  private List<Reading> takeLevel(Reading reading) {
    boolean powerOn = Plausibility.isPowerOnValue(reading.quantity(), reading.value());
    boolean cold =
        reading.quantity() == Quantity.TEMPERATURE && reading.value() < SURPRISINGLY_COLD_C;
    if (believed == null && !powerOn && !cold) {
      return believe(List.of(reading));
    }
    if (held == null || !agrees(held, reading)) {
      doubtedSince = reading.at();
      agreeing = 0;
    }
    held = reading;
    agreeing++;
    boolean lasts =
        !reading.at().isBefore(doubtedSince.plus(powerOn ? POWER_ON_LASTS : LEVEL_LASTS));
    return lasts || (!powerOn && agreeing >= LEVEL_READINGS)
        ? believe(List.of(reading))
        : List.of();
  }

  /** A level that goes on moving the same way agrees too, as when a shower empties a tank. */
  private boolean agrees(Reading earlier, Reading reading) {
    return !isJump(earlier, reading)
        || (believed != null
            && (earlier.value() - believed.value()) * (reading.value() - earlier.value()) > 0);
  }

  private List<Reading> believe(List<Reading> readings) {
    believed = readings.get(readings.size() - 1);
    held = null;
    return readings;
  }

  private static boolean isLevel(Quantity quantity) {
    return quantity == Quantity.TEMPERATURE || quantity == Quantity.CHARGE;
  }

  private static boolean isJump(Reading from, Reading to) {
    double minutes =
        Plausibility.isPowerOnValue(to.quantity(), to.value())
            ? 0
            : Math.min(15, Duration.between(from.at(), to.at()).abs().toSeconds() / 60.0);
    double most =
        switch (to.quantity()) {
          case TEMPERATURE -> 1.5 + 0.5 * minutes;
          case CHARGE -> 5 + 2 * minutes;
          case POWER, POWER_L1, POWER_L2, POWER_L3 -> 300;
          case CURRENT_L1, CURRENT_L2, CURRENT_L3 -> 1.3;
          case IMPORTED, EXPORTED -> 1;
          case CONTACT, FULL -> 0;
        };
    return Math.abs(to.value() - from.value()) > most;
  }
}
