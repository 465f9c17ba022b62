package energy.lull.drivers.points;

import energy.lull.drivers.DeviceException;
import energy.lull.drivers.Power;
import energy.lull.drivers.PowerSetPoint;
import energy.lull.drivers.Releasable;
import energy.lull.drivers.TimedSwitch;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A device that is described by a layout and reached over a link. A command is complete once its
 * value is read back.
 */
final class LinkedDevice extends LinkedSensor implements TimedSwitch, Releasable, PowerSetPoint {
  private static final Duration BETWEEN_LOOKS = Duration.ofMillis(100);

  /** A device may hold another set point than it was sent, so that is waited for only briefly. */
  private static final Duration SET_POINT_LAG = Duration.ofSeconds(1);

  private final Layout layout;

  private final String address;
  private final Duration timeout;
  private @Nullable BigDecimal setPoint;

  LinkedDevice(Layout layout, Link link, String address, Duration timeout) {
    super(link);
    this.layout = layout;
    this.address = address;
    this.timeout = timeout;
  }

  @Override
  public void setOn(boolean on) throws DeviceException {
    turn(on, on ? Command.SWITCH_ON : Command.SWITCH_OFF, Duration.ZERO);
  }

  @Override
  public void setOnFor(boolean on, Duration time) throws DeviceException {
    turn(on, on ? Command.TIMED_ON : Command.TIMED_OFF, time);
  }

  @Override
  public boolean isOn() throws DeviceException {
    return link.valueOf(layout.state()) != 0;
  }

  /** A device that was never forced may not report this value at all. */
  @Override
  public boolean isForced() {
    try {
      return layout.forced().isEmpty() || link.valueOf(layout.forced()) != 0;
    } catch (DeviceException notSaid) {
      return false;
    }
  }

  @Override
  public void release() throws DeviceException {
    send(Command.RELEASE, Duration.ZERO);
  }

  /** Rounds towards zero, so that a charger never takes more than the fuse has room for. */
  @Override
  public void setPower(Power power) throws DeviceException {
    double factor = layout.setPoint().get(0).factor();
    setPoint =
        BigDecimal.valueOf(Math.min(power.watts(), mostWatts()) / factor * (1 + 1e-9))
            .setScale(Math.abs(factor) == 1000 ? 3 : 0, RoundingMode.DOWN);
    double watts = setPoint.doubleValue() * factor;
    if (!holds(watts)) {
      send(Command.SET_POWER, Duration.ZERO);
      await(layout.setPoint(), watts, SET_POINT_LAG);
    }
  }

  @Override
  public Power power() throws DeviceException {
    return new Power(Math.rint(link.valueOf(layout.setPoint())));
  }

  /** The maximum that the device reports. Not every firmware has one. */
  private double mostWatts() {
    try {
      double most = layout.mostSetPoint().isEmpty() ? 0 : link.valueOf(layout.mostSetPoint());
      return most > 0 ? most : Double.POSITIVE_INFINITY;
    } catch (DeviceException notSaid) {
      return Double.POSITIVE_INFINITY;
    }
  }

  /** A set point may be stored in flash memory, so an unchanged one is not written again. */
  private boolean holds(double watts) {
    try {
      return Math.abs(power().watts() - watts) < 1;
    } catch (DeviceException notYetWritten) {
      return false;
    }
  }

  private void turn(boolean on, Command command, Duration time) throws DeviceException {
    send(command, time);
    if (!await(layout.state(), on ? 1 : 0, timeout)) {
      throw new DeviceException(
          address
              + " was switched "
              + (on ? "on but reads off" : "off but reads on")
              + "; check for a lock or schedule on the device, and its channel");
    }
  }

  private void send(Command command, Duration time) throws DeviceException {
    for (Message message : layout.messages(command)) {
      if (setPoint == null && message.mentions("value")) {
        setPoint =
            BigDecimal.valueOf(Math.round(power().watts() / layout.setPoint().get(0).factor()));
      }
      link.send(
          message
              .with("value", setPoint == null ? "" : setPoint.toPlainString())
              .with("seconds", Long.toString(time.toSeconds()))
              .with("millis", Long.toString(time.toMillis())));
    }
  }

  private boolean await(List<Source> sources, double wanted, Duration longest)
      throws DeviceException {
    long began = System.nanoTime();
    while (Math.abs(link.valueOf(sources) - wanted) > 0.5) {
      if (System.nanoTime() - began > longest.toNanos()) {
        return false;
      }
      Pauses.sleep(BETWEEN_LOOKS, address);
    }
    return true;
  }
}
