package energy.lull.gateway.control.storage;

import static java.util.Objects.requireNonNull;

import energy.lull.drivers.Quantity;
import energy.lull.gateway.control.actuation.Actuators;
import energy.lull.gateway.control.actuation.RelayCheck;
import energy.lull.gateway.control.port.Journal;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.home.SetPoint;
import energy.lull.gateway.model.home.Storage;
import energy.lull.gateway.model.tariff.Prices;
import energy.lull.gateway.rules.metering.EnergyReading;
import energy.lull.gateway.rules.metering.Readings;
import energy.lull.gateway.rules.schedule.StoragePlan;
import energy.lull.gateway.rules.schedule.StorageReport;
import energy.lull.gateway.rules.schedule.StorageState;
import energy.lull.gateway.rules.schedule.ThermalState;
import energy.lull.gateway.rules.schedule.Timetable;
import energy.lull.gateway.text.Message;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The tanks, rooms and batteries: their states for the planner, and their outputs from its plan.
 */
public final class Storages {
  /**
   * A level this far from the plan's, as a share of the band or capacity, calls for a new plan at
   * once.
   */
  public static final double FAR = 0.12;

  /** A level this near needs none even at the next quarter hour. */
  public static final double NEAR = 0.04;

  /** After a start, how long to wait for a thermometer's first reading. */
  private static final Duration FIRST_READING = Duration.ofSeconds(30);

  private final Home home;
  private final Readings readings;
  private final Actuators actuators;
  private final Map<String, ThermalControl> thermals = new LinkedHashMap<>();

  private final Map<String, StorageControl> controls = new HashMap<>();
  private final RelayCheck relays;
  private @Nullable Instant startedAt;

  /**
   * What a report needs besides the storage itself.
   *
   * @param allowedK how far a tank or room may leave its band without a warning
   * @param heldBack names the guard that holds a storage back, if any
   */
  public record Reporting(
      Timetable timetable,
      Prices prices,
      double allowedK,
      Function<String, Optional<Message>> heldBack) {}

  public Storages(
      Home home,
      Readings readings,
      Actuators actuators,
      RelayCheck relays,
      Journal journal,
      Journal.Recalled recalled) {
    this.relays = relays;
    this.home = home;
    this.readings = readings;
    this.actuators = actuators;
    home.thermals()
        .forEach(
            thermal ->
                thermals.put(
                    thermal.name(),
                    new ThermalControl(
                        thermal, home, actuators.actuator(thermal.name()), journal, recalled)));
    controls.putAll(thermals);
    home.batteries()
        .forEach(
            each -> controls.put(each.name(), new BatteryControl(each, home, readings, actuators)));
  }

  /**
   * Whether a heater's first reading is still due. It is left as found meanwhile, since its safe
   * state would start a minimum run.
   */
  public boolean awaitsFirstReading(String name, Instant now) {
    return thermals.containsKey(name)
        && startedAt != null
        && now.isBefore(startedAt.plus(FIRST_READING))
        && readings.all().stream()
            .noneMatch(
                reading ->
                    reading.source().equals(name) && reading.quantity() == Quantity.TEMPERATURE);
  }

  public void observe(Instant now) {
    startedAt = Objects.requireNonNullElse(startedAt, now);
    thermals.forEach(
        (name, control) -> control.observe(readings.fresh(name, Quantity.TEMPERATURE, now), now));
  }

  public Map<String, ThermalControl.Use> closeQuarter(
      Instant quarter, boolean whole, double outdoorC, Instant now) {
    Map<String, ThermalControl.Use> uses = new LinkedHashMap<>();
    thermals.forEach(
        (name, control) ->
            uses.put(
                name,
                control.close(
                    quarter.atZone(home.zone()),
                    whole,
                    readings.value(name, Quantity.TEMPERATURE, now),
                    readings
                        .energy(name, now)
                        .filter(any -> relays.isProven(name))
                        .map(EnergyReading::kwh),
                    outdoorC,
                    now)));
    return uses;
  }

  /** The storages that have a fresh reading and a known device state. Only these are planned. */
  public List<StorageState> states(Instant now) {
    return home.storages().stream().flatMap(each -> state(each.name(), now).stream()).toList();
  }

  /** Whether a storage's level has left the planned course, or its reading has come or gone. */
  public boolean haveStrayed(Timetable timetable, double share, Instant now) {
    List<StorageState> states = states(now);
    return states.size() != timetable.storages().size()
        || states.stream()
            .anyMatch(
                state -> {
                  StoragePlan plan = timetable.storages().get(state.equipment().name());

                  return plan == null
                      || state.mustHeat(now) != plan.from().mustHeat(timetable.madeAt())
                      || Math.abs(state.level() - plan.levelAt(now, timetable.problem().slots()))
                          > share * state.equipment().range();
                });
  }

  /** Whether frost protection or the hot cycle needs its heater. */
  public boolean mustHeat(String name, Instant now) {
    return thermal(name, now).filter(state -> state.mustHeat(now)).isPresent();
  }

  /** The plan's set point. Without a reading, it is the safe state. */
  public SetPoint setPoint(String name, @Nullable Timetable timetable, Instant now) {
    StorageControl control = control(name);
    if (level(name, now).isEmpty()) {
      return control.storage().safeState();
    }
    StoragePlan plan = timetable == null ? null : timetable.storages().get(name);
    if (plan != null) {
      return control.planned(plan, now);
    }
    return mustHeat(name, now) ? control.storage().on() : control.unplanned();
  }

  public List<StorageReport> reports(Reporting context, Instant now) {
    return home.storages().stream().map(storage -> report(storage, context, now)).toList();
  }

  public Optional<ThermalState> thermal(String name, Instant now) {
    return Optional.ofNullable(thermals.get(name))
        .flatMap(control -> level(name, now).map(celsius -> control.state(celsius, now)));
  }

  private StorageReport report(Storage storage, Reporting context, Instant now) {
    return Optional.ofNullable(context.timetable().storages().get(storage.name()))
        .flatMap(
            plan ->
                level(storage.name(), now)
                    .map(level -> control(storage.name()).report(level, plan, context, now)))
        .map(report -> home.watchOnly() ? report.supposed() : report)
        .orElseGet(() -> StorageReport.unread(storage));
  }

  private Optional<StorageState> state(String name, Instant now) {
    return level(name, now).map(level -> control(name).state(level, now));
  }

  private Optional<Double> level(String name, Instant now) {
    return readings
        .level(control(name).storage(), now)
        .filter(any -> actuators.actuator(name).hasBeenTried());
  }

  private StorageControl control(String name) {
    return requireNonNull(controls.get(name));
  }
}
