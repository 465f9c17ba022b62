package energy.lull.gateway.control;

import static java.util.Objects.requireNonNull;

import energy.lull.drivers.Power;
import energy.lull.gateway.control.actuation.Handover;
import energy.lull.gateway.control.actuation.Mode;
import energy.lull.gateway.control.actuation.Order;
import energy.lull.gateway.control.limits.FuseWatch;
import energy.lull.gateway.control.limits.LimitWatch;
import energy.lull.gateway.control.limits.PeakWatch;
import energy.lull.gateway.control.limits.ShedTracker;
import energy.lull.gateway.control.port.Devices;
import energy.lull.gateway.control.port.Switching.Cause;
import energy.lull.gateway.model.home.Equipment;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.home.SetPoint;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The order of authority. Each device's {@link Intent} comes first. The guards of the whole home
 * may then lower it, and the fuse has the last word.
 */
record Outputs(
    Home home,
    Devices devices,
    Intents intents,
    Handover handover,
    LimitWatch limits,
    PeakWatch peak,
    FuseWatch fuse,
    ShedTracker shed) {

  /** For {@code mayWait}, see {@link Intents#of}. */
  Map<String, Order> orders(Mode mode, Set<String> released, boolean mayWait, Instant now) {
    Map<String, Intent> all = new LinkedHashMap<>();
    for (Equipment each : home.equipment()) {
      all.put(each.name(), intents.of(each, mode, released.contains(each.name()), mayWait, now));
    }
    Map<String, Power> wanted = powers(all);

    Set<String> limited = new HashSet<>();
    if (mode == Mode.IN_CONTROL) {
      limited.addAll(overrule(all, Cause.LIMIT, except(released, limits.hold(wanted, now))));
      limited.addAll(overrule(all, Cause.PEAK, except(released, peak.hold(powers(all), now))));
    }
    Set<String> forFuse =
        overrule(
            all,
            Cause.FUSE,
            mode.isEnding() ? keptOff(mode, powers(all), now) : fuse.hold(powers(all), now));
    shed.note(wanted, limited, forFuse, now);

    Map<String, Order> orders = new LinkedHashMap<>();
    home.equipment()
        .forEach(
            each ->
                orders.put(each.name(), order(each, requireNonNull(all.get(each.name())), now)));
    return orders;
  }

  /** Lowers the intents to what a guard allows, and returns whose they were. */
  private Set<String> overrule(Map<String, Intent> all, Cause guard, Map<String, Power> allowed) {
    allowed.forEach(
        (name, power) ->
            all.computeIfPresent(
                name,
                (any, intent) ->
                    intent.overruled(home.named(name).orElseThrow().at(power), guard)));
    return allowed.keySet();
  }

  /** A released device would never be switched on again, so only the fuse may keep it off. */
  private static Map<String, Power> except(Set<String> released, Map<String, Power> allowed) {
    Map<String, Power> others = new HashMap<>(allowed);
    others.keySet().removeAll(released);
    return others;
  }

  /** Even a stop does not switch on what the fuse has no room for. */
  private Map<String, Power> keptOff(Mode mode, Map<String, Power> safe, Instant now) {
    return mode == Mode.LEAVING
        ? Map.of()
        : fuse.withoutRoom(safe, now).stream()
            .collect(Collectors.toMap(name -> name, name -> Power.ZERO));
  }

  private Order order(Equipment equipment, Intent intent, Instant now) {
    SetPoint output = equipment.allowed(intent.output());
    boolean lapses =
        devices.canLapse(equipment.name()) && output.isOn() != handover.safeState(equipment).isOn();
    return new Order(output, intent.cause(), lapses, intents.insistsOn(intent, equipment, now));
  }

  private static Map<String, Power> powers(Map<String, Intent> all) {
    Map<String, Power> powers = new HashMap<>();
    all.forEach((name, intent) -> powers.put(name, intent.output().expected()));
    return powers;
  }
}
