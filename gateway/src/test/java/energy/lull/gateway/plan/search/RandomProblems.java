package energy.lull.gateway.plan.search;

import energy.lull.gateway.plan.BatteryLoad;
import energy.lull.gateway.plan.Curtailment;
import energy.lull.gateway.plan.CycleLoad;
import energy.lull.gateway.plan.Dwell;
import energy.lull.gateway.plan.EnergyLoad;
import energy.lull.gateway.plan.Grid;
import energy.lull.gateway.plan.GroupLimit;
import energy.lull.gateway.plan.Inverter;
import energy.lull.gateway.plan.Load;
import energy.lull.gateway.plan.Peak;
import energy.lull.gateway.plan.Problem;
import energy.lull.gateway.plan.RuntimeLoad;
import energy.lull.gateway.plan.Series;
import energy.lull.gateway.plan.SlotWindow;
import energy.lull.gateway.plan.Slots;
import energy.lull.gateway.plan.ThermalLoad;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.Set;

/** Small problems in hourly slots and whole kW, many of them impossible. */
record RandomProblems(Random random, int count) {
  /** One in which nothing couples the loads. */
  Problem problem(List<Load> loads) {
    Grid grid =
        new Grid(prices(), level(0), level(1), level(0), level(Double.POSITIVE_INFINITY), null);
    return new Problem(Slots.whole(Instant.EPOCH, count, 60), grid, List.of(), loads);
  }

  /** One with a limit, and by chance solar, a capacity charge and a group. */
  Problem coupled(List<Load> loads) {
    Series solar = random.nextBoolean() ? level(0) : Series.of(count, slot -> random.nextInt(4));
    Peak peak =
        random.nextInt(3) == 0 ? new Peak(random.nextInt(1, 40) / 100.0, random.nextInt(4)) : null;
    Grid grid =
        new Grid(
            prices(),
            random.nextBoolean() ? level(0.08) : prices(),
            Series.of(count, slot -> random.nextInt(3)),
            solar,
            Series.of(count, slot -> random.nextInt(1, 8)),
            peak);
    List<String> members = loads.stream().map(Load::id).filter(id -> random.nextBoolean()).toList();
    return new Problem(
        Slots.whole(Instant.EPOCH, count, 60),
        grid,
        random.nextInt(3) == 0 ? List.of(new GroupLimit("L1", members, level(3))) : List.of(),
        loads);
  }

  Problem shortened(Problem whole) {
    return new Problem(
        new Slots(Instant.EPOCH, count, 60, random.nextDouble(0.1, 60)),
        whole.grid(),
        whole.groups(),
        whole.loads());
  }

  SlotWindow window() {
    int from = random.nextInt(count / 2);
    return new SlotWindow(
        from,
        random.nextInt(count - 2, count + 1),
        random.nextInt(3) == 0 ? Set.of(random.nextInt(count)) : Set.of());
  }

  Load cycle(String id, String after) {
    Series profile =
        Series.of(random.nextInt(1, Math.min(4, count / 2 + 1)), slot -> random.nextInt(1, 4));
    return new CycleLoad(
        id,
        random.nextInt(1, 4),
        profile,
        Series.of(profile.size(), slot -> profile.get(slot) + (random.nextInt(4) == 0 ? 1 : 0)),
        window(),
        after,
        List.of(),
        false);
  }

  Load runtime(String id) {
    return new RuntimeLoad(
        id,
        random.nextInt(1, 4),
        random.nextInt(1, 3),
        60 * random.nextInt(count - 1),
        window(),
        dwell());
  }

  Load energy(String id) {
    int min = random.nextInt(4);
    return new EnergyLoad(
        id,
        random.nextInt(1, 4),
        random.nextInt(2 * count),
        min,
        Math.max(min, random.nextInt(1, 4)),
        window());
  }

  Load thermal(String id) {
    boolean cooling = random.nextBoolean();
    Series draw = Series.of(count, slot -> (cooling ? -1 : 1) * random.nextDouble(1.5));
    return new ThermalLoad(
        id,
        random.nextInt(1, 4),
        ThermalLoad.Heater.onOrOff(2),
        cooling,
        level(1),
        random.nextDouble(0.5, 2),
        random.nextDouble(0.05),
        level(20),
        draw,
        random.nextDouble(17, 23),
        level(17),
        level(23),
        random.nextBoolean() ? 20.0 : null,
        0,
        new SlotWindow(0, count, window().quiet()),
        dwell());
  }

