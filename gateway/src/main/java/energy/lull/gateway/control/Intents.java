package energy.lull.gateway.control;

import energy.lull.gateway.control.Intent.Urge;
import energy.lull.gateway.control.actuation.Actuator;
import energy.lull.gateway.control.actuation.Actuators;
import energy.lull.gateway.control.actuation.Handover;
import energy.lull.gateway.control.actuation.Mode;
import energy.lull.gateway.control.dispatch.Dispatcher;
import energy.lull.gateway.control.dispatch.MinimumTimes;
import energy.lull.gateway.control.dispatch.PlugWatch;
import energy.lull.gateway.control.dispatch.Triggers;
import energy.lull.gateway.control.dispatch.UnplannedStarts;
import energy.lull.gateway.control.planning.Planning;
import energy.lull.gateway.control.port.Devices;
import energy.lull.gateway.control.port.Switching.Cause;
import energy.lull.gateway.control.storage.Storages;
import energy.lull.gateway.model.home.Appliance;
import energy.lull.gateway.model.home.Equipment;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.home.ManualOverride;
import energy.lull.gateway.model.home.SetPoint;
import energy.lull.gateway.rules.schedule.Timetable;
import java.time.Instant;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Decides what is wanted of each device, before the guards. In {@link #inControl}, the first rule
 * that applies wins.
 */
record Intents(
    Home home,
    Devices devices,
    Planning planning,
    Actuators actuators,
    Dispatcher dispatcher,
    UnplannedStarts unplanned,
    MinimumTimes minimumTimes,
    Storages storages,
    Triggers triggers,
    Handover handover) {

  /**
   * {@code mayWait} is whether a delayed cycle may still keep its plug off while the clock is
   * untrusted.
   */
  Intent of(Equipment equipment, Mode mode, boolean released, boolean mayWait, Instant now) {
    if ((mode == Mode.STOPPING || (mode == Mode.CLOCK_UNTRUSTED && mayWait))
        && handover.waitsUnderLease(equipment)) {
      return new Intent(equipment.off(), Cause.PLAN, Urge.NEVER);
    }
    Timetable timetable = planning.usable(now);
    if (mode != Mode.IN_CONTROL || released || (timetable == null && planning.hasFailed())) {
      return new Intent(handover.safeState(equipment), Cause.SAFE_STATE, Urge.ALWAYS);
    }
    return inControl(equipment, timetable, now);
  }

  /** Ask after the guards have acted, since that may have outdated the plan. */
  boolean insistsOn(Intent intent, Equipment equipment, Instant now) {
    return intent.urge() == Urge.ALWAYS
        || (intent.urge() == Urge.ONCE_INFORMED && !isTooEarlyToCommand(equipment, now));
  }

  private Intent inControl(Equipment equipment, @Nullable Timetable timetable, Instant now) {
    String name = equipment.name();
    Urge urge =
        triggers.hold(name, timetable, now) == PlugWatch.Hold.KEEP
            ? Urge.NEVER
            : Urge.ONCE_INFORMED;
    Optional<SetPoint> asItWas = asItWas(equipment, now);
    if (asItWas.isPresent()) {
      return new Intent(asItWas.get(), Cause.PLAN, urge);
    }
    if (storages.mustHeat(name, now)) {
      // The plan gives this heater the highest priority, and also keeps the limits of its groups.
      return new Intent(storages.setPoint(name, timetable, now), Cause.PROTECTION, urge);
    }
    Optional<ManualOverride> override = actuators.override(name);
    if (override.isPresent()) {
      return new Intent(override.get().output(), Cause.OVERRIDE, urge);
    }
    return home.appliance(name)
        .map(
            appliance ->
                new Intent(
                    planned(appliance, timetable, now),
                    dispatcher.isOnSurplus(appliance) ? Cause.SURPLUS : Cause.PLAN,
                    urge))
        .orElseGet(() -> new Intent(storages.setPoint(name, timetable, now), Cause.PLAN, urge));
  }

  /**
   * Just after a start, the state that the device was in: for a GPIO line that has a minimum run,
   * and for a heater whose thermometer has yet to report.
   */
  private Optional<SetPoint> asItWas(Equipment equipment, Instant now) {
    Actuator actuator = actuators.actuator(equipment.name());
    // Opening a GPIO line drives it, so it is opened in its last recorded state.
    return actuator
        .outage()
        .left()
        .filter(
            any ->
                actuator.known() == null
                    && devices.isLine(equipment.name())
                    && !equipment.minOn().isZero())
        .map(left -> left.output().isOn() ? equipment.on() : equipment.off())
        .or(
            () ->
                Optional.of(Objects.requireNonNullElse(actuator.known(), SetPoint.OFF))
                    .filter(any -> storages.awaitsFirstReading(equipment.name(), now)));
  }

  private SetPoint planned(Appliance appliance, @Nullable Timetable timetable, Instant now) {
    if (appliance.detectsStart()) {
      // The plug stays on unless a cycle is being delayed, so that a person can start the machine.
      return triggers.hold(appliance.name(), timetable, now) == PlugWatch.Hold.NONE
          ? appliance.on()
          : appliance.off();
    }
    return minimumTimes.keepsOn(appliance.name())
        ? appliance.on()
        : appliance.at(dispatcher.output(appliance, timetable, now));
  }

  private boolean isTooEarlyToCommand(Equipment equipment, Instant now) {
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
}
