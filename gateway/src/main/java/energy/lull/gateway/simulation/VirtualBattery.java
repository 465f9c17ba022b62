package energy.lull.gateway.simulation;

import energy.lull.drivers.Power;
import energy.lull.drivers.Quantity;
import energy.lull.drivers.virtual.VirtualPlug;
import energy.lull.gateway.model.home.Battery;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A battery that loses more than configured. */
public final class VirtualBattery implements Physics {
  final VirtualModes modes = new VirtualModes();

  private final Battery real;
  private double floorKw = Double.NEGATIVE_INFINITY;
  private double storedKwh;
  private @Nullable Duration timeout;
  private int writes;
  private Instant dropsAt = Instant.MAX;

  VirtualBattery(Battery battery) {
    real =
        new Battery(
            battery.name(),
            battery.priority(),
            battery.capacity(),
            battery.reserve(),
            battery.peak(),
            0.98 * battery.efficiency(),
            0,
            battery.inverterPower(),
            battery.abilities(),
            battery.forbidden());
    storedKwh = (battery.reserve().kwh() + battery.capacity().kwh()) / 2;
  }

  /** Its inverter goes back to running by itself so long after the last command. */
  public void dropsSetPointAfter(Duration time) {
    timeout = time;
  }

  @Override
  public double storedKwh() {
    return storedKwh;
  }

  /** It does not discharge so far that the grid carries less than this. */
  void keepsTheGridAbove(double kw) {
    floorKw = kw;
  }

  public void holds(double kwh) {
    storedKwh = kwh;
  }

  @Override
  public void continueFrom(Physics earlier) {
    VirtualBattery battery = (VirtualBattery) earlier;
    storedKwh = Math.min(battery.storedKwh, real.capacity().kwh());
  }

  @Override
  public void meddle(VirtualPlug plug, Instant time) {
    if (timeout == null || !plug.isLit()) {
      dropsAt = Instant.MAX;
    } else if (plug.writes() != writes) {
      dropsAt = time.plus(timeout);
    } else if (!time.isBefore(dropsAt)) {
      plug.pressButton();
    }
    writes = plug.writes();
  }

  @Override
  public Instant nextChange(Instant now) {
    return dropsAt.isAfter(now) ? dropsAt : Instant.MAX;
  }

  @Override
  public double step(Instant time, double hours, Power setting, double homeKw) {
    double wantedKw = setting.isOn() ? setting.kw() : modes.wantedKw(time, homeKw);
    double kw =
        real.feasibleKw(Math.max(wantedKw, Math.min(0, floorKw - homeKw)), storedKwh, hours);
    storedKwh = real.storedAfter(storedKwh, kw, hours);
    return kw;
  }

  @Override
  public Map<Quantity, Double> level() {
    return Map.of(Quantity.CHARGE, Math.max(0, 100 * storedKwh / real.capacity().kwh()));
  }
}
