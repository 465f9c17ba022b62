package energy.lull.gateway.control;

import static java.util.Objects.requireNonNull;

import energy.lull.drivers.Power;
import energy.lull.gateway.home.Appliance;
import energy.lull.gateway.home.Equipment;
import energy.lull.gateway.home.Home;
import energy.lull.gateway.home.ManualOverride;
import energy.lull.gateway.schedule.Timetable;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Decides each device's order, by the order of authority: temporary limits overrule the plan, and
 * the fuse has the last word.
 */
record Outputs(
    Home home,
    Devices devices,
    Planning planning,
    JobBook jobs,
    Switchboard switchboard,
    Dispatcher dispatcher,
    UnplannedStarts unplanned,
    Stores stores,
    Triggers triggers,
    LimitWatch limits,
    FuseWatch fuse,
    Holds holds) {
  Map<String, Order> orders(Mode mode, Set<String> released, Instant now) {
    Timetable timetable = planning.usable(now);
    Predicate<String> safe =
        name ->
            mode != Mode.IN_CONTROL
                || released.contains(name)
                || (timetable == null && planning.hasFailed());
    Map<String, Power> wanted = new LinkedHashMap<>();
    home.equipment()
        .forEach(
            each ->
                wanted.put(
                    each.name(),
                    safe.test(each.name()) ? safeOutput(each) : planned(each, timetable, now)));
    Map<String, Power> limited = mode == Mode.IN_CONTROL ? limits.hold(wanted, now) : Map.of();
    Map<String, Power> allowed = new HashMap<>(wanted);
    allowed.putAll(limited);
    Map<String, Power> held = mode == Mode.STOPPING ? Map.of() : fuse.hold(allowed, now);
    holds.note(wanted, limited.keySet(), held.keySet(), now);
    Map<String, Order> orders = new LinkedHashMap<>();
    for (Equipment each : home.equipment()) {
      String name = each.name();
      Power output = held.getOrDefault(name, requireNonNull(allowed.get(name)));
      Switching.Cause cause =
          held.containsKey(name)
              ? Switching.Cause.FUSE
              : limited.containsKey(name)
                  ? Switching.Cause.LIMIT
                  : safe.test(name) ? Switching.Cause.SAFE_STATE : Switching.Cause.PLAN;
      boolean lapses = devices.canLapse(name) && output.isOn() != safeOutput(each).isOn();
      orders.put(
          name,
          new Order(
              output,
              cause,
              lapses,
              safe.test(name)
                  || (triggers.hold(name, timetable, now) != PlugWatch.Hold.KEEP
                      && (held.containsKey(name)
                          || limited.containsKey(name)
                          || !(stores.awaitsFirstReading(name, now)
                              || unplanned.awaitsFirstReading(name, now))))));
    }
    return orders;
  }

  /** What a person has switched off stays off: they may have a leak. What cannot be cut runs on. */
  Power safeOutput(Equipment equipment) {
    if (home.site().uncuttable().contains(equipment.name())
        && jobs.underWay(equipment.name()).isPresent()) {
      return equipment.peak();
    }
    return switchboard
        .override(equipment.name())
        .map(ManualOverride::output)
        .filter(output -> !output.isOn())
        .orElse(equipment.safeOutput());
  }

  private Power planned(Equipment equipment, @Nullable Timetable timetable, Instant now) {
    if (!(equipment instanceof Appliance appliance)) {
      return stores.output(equipment, timetable, now);
    }
    if (appliance.detectsStart() && switchboard.override(appliance.name()).isEmpty()) {
      // It has power whenever it is not held, so that a person can start it.
      return triggers.hold(appliance.name(), timetable, now) == PlugWatch.Hold.NONE
          ? appliance.peak()
          : Power.ZERO;
    }
    return dispatcher.output(appliance, timetable, now);
  }
}
