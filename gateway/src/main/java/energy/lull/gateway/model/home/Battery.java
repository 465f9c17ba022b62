package energy.lull.gateway.model.home;

import energy.lull.drivers.Power;
import energy.lull.drivers.Quantity;
import energy.lull.gateway.model.job.Energy;
import energy.lull.gateway.text.Formats;

/**
 * A home battery. Its safe state is self-consumption.
 *
 * @param reserve what Lull never plans to use
 * @param efficiency each way
 */
public record Battery(
    String name,
    int priority,
    Energy capacity,
    Energy reserve,
    Power peak,
    double efficiency,
    double wearPerKwh)
    implements Storage {
  @Override
  public Power safeOutput() {
    return Power.ZERO;
  }

  @Override
  public SetPoint at(Power power) {
    if (!power.isOn()) {
      return SetPoint.SELF_CONSUMPTION;
    }
    return power.equals(SetPoint.HOLD_POWER)
        ? SetPoint.HOLD
        : new SetPoint(power.watts() > 0 ? SetPoint.Mode.CHARGE : SetPoint.Mode.DISCHARGE, power);
  }

  @Override
  public boolean takesSetPoint() {
    return true;
  }

  @Override
  public String kindName() {
    return "battery";
  }

  @Override
  public Power minPower() {
    return SetPoint.HOLD_POWER;
  }

  @Override
  public boolean canDischarge() {
    return true;
  }

  @Override
  public boolean needs(Quantity quantity) {
    return quantity == sensed() || quantity == Quantity.POWER;
  }

  @Override
  public Quantity sensed() {
    return Quantity.CHARGE;
  }

  @Override
  public double levelAt(double percent) {
    return percent / 100 * capacity.kwh();
  }

  @Override
  public double range() {
    return capacity.kwh();
  }

  @Override
  public String show(double kwh) {
    return Math.round(100 * kwh / capacity.kwh()) + "%";
  }

  @Override
  public String showRange() {
    return Formats.decimal(capacity.kwh(), 1) + " kWh";
  }

  /**
   * The power nearest to the wanted one that the battery can sustain for a time, from a given
   * charge.
   */
  public double feasibleKw(double wantedKw, double storedKwh, double hours) {
    double most = Math.min(peak.kw(), Math.max(0, capacity.kwh() - storedKwh) / efficiency / hours);
    double least =
        -Math.min(peak.kw(), Math.max(0, storedKwh - reserve.kwh()) * efficiency / hours);
    return Math.max(least, Math.min(most, wantedKw));
  }

  public double storedAfter(double storedKwh, double kw, double hours) {
    return storedKwh + hours * (kw > 0 ? kw * efficiency : kw / efficiency);
  }
}
