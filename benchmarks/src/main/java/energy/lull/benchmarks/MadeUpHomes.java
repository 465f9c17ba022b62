package energy.lull.benchmarks;

import energy.lull.gateway.plan.BatteryLoad;
import energy.lull.gateway.plan.CycleLoad;
import energy.lull.gateway.plan.Dwell;
import energy.lull.gateway.plan.EnergyLoad;
import energy.lull.gateway.plan.Grid;
import energy.lull.gateway.plan.Load;
import energy.lull.gateway.plan.Problem;
import energy.lull.gateway.plan.RuntimeLoad;
import energy.lull.gateway.plan.Series;
import energy.lull.gateway.plan.SlotWindow;
import energy.lull.gateway.plan.Slots;
import energy.lull.gateway.plan.ThermalLoad;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** So many homes behind one meter, over so many days that each begin at noon. */
final class MadeUpHomes {
  private static final int DAY = 96;

  private final Random random = new Random(1);
  private final int homes;
  private final Slots slots;

  MadeUpHomes(int homes, int days) {
    this.homes = homes;
    this.slots = Slots.whole(Instant.parse("2026-04-01T10:00:00Z"), DAY * days, 15);
  }

  /** Three cycles, a pump and a car each day, with nothing to couple them. */
  Problem jobsOnly() {
    return new Problem(
        slots,
        new Grid(
            prices(),
            level(0),
            level(0.5 * homes),
            level(0),
            level(Double.POSITIVE_INFINITY),
            null),
        List.of(),
        jobs());
  }

  /**
   * The same with a tank and a heat pump in each home, and a fuse, solar and one battery for all.
   */
  Problem whole() {
    List<Load> loads = jobs();
    for (int home = 0; home < homes; home++) {
      Series showers =
          Series.of(slots.count(), slot -> slot % DAY / 2 == 15 || slot % DAY / 2 == 38 ? 5 : 0.05);
      loads.add(
          new ThermalLoad(
              "tank" + home,
              5,
              ThermalLoad.Heater.onOrOff(3),
              false,
              level(1),
              0.35,
              0.002,
              level(18),
              showers,
              55,
              level(45),
              level(70),
              55.0,
              0,
              all(),
              Dwell.rested(0, 0)));
      loads.add(
          new ThermalLoad(
              "room" + home,
              5,
              ThermalLoad.Heater.onOrOff(2),
              false,
              level(3.5),
              8,
              0.15,
              level(6),
              level(0),
              21,
              level(19.5),
              level(23),
              21.0,
              0,
              all(),
              Dwell.rested(2, 2)));
    }
    loads.add(new BatteryLoad("battery", 5, 4, 1, 10, 4, 5, 5, 0.95, 0.02));
    Series solar =
        Series.of(
            slots.count(), slot -> 5 * homes * Math.max(0, Math.cos(2 * Math.PI * slot / DAY)));
    return new Problem(
        slots,
        new Grid(prices(), level(0.07), level(0.5 * homes), solar, level(9.0 * homes), null),
        List.of(),
        loads);
  }

  private List<Load> jobs() {
    List<Load> loads = new ArrayList<>();
    for (int job = 0; job < homes * slots.count() / DAY; job++) {
      int day = job / homes;
      SlotWindow laundry = window(day);
      loads.add(
          cycle("dishwasher" + job, Series.of(0.1, 1.9, 0.1, 0.1, 1.8, 0.1), window(day), null));
      loads.add(cycle("washer" + job, Series.of(2, 0.6, 0.2, 0.2, 0.5), laundry, null));
      loads.add(cycle("dryer" + job, Series.of(2.2, 2.2, 2.2, 1.5, 0.2), laundry, "washer" + job));
      loads.add(new RuntimeLoad("pump" + job, 5, 1.1, 240, window(day), Dwell.rested(4, 2)));
      loads.add(new EnergyLoad("car" + job, 5, random.nextInt(8, 25), 4.14, 11, window(day)));
    }
    return loads;
  }

  private static Load cycle(
      String id, Series profileKw, SlotWindow window, @Nullable String after) {
    return new CycleLoad(id, 5, profileKw, profileKw, window, after, List.of(), false);
  }

  private SlotWindow window(int day) {
    return new SlotWindow(DAY * day + random.nextInt(24), DAY * (day + 1) - random.nextInt(20));
  }

  private SlotWindow all() {
    return new SlotWindow(0, slots.count());
  }

  private Series prices() {
    return Series.of(
        slots.count(),
        slot -> 0.22 - 0.08 * Math.cos(4 * Math.PI * slot / DAY) + random.nextDouble(0.04));
  }

  private Series level(double value) {
    return Series.constant(slots.count(), value);
  }
}
