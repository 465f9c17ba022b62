package energy.lull.gateway.plan.check;

import energy.lull.gateway.plan.BatteryLoad;
import energy.lull.gateway.plan.Series;
import energy.lull.gateway.plan.Slots;
import energy.lull.gateway.plan.ThermalLoad;
import java.util.Locale;
import java.util.Optional;

/** The row of something that stores heat or charge, followed through the slots. */
record StorageCheck(Slots slots, Series row) {
  private static final double SLACK = 1e-5;

  Optional<String> shortfall(ThermalLoad load) {
    Series celsius = load.temperatures(slots, row);
    for (int slot = 0; slot < celsius.size(); slot++) {
      if (celsius.get(slot) < load.minC().get(slot) - SLACK
          || celsius.get(slot) > load.maxC().get(slot) + SLACK) {
        return Optional.of(
            String.format(
                Locale.ROOT,
                "is at %.1f C after slot %d, outside %.1f to %.1f",
                celsius.get(slot),
                slot,
                load.minC().get(slot),
                load.maxC().get(slot)));
      }
    }
    double last = celsius.get(celsius.size() - 1);
    boolean endsWell =
        load.endC() == null || (load.cooling() ? -1 : 1) * (last - load.endC()) >= -SLACK;
    return endsWell
        ? Optional.empty()
        : Optional.of(
            String.format(Locale.ROOT, "ends at %.1f C instead of %.1f", last, load.endC()));
  }

  /** A battery that starts outside its range may take time to return, but not stray further. */
  Optional<String> brokenRule(BatteryLoad load) {
    double least = Math.min(load.minKwh(), load.startKwh());
    double most = Math.max(load.maxKwh(), load.startKwh());
    return load.stored(slots, row).stream()
            .allMatch(kwh -> kwh >= least - SLACK && kwh <= most + SLACK)
        ? Optional.empty()
        : Optional.of("holds more or less than it can");
  }

  Optional<String> shortfall(BatteryLoad load) {
    Series stored = load.stored(slots, row);
    for (int slot = 0; slot < stored.size(); slot++) {
      if (stored.get(slot) < load.minKwh() - SLACK || stored.get(slot) > load.maxKwh() + SLACK) {
        return Optional.of(
            String.format(
                Locale.ROOT,
                "holds %.1f kWh after slot %d, outside %.1f to %.1f",
                stored.get(slot),
                slot,
                load.minKwh(),
                load.maxKwh()));
      }
    }
    double last = stored.get(stored.size() - 1);
    return last >= load.endKwh() - SLACK
        ? Optional.empty()
        : Optional.of(
            String.format(Locale.ROOT, "ends with %.1f of %.1f kWh", last, load.endKwh()));
  }
}
