package energy.lull.gateway.simulation;

import energy.lull.drivers.BatteryControl;
import energy.lull.drivers.BatteryControl.Setting;
import energy.lull.drivers.DeviceMemory;
import energy.lull.gateway.control.actuation.Mode;
import java.time.Instant;
import java.time.InstantSource;

/** The battery side of a virtual hybrid inverter. A mode lapses unless it is repeated. */
final class VirtualModes implements BatteryControl {
  private InstantSource clock = InstantSource.fixed(Instant.EPOCH);
  private Setting setting = Setting.NORMAL;
  private Instant lapsesAt = Instant.MIN;

  /** What the battery draws if it can, while the rest of the home draws {@code homeKw}. */
  synchronized double wantedKw(Instant time, double homeKw) {
    return switch (time.isBefore(lapsesAt) ? setting.mode() : Mode.NORMAL) {
      case NORMAL -> -homeKw;
      case HOLD -> Math.max(0, -homeKw);
      case NO_CHARGE -> Math.min(0, -homeKw);
      case CHARGE -> setting.power().kw();
      case DISCHARGE -> -setting.power().kw();
    };
  }

  @Override
  public synchronized void use(DeviceMemory memory) {
    clock = memory;
  }

  @Override
  public synchronized void set(Setting next) {
    setting = next;
    refresh();
  }

  @Override
  public synchronized Setting setting() {
    return setting;
  }

  @Override
  public synchronized void refresh() {
    lapsesAt = clock.instant().plus(VirtualInverter.TIMEOUT);
  }

  @Override
  public void putBack() {
    set(Setting.NORMAL);
  }
}
