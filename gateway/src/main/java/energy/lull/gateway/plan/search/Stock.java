package energy.lull.gateway.plan.search;

import energy.lull.gateway.plan.EnergyLoad;
import energy.lull.gateway.plan.Slots;
import energy.lull.gateway.plan.ThermalLoad;
import java.util.Arrays;

/**
 * What a load builds up by running: a tank's heat, a room's cold, the energy in a car or a battery.
 * A slot takes its level to {@code keep × level + drift + gain × kW}, which should stay from {@code
 * low} to {@code high}.
 */
final class Stock {
  static final double SLACK = 1e-7;

  /** What a load may do at the top of its band. */
  enum Top {
    /** It overshoots if it must, as a heater in its minimum run does. */
    SOFT,
    /** Its own thermostat cuts it off there. */
    THERMOSTAT,
    HARD
  }

  final double start;
  final Top top;
  final double kwhPerLevel;

  /** What a unit of level is worth at the end. */
  final double endWorth;

  final double[] keep;
  final double[] drift;
  final double[] gain;
  final double[] low;
  final double[] high;

  /** From this level up to the top, too little is missing for a load's lowest power. */
  double deadFrom = Double.POSITIVE_INFINITY;

  private Stock(Slots slots, double start, Top top, double kwhPerLevel, double endWorth) {
    this.start = start;
    this.top = top;
    this.kwhPerLevel = kwhPerLevel;
    this.endWorth = endWorth;
    keep = new double[slots.count()];
    drift = new double[keep.length];
    gain = new double[keep.length];
    low = new double[keep.length];
    high = new double[keep.length];
    Arrays.fill(keep, 1);
    Arrays.setAll(gain, slots::hours);
  }

  /** For a load that cools, the level is minus the temperature. */
  static Stock of(ThermalLoad load, Slots slots) {
    double sign = load.cooling() ? -1 : 1;
    Stock heat =
        new Stock(
            slots,
            sign * load.startC(),
            load.heater().thermostat() ? Top.THERMOSTAT : Top.SOFT,
            load.capacityKwhPerK(),
            load.endWorthPerKwh() * load.capacityKwhPerK());
    for (int slot = 0; slot < slots.count(); slot++) {
      double kelvinPerKw = slots.hours(slot) / load.capacityKwhPerK();
      heat.keep[slot] = 1 - kelvinPerKw * load.lossKwPerK();
      heat.drift[slot] =
          sign
              * kelvinPerKw
              * (load.lossKwPerK() * load.ambientC().get(slot) - load.drawKw().get(slot));
      heat.gain[slot] = kelvinPerKw * load.cop().get(slot);
      heat.low[slot] = sign * (load.cooling() ? load.maxC() : load.minC()).get(slot);
      heat.high[slot] = sign * (load.cooling() ? load.minC() : load.maxC()).get(slot);
    }
    if (load.endC() != null) {
      heat.demand(slots.count(), sign * load.endC());
    }
    return heat;
  }

  static Stock of(EnergyLoad load, Slots slots) {
    Stock energy = new Stock(slots, 0, Top.HARD, 1, load.extra().worthPerKwh());
    double mostKwh = load.energyKwh() + load.extra().kwh();
    Arrays.fill(energy.high, mostKwh);
    energy.demand(load.window().until(), load.energyKwh());
    load.goals().forEach(goal -> energy.demand(goal.until(), goal.kwh()));
    energy.deadFrom =
        load.extra().kwh() > 0
            ? Double.POSITIVE_INFINITY
            : mostKwh - load.minKw() * slots.hours(1) + SLACK;
    return energy;
  }

  /** A battery's kWh from one level to another, between bounds. */
  static Stock between(
      Slots slots, double startKwh, double lowKwh, double highKwh, double endWorth) {
    Stock charge = new Stock(slots, startKwh, Top.HARD, 1, endWorth);
    Arrays.fill(charge.low, lowKwh);
    Arrays.fill(charge.high, highKwh);
    return charge;
  }

  /** Whether a higher level always leads to a higher one, as it does for any sensible slot. */
  boolean isMonotonic() {
    return Arrays.stream(keep).allMatch(share -> share > 0.01);
  }

  double idle(int slot, double level) {
    return keep[slot] * level + drift[slot];
  }

  double after(int slot, double level, double kw) {
    double idle = idle(slot, level);
    return top == Top.THERMOSTAT
        ? Math.min(idle + gain[slot] * kw, Math.max(idle, high[slot]))
        : idle + gain[slot] * kw;
  }

  /** How far a level is outside the band. Overshooting is the worse fault: it can scald. */
  double outside(int slot, double level) {
    if (level < low[slot] - SLACK) {
      return low[slot] - level;
    }
    return level > high[slot] + SLACK ? 10 * (level - high[slot]) : 0;
  }

  private void demand(int until, double level) {
    int slot = Math.max(0, until - 1);
    low[slot] = Math.max(low[slot], level);
  }
}