  Load battery(String id, double efficiency) {
    return new BatteryLoad(
        id,
        random.nextInt(1, 4),
        random.nextInt(4),
        random.nextInt(2),
        3,
        random.nextInt(4),
        random.nextInt(1, 3),
        1,
        efficiency,
        random.nextInt(3) / 100.0);
  }

  /**
   * One with an export limit, a hybrid inverter, a car with goals, and a heat pump for a tank and
   * rooms.
   */
  Problem modern() {
    Grid plain = coupled(List.of()).grid();
    Peak peak =
        random.nextBoolean()
            ? plain.peak()
            : new Peak(0.3, 2, new Peak.Period(120, 60, 1), List.of(3.0, 2.0, 1.0));
    Grid grid =
        new Grid(
            plain.importPrice(),
            plain.exportPrice(),
            plain.baseLoadKw(),
            Series.of(count, slot -> random.nextInt(7)),
            plain.importLimitKw(),
            level(random.nextInt(4)),
            peak);
    Load car =
        new EnergyLoad(
            "car",
            random.nextInt(1, 4),
            random.nextInt(2, 2 * count),
            1,
            5,
            new SlotWindow(0, count, Set.of()),
            random.nextBoolean() ? EnergyLoad.Gap.NONE : new EnergyLoad.Gap(2, 3),
            List.of(new EnergyLoad.Goal(random.nextInt(1, count), 2)),
            random.nextBoolean() ? EnergyLoad.Extra.NONE : new EnergyLoad.Extra(3, 0.1),
            random.nextInt(3) / 100.0);
    Load battery =
        new BatteryLoad(
            "battery",
            random.nextInt(1, 4),
            random.nextInt(4),
            random.nextInt(2),
            3,
            random.nextInt(4),
            2,
            2,
            0.9,
            0.01,
            random.nextInt(20) / 100.0,
            new Inverter(random.nextInt(3, 7), random.nextBoolean(), random.nextBoolean()));
    int midnight = random.nextInt(1, count);
    Dwell pause = Dwell.rested(random.nextInt(3), random.nextInt(4));
    Load today =
        new RuntimeLoad(
            "today", 2, 1, 60 * random.nextInt(3), new SlotWindow(0, midnight, Set.of()), pause);
    Load tomorrow =
        new RuntimeLoad(
            "tomorrow",
            2,
            1,
            60 * random.nextInt(3),
            new SlotWindow(midnight, count, Set.of()),
            pause,
            "today");
    return new Problem(
        Slots.whole(Instant.EPOCH, count, 60),
        grid,
        List.of(),
        List.of(List.of("tank", "rooms")),
        List.of(
            new Curtailment("spill", 5, false),
            car,
            battery,
            today,
            tomorrow,
            heated("tank", new ThermalLoad.Heater(2, 2, random.nextBoolean())),
            heated("rooms", new ThermalLoad.Heater(2, 0.5, false))));
  }

  private Load heated(String id, ThermalLoad.Heater heater) {
    return new ThermalLoad(
        id,
        random.nextInt(1, 4),
        heater,
        false,
        level(1),
        random.nextDouble(0.5, 2),
        0.02,
        level(10),
        Series.of(count, slot -> random.nextDouble(0.8)),
        random.nextDouble(17, 23),
        level(17),
        level(23),
        null,
        random.nextInt(10) / 100.0,
        new SlotWindow(0, count, Set.of()),
        Dwell.rested(random.nextInt(3), random.nextInt(3)).costing(random.nextInt(3) / 100.0));
  }

  Dwell dwell() {
    boolean wasOn = random.nextInt(3) == 0;
    // A run that is still owed may be cut for a limit, which brute force would do for money.
    return new Dwell(
        random.nextInt(4), random.nextInt(4), wasOn, 60 * (wasOn ? 3 : random.nextInt(5)));
  }

  private Series prices() {
    return Series.of(count, slot -> random.nextInt(-5, 30) / 100.0);
  }

  private Series level(double value) {
    return Series.constant(count, value);
  }
}
