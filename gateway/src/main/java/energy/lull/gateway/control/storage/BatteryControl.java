package energy.lull.gateway.control.storage;

import energy.lull.drivers.Power;
import energy.lull.drivers.Quantity;
import energy.lull.gateway.control.actuation.Actuator;
import energy.lull.gateway.control.actuation.Actuators;
import energy.lull.gateway.model.home.Battery;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.home.MeterReading;
import energy.lull.gateway.model.home.SetPoint;
import energy.lull.gateway.model.home.Site;
import energy.lull.gateway.model.home.Storage;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.rules.metering.Readings;
import energy.lull.gateway.rules.schedule.BatteryState;
import energy.lull.gateway.rules.schedule.StoragePlan;
import energy.lull.gateway.rules.schedule.StorageReport;
import energy.lull.gateway.text.Message;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Decides one battery's set point: the plan's, unless that would waste solar surplus. */
final class BatteryControl implements StorageControl {
  private static final double OVER_THE_LIMIT_KW = 0.1;

  private final Battery battery;
  private final Home home;
  private final Readings readings;
  private final Actuators actuators;
  private final Set<Instant> commandedAt = new HashSet<>();
  private final BatteryHold hold = new BatteryHold();
  private Instant overTheLimitIn = Instant.EPOCH;

  BatteryControl(Battery battery, Home home, Readings readings, Actuators actuators) {
    this.battery = battery;
    this.home = home;
    this.readings = readings;
    this.actuators = actuators;
  }

  @Override
  public Storage storage() {
    return battery;
  }

  @Override
  public BatteryState state(double kwh, Instant now) {
    commandedAt.add(actuator().changedAt());
    commandedAt.removeIf(at -> Duration.between(at, now).abs().toDays() > 0);
    return new BatteryState(battery, kwh, commandedAt.size());
  }

  @Override
  public SetPoint unplanned() {
    return SetPoint.SELF_CONSUMPTION;
  }

  @Override
  public SetPoint planned(StoragePlan plan, Instant now) {
    SetPoint planned = plan.commandAt(now);
    if (planned.mode() == SetPoint.Mode.DISCHARGE && sellsOverTheLimit(now)) {
      return SetPoint.SELF_CONSUMPTION;
    }
    boolean storesSurplusAnyway =
        planned.equals(SetPoint.HOLD) && battery.can(Battery.Ability.HOLD_STORES_SURPLUS);
    MeterReading meter =
        planned.expected().watts() > 0
                && !home.watchOnly()
                && !plan.feedsInAt(now)
                && !storesSurplusAnyway
            ? readings.meter(now).orElse(null)
            : null;
    if (meter == null) {
      hold.end();
      return planned;
    }
    // Another battery's discharge does not count as surplus.
    double ownW = measured(now).map(Power::watts).orElse(0.0);
    double surplusW = ownW - meter.grid().watts() + Math.min(0, meter.battery().watts() - ownW);
    return hold.output(planned, new Power(surplusW), !actuator().isOn(), now);
  }

  @Override
  public StorageReport report(
      double kwh, StoragePlan plan, Storages.Reporting context, Instant now) {
    Message overruled =
        context
            .heldBack()
            .apply(battery.name())
            .or(() -> actuators.override(battery.name()).map(any -> Message.of("battery.by_hand")))
            .orElse(null);
    Message doing =
        home.watchOnly()
            ? BatteryReasons.ofPlan(plan.commandAt(now))
            : BatteryReasons.of(
                measured(now).orElse(null),
                Objects.requireNonNullElse(actuator().known(), SetPoint.SELF_CONSUMPTION),
                plan.commandAt(now),
                plan.feedsInAt(now),
                battery.can(Battery.Ability.HOLD_STORES_SURPLUS),
                overruled);
    return StorageReport.of(state(kwh, now), plan, doing, home.formats(), context.prices(), now);
  }

  /** Once more is fed in than the grid operator allows, it sells no more in that quarter hour. */
  private boolean sellsOverTheLimit(Instant now) {
    double limitKw = home.site().generation().feedInLimitKw();
    if (readings
        .value(Site.GRID_METER, Quantity.POWER, now)
        .filter(watts -> -watts / 1000 > limitKw + OVER_THE_LIMIT_KW)
        .isPresent()) {
      overTheLimitIn = Quarters.floor(now);
    }
    return overTheLimitIn.equals(Quarters.floor(now));
  }

  private Optional<Power> measured(Instant now) {
    return readings.value(battery.name(), Quantity.POWER, now).map(Power::new);
  }

  private Actuator actuator() {
    return actuators.actuator(battery.name());
  }
}
