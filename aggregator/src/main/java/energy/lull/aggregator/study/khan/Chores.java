package energy.lull.aggregator.study.khan;

import energy.lull.gateway.plan.Grid;
import energy.lull.gateway.plan.Load;
import energy.lull.gateway.plan.Plan;
import energy.lull.gateway.plan.Problem;
import energy.lull.gateway.plan.Series;
import energy.lull.gateway.plan.SlotWindow;
import energy.lull.gateway.plan.Slots;
import energy.lull.gateway.plan.search.Planner;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Has the gateway's planner place the two shiftable classes. */
final class Chores {
  /** 22:00 to 07:00. */
  private static final SlotWindow NIGHT = new SlotWindow(44, HalfHours.COUNT + 14);

  /** 08:00 to 22:00, since someone has to move the laundry and push the vacuum cleaner. */
  private static final SlotWindow WAKING_HOURS = new SlotWindow(16, 44);

  /** Two equal days, so that a night is unbroken. */
  private static final int HORIZON = 2 * HalfHours.COUNT;

  private Chores() {}

  /** Each shiftable device's month at the announced prices. */
  static Map<Device, Month> plan(Tariff tariff) {
    List<Device> devices =
        Device.HOUSEHOLD.stream().filter(device -> device.flexibility().isShiftable()).toList();
    Series none = Series.constant(HORIZON, 0);
    Series prices = Series.of(HORIZON, slot -> tariff.announced().get(slot % HalfHours.COUNT));
    Plan plan =
        Planner.plan(
            new Problem(
                Slots.whole(Instant.EPOCH, HORIZON, HalfHours.MINUTES),
                new Grid(
                    prices,
                    none,
                    none,
                    none,
                    Series.constant(HORIZON, Double.POSITIVE_INFINITY),
                    null),
                List.of(),
                devices.stream().map(Chores::load).toList()));
    return devices.stream()
        .collect(
            Collectors.toUnmodifiableMap(
                device -> device, device -> month(device, plan.of(device.name()))));
  }

  private static Load load(Device device) {
    return device.flexibility() == Flexibility.NIGHT
        ? device.cycle(1, NIGHT)
        : device.cycle((double) HalfHours.DAYS / HalfHours.WEEKEND_DAYS, WAKING_HOURS);
  }

  private static Month month(Device device, Series kw) {
    Series kwh =
        HalfHours.of(
            period -> HalfHours.HOURS * (kw.get(period) + kw.get(period + HalfHours.COUNT)));
    return device.flexibility() == Flexibility.NIGHT
        ? Month.everyDay(kwh)
        : new Month(Series.constant(HalfHours.COUNT, 0), kwh);
  }
}
