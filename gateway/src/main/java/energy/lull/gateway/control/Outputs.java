package energy.lull.gateway.control;

import static java.util.Objects.requireNonNull;

import energy.lull.drivers.Power;
import energy.lull.gateway.control.actuation.Actuator;
import energy.lull.gateway.control.actuation.Actuators;
import energy.lull.gateway.control.actuation.Handover;
import energy.lull.gateway.control.actuation.Mode;
import energy.lull.gateway.control.actuation.Order;
import energy.lull.gateway.control.dispatch.Dispatcher;
import energy.lull.gateway.control.dispatch.MinimumTimes;
import energy.lull.gateway.control.dispatch.PlugWatch;
import energy.lull.gateway.control.dispatch.Triggers;
import energy.lull.gateway.control.dispatch.UnplannedStarts;
import energy.lull.gateway.control.limits.FuseWatch;
import energy.lull.gateway.control.limits.LimitWatch;
import energy.lull.gateway.control.limits.PeakWatch;
import energy.lull.gateway.control.limits.ShedTracker;
import energy.lull.gateway.control.planning.Planning;
import energy.lull.gateway.control.port.Devices;
import energy.lull.gateway.control.port.Switching;
import energy.lull.gateway.control.storage.Storages;
import energy.lull.gateway.model.home.Appliance;
import energy.lull.gateway.model.home.Equipment;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.rules.schedule.Timetable;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides each device's order, by the order of authority: the month's peak and temporary limits
 * overrule the plan, and the fuse has the last word.
 */
record Outputs(
    Home home,
    Devices devices,
    Planning planning,
    Actuators actuators,
    Dispatcher dispatcher,
    UnplannedStarts unplanned,
    MinimumTimes minimumTimes,
    Storages storages,
    Triggers triggers,
    Handover handover,
    LimitWatch limits,
    PeakWatch peak,
    FuseWatch fuse,
    ShedTracker shed) {

  /** {@code mayWait} turns false once the clock has been untrusted for the length of a lease. */
  Map<String, Order> orders(Mode mode, Set<String> released, boolean mayWait, Instant now) {
    Timetable timetable = planning.usable(now);
    Predicate<String> safe =
        name ->
            mode != Mode.IN_CONTROL
                || released.contains(name)
                || (timetable == null && planning.hasFailed());
    Set<String> leased = new HashSet<>();
    Map<String, Power> wanted = new LinkedHashMap<>();
    for (Equipment each : home.equipment()) {
      if ((mode == Mode.STOPPING || (mode == Mode.CLOCK_UNTRUSTED && mayWait))
          && handover.waitsUnderLease(each)) {
        leased.add(each.name());
        wanted.put(each.name(), Power.ZERO);
      } else {
        wanted.put(
            each.name(),
            safe.test(each.name()) ? handover.safeOutput(each) : planned(each, timetable, now));
      }
    }
    Map<String, Power> allowed = new HashMap<>(wanted);
    Map<String, Power> limited = mode == Mode.IN_CONTROL ? limits.hold(allowed, now) : Map.of();
    allowed.putAll(limited);
    Map<String, Power> forPeak = mode == Mode.IN_CONTROL ? peak.hold(allowed, now) : Map.of();
    allowed.putAll(forPeak);
    Map<String, Power> forFuse =
        mode.isEnding() ? keptOff(mode, allowed, now) : fuse.hold(allowed, now);
    allowed.putAll(forFuse);
    shed.note(
        wanted,
        Stream.concat(limited.keySet().stream(), forPeak.keySet().stream())
            .collect(Collectors.toSet()),
        forFuse.keySet(),
        now);

    Map<String, Order> orders = new LinkedHashMap<>();
    for (Equipment each : home.equipment()) {
      String name = each.name();
      Power output = requireNonNull(allowed.get(name));
      Switching.Cause cause =
          forFuse.containsKey(name)
              ? Switching.Cause.FUSE
              : forPeak.containsKey(name)
                  ? Switching.Cause.PEAK
                  : limited.containsKey(name)
                      ? Switching.Cause.LIMIT
                      : safe.test(name) && !leased.contains(name)
                          ? Switching.Cause.SAFE_STATE
                          : Switching.Cause.PLAN;
      boolean lapses = devices.canLapse(name) && output.isOn() != handover.safeOutput(each).isOn();
      boolean insists =
          !leased.contains(name)
              && (safe.test(name)
                  || (triggers.hold(name, timetable, now) != PlugWatch.Hold.KEEP
                      && (cause != Switching.Cause.PLAN || !isLeftAsItIs(each, now))));
      orders.put(name, new Order(output, cause, lapses, insists));
    }
    return orders;
  }

  /** Even a stop does not switch on what the fuse has no room for. */
  private Map<String, Power> keptOff(Mode mode, Map<String, Power> safe, Instant now) {
    return mode == Mode.LEAVING
        ? Map.of()
        : fuse.withoutRoom(safe, now).stream()
            .collect(Collectors.toMap(name -> name, name -> Power.ZERO));
  }

  /**
   * Whether to send no command yet: a first reading is missing, or the plan is older than the
   * device's known state.
   */
  private boolean isLeftAsItIs(Equipment equipment, Instant now) {
    String name = equipment.name();
    Actuator actuator = actuators.actuator(name);
    if (devices.isLine(name) && actuator.known() == null) {
      return false;
    }
    boolean unplannedFor =
        planning.latest() == null || (actuator.isAsFound() && !planning.isUpToDate());
    return (unplannedFor && !dispatcher.needsNoPlan(equipment))
        || storages.awaitsFirstReading(name, now)
        || unplanned.awaitsFirstReading(name, now);
  }

  private Power planned(Equipment equipment, @Nullable Timetable timetable, Instant now) {
    Actuator actuator = actuators.actuator(equipment.name());
    if (actuator.known() == null
        && devices.isLine(equipment.name())
        && !equipment.minOn().isZero()
        && actuator.outage().left().isPresent()) {
      // Opening a GPIO line drives it, so it is opened in its last recorded state. That keeps its
      // minimum run and pause.
      return actuator.outage().left().orElseThrow().output().isOn() ? equipment.peak() : Power.ZERO;
    }
    if (!(equipment instanceof Appliance appliance)) {
      return storages.awaitsFirstReading(equipment.name(), now)
          ? Objects.requireNonNullElse(actuator.known(), Power.ZERO)
          : storages.output(equipment, timetable, now);
    }
    if (appliance.detectsStart() && actuators.override(appliance.name()).isEmpty()) {
      // The plug stays on unless a cycle is being delayed, so that a person can start the machine.
      return triggers.hold(appliance.name(), timetable, now) == PlugWatch.Hold.NONE
          ? appliance.peak()
          : Power.ZERO;
    }
    return minimumTimes.keepsOn(appliance.name())
        ? appliance.peak()
        : dispatcher.output(appliance, timetable, now);
  }
}
