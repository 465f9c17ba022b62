package energy.lull.drivers.points;

import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;

/**
 * One write in the list that sets a mode.
 *
 * @param message holds {@code {value}}
 * @param amount what the value is; for a constant, {@code scale} is the value
 * @param least the lowest value that the setting takes
 * @param from where a copied value is read
 * @param read where the setting can be read; empty if it cannot, or need not
 * @param stored whether it may wear the device's flash memory
 * @param repeats whether it is written again to keep a mode from lapsing
 */
record Step(
    Message message,
    Amount amount,
    double scale,
    double least,
    List<Source> from,
    List<Source> read,
    boolean stored,
    boolean repeats,
    Duration pause) {
  /** What a step can write. */
  enum Amount {
    CONSTANT,
    /** What the setting was before Lull changed it. */
    FOUND,
    /** What another of its values is. */
    COPY,
    WATTS,
    /** The watts as a share of the device's most. */
    PERCENT,
    /** The watts at the battery's voltage. */
    AMPERES,
    /** The present state of charge, in percent. */
    CHARGE,
    /** How long the mode is to last unless it is repeated. */
    SECONDS,
    MINUTES;

    boolean isPower() {
      return this == WATTS || this == PERCENT || this == AMPERES;
    }
  }

  /** Names the setting, whichever step writes it. */
  String setting() {
    return message.at();
  }

  Message writing(double value) {
    return message.with("value", BigDecimal.valueOf(value).stripTrailingZeros().toPlainString());
  }
}
