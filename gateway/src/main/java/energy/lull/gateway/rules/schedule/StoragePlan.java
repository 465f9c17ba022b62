package energy.lull.gateway.rules.schedule;

import energy.lull.gateway.model.home.SetPoint;
import energy.lull.gateway.model.job.Runs;
import energy.lull.gateway.plan.Series;
import energy.lull.gateway.plan.Slots;
import energy.lull.gateway.rules.battery.BatteryCommand;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;

/**
 * The plan for one tank, room or battery.
 *
 * @param runs what it is expected to draw; negative while a battery discharges
 * @param commands what its device is told, by the time from which that holds
 * @param modes the same for a battery, which has more modes than set points; otherwise empty
 * @param levels its °C or kWh after each slot
 */
public record StoragePlan(
    StorageState from,
    Runs runs,
    NavigableMap<Instant, SetPoint> commands,
    NavigableMap<Instant, BatteryCommand> modes,
    Series levels) {
  public SetPoint commandAt(Instant time) {
    return Optional.ofNullable(commands.floorEntry(time))
        .map(Map.Entry::getValue)
        .orElse(from.equipment().off());
  }

  BatteryCommand modeAt(Instant time) {
    return Optional.ofNullable(modes.floorEntry(time))
        .map(Map.Entry::getValue)
        .orElse(BatteryCommand.BY_ITSELF);
  }

  /** Whether a battery is to let the solar surplus go to the grid. */
  public boolean feedsInAt(Instant time) {
    return modeAt(time).mode() == BatteryCommand.Mode.FEED_IN;
  }

  /** The level that the plan expects at a time. */
  public double levelAt(Instant time, Slots slots) {
    int slot = 0;
    while (slot < slots.count() - 1 && !slots.startOf(slot + 1).isAfter(time)) {
      slot++;
    }
    double before = slot == 0 ? from.level() : levels.get(slot - 1);
    double share =
        Duration.between(slots.startOf(slot), time).toSeconds() / (60 * slots.minutes(slot));
    return before + Math.min(1, share) * (levels.get(slot) - before);
  }
}
