package energy.lull.aggregator.study.khan;

import energy.lull.gateway.plan.CycleLoad;
import energy.lull.gateway.plan.Load;
import energy.lull.gateway.plan.Series;
import energy.lull.gateway.plan.SlotWindow;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A row of Khan's table 11.
 *
 * @param kw of all devices of the row together
 * @param periods the half hours that it runs a day
 * @param start its usual first period; 0 for one that a thermostat switches all day
 * @param after the device that must have ended first
 */
record Device(
    String name,
    double kw,
    double periods,
    int start,
    Flexibility flexibility,
    @Nullable String after) {
  static final List<Device> HOUSEHOLD =
      List.of(
          new Device("refrigerator", 0.45, 22.2, 0, Flexibility.ALWAYS_ON),
          new Device("freezer", 0.44, 22.27, 0, Flexibility.ALWAYS_ON),
          new Device("heater", 3.4, 14, 0, Flexibility.ALWAYS_ON_LOWERABLE),
          new Device("portable heater", 1.5, 4, 40, Flexibility.ALWAYS_ON_LOWERABLE),
          new Device("water heater", 4.5, 5.93, 0, Flexibility.ALWAYS_ON_LOWERABLE),
          new Device("coffee maker", 1.165, 0.33, 15, Flexibility.ON_DEMAND),
          new Device("toaster", 1.4, 0.2, 15, Flexibility.ON_DEMAND),
          new Device("microwave", 1.5, 0.73, 38, Flexibility.ON_DEMAND),
          new Device("computer", 0.365, 10, 36, Flexibility.ON_DEMAND),
          new Device("laptops", 2 * 0.05, 10, 35, Flexibility.ON_DEMAND),
          new Device("televisions", 2 * 0.2, 6.67, 38, Flexibility.ON_DEMAND),
          new Device("indoor lights", 5 * 0.075, 10, 38, Flexibility.ON_DEMAND_LOWERABLE),
          new Device("outdoor lights", 2 * 0.12, 6, 38, Flexibility.ON_DEMAND_LOWERABLE),
          new Device("fan", 0.4, 28, 35, Flexibility.ON_DEMAND_LOWERABLE),
          new Device("dishwasher", 1.2, 1.67, 44, Flexibility.NIGHT),
          new Device("washer", 0.512, 1.13, 32, Flexibility.WEEKEND),
          new Device("dryer", 5, 1.13, 26, Flexibility.WEEKEND, "washer"),
          new Device("vacuum cleaner", 1.56, 0.4, 24, Flexibility.WEEKEND));

  Device(String name, double kw, double periods, int start, Flexibility flexibility) {
    this(name, kw, periods, start, flexibility, null);
  }

  /** Its day, when it is started so many periods later than in the table. */
  Series usualKwh(int delay) {
    return HalfHours.of(
        period ->
            HalfHours.HOURS
                * (start == 0
                    ? kw * periods / HalfHours.COUNT
                    : meanKw(periods, Math.floorMod(period - start - delay, HalfHours.COUNT))));
  }

  /** One run that does the work of so many days. */
  CycleLoad cycle(double days, SlotWindow window) {
    double length = days * periods;
    int slots = (int) Math.ceil(length);
    return new CycleLoad(
        name,
        Load.DEFAULT_PRIORITY,
        Series.of(slots, slot -> meanKw(length, slot)),
        Series.constant(slots, kw),
        window,
        after,
        List.of(),
        false);
  }

  private double meanKw(double runPeriods, int sinceStart) {
    return kw * Math.max(0, Math.min(1, runPeriods - sinceStart));
  }
}
