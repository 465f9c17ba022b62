package energy.lull.gateway.control.storage;

import static java.util.Objects.requireNonNull;

import energy.lull.drivers.Power;
import energy.lull.drivers.Quantity;
import energy.lull.gateway.control.actuation.Actuators;
import energy.lull.gateway.control.actuation.RelayCheck;
import energy.lull.gateway.control.port.Journal;
import energy.lull.gateway.model.home.Appliance;
import energy.lull.gateway.model.home.Battery;
import energy.lull.gateway.model.home.Equipment;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.home.ManualOverride;
import energy.lull.gateway.model.home.MeterReading;
import energy.lull.gateway.model.home.Thermal;
import energy.lull.gateway.model.tariff.Prices;
import energy.lull.gateway.rules.metering.EnergyReading;
import energy.lull.gateway.rules.metering.Readings;
import energy.lull.gateway.rules.schedule.BatteryState;
import energy.lull.gateway.rules.schedule.StoragePlan;
import energy.lull.gateway.rules.schedule.StorageReport;
import energy.lull.gateway.rules.schedule.StorageState;
import energy.lull.gateway.rules.schedule.ThermalState;
import energy.lull.gateway.rules.schedule.Timetable;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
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
  /** A level this far from the plan's, as a share of the band or capacity, calls for a new plan. */
  private static final double STRAY = 0.12;

  /** After a start, how long to wait for a thermometer's first reading. */
  private static final Duration FIRST_READING = Duration.ofSeconds(30);

  private final Home home;
  private final Readings readings;
  private final Actuators actuators;
  private final Map<String, ThermalWatch> watches = new LinkedHashMap<>();

  private final Map<String, BatteryHold> holds = new HashMap<>();
  private final RelayCheck relays;
  private @Nullable Instant startedAt;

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
    home.all(Thermal.class)
        .forEach(
            thermal ->
                watches.put(
                    thermal.name(),
                    new ThermalWatch(thermal, home.watchOnly(), journal, recalled)));
  }

  /**
   * Whether a heater's first reading is still due. It is left as found meanwhile, since its safe
   * state would start a minimum run.
   */
  public boolean awaitsFirstReading(String name, Instant now) {
    return watches.containsKey(name)
        && startedAt != null
        && now.isBefore(startedAt.plus(FIRST_READING))
        && readings.all().stream()
            .noneMatch(
                reading ->
                    reading.source().equals(name) && reading.quantity() == Quantity.TEMPERATURE);
  }

  public void observe(Instant now) {
    startedAt = Objects.requireNonNullElse(startedAt, now);
    watches.forEach(
        (name, watch) ->
            watch.observe(
                actuators.actuator(name), readings.fresh(name, Quantity.TEMPERATURE, now), now));
  }

  public Map<String, ThermalWatch.Use> closeQuarter(
      Instant quarter, boolean whole, double outdoorC, Instant now) {
    Map<String, ThermalWatch.Use> uses = new LinkedHashMap<>();
    watches.forEach(
        (name, watch) ->
            uses.put(
                name,
                watch.close(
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
    return home.equipment().stream().flatMap(each -> state(each, now).stream()).toList();
  }

  /** Whether a storage's level has left the planned course, or its reading has come or gone. */
  public boolean haveStrayed(Timetable timetable, Instant now) {
    List<StorageState> states = states(now);
    return states.size() != timetable.storages().size()
        || states.stream()
            .anyMatch(
                state -> {
                  StoragePlan plan = timetable.storages().get(state.equipment().name());
                  double range =
                      state.equipment() instanceof Thermal thermal
                          ? thermal.maxC() - thermal.minC()
                          : ((Battery) state.equipment()).capacity().kwh();
                  return plan == null
                      || mustHeat(state, now) != mustHeat(plan.from(), timetable.madeAt())
                      || Math.abs(state.level() - plan.levelAt(now, timetable.problem().slots()))
                          > STRAY * range;
                });
  }

  public Power output(Equipment store, @Nullable Timetable timetable, Instant now) {
    StorageState state = state(store, now).orElse(null);
    StoragePlan plan =
        state == null || timetable == null ? null : timetable.storages().get(store.name());
    if (mustHeat(state, now)) {
      // Frost and the hot cycle are planned first, so follow the plan, which also respects the
      // fuse.
      return plan == null ? store.peak() : plan.commands().powerAt(now);
    }
    Power known = actuators.actuator(store.name()).known();
    Power unplanned =
        state == null || store instanceof Battery
            ? store.safeOutput()
            : Objects.requireNonNullElse(known, Power.ZERO);
    return actuators
        .override(store.name())
        .map(ManualOverride::output)
        .orElseGet(
            () ->
                plan == null
                    ? unplanned
                    : store instanceof Battery
                        ? takingTheSun(store.name(), plan, now)
                        : plan.commands().powerAt(now));
  }

  private Power takingTheSun(String name, StoragePlan plan, Instant now) {
    BatteryHold hold = holds.computeIfAbsent(name, any -> new BatteryHold());
    Power planned = plan.commands().powerAt(now);
    MeterReading meter =
        planned.watts() > 0 && !home.watchOnly() && !plan.feedingIn().powerAt(now).isOn()
            ? readings.meter(now).orElse(null)
            : null;
    if (meter == null) {
      hold.end();
      return planned;
    }
    // Another battery's discharge does not count as surplus.
    double ownW = readings.value(name, Quantity.POWER, now).orElse(0.0);
    double surplusW = ownW - meter.grid().watts() + Math.min(0, meter.battery().watts() - ownW);
    return hold.output(planned, new Power(surplusW), !actuators.actuator(name).isOn(), now);
  }

  private @Nullable String note(
      StorageState state,
      StoragePlan plan,
      Timetable timetable,
      Function<String, Optional<String>> heldBack,
      Instant now) {
    String name = state.equipment().name();
    if (!(state instanceof BatteryState)) {
      return timetable.notes().get(state.id(home));
    }
    if (home.watchOnly()) {
      return BatteryReasons.ofPlan(plan.commands().powerAt(now));
    }
    String overruled =
        heldBack
            .apply(name)
            .or(() -> actuators.override(name).map(any -> "set by hand"))
            .orElse(null);
    return BatteryReasons.of(
        readings.value(name, Quantity.POWER, now).map(Power::new).orElse(null),
        Objects.requireNonNullElse(actuators.actuator(name).known(), Power.ZERO),
        plan.commands().powerAt(now),
        plan.feedingIn().powerAt(now).isOn(),
        overruled);
  }

  /** {@code heldBack} names the guard that holds a storage back, if any. */
  public List<StorageReport> reports(
      Timetable timetable,
      Prices prices,
      double allowedK,
      Function<String, Optional<String>> heldBack,
      Instant now) {
    List<StorageReport> reports = new ArrayList<>();
    for (Equipment store : home.equipment()) {
      StoragePlan plan = timetable.storages().get(store.name());
      if (!(store instanceof Appliance)) {
        reports.add(
            state(store, now)
                .filter(any -> plan != null)
                .map(
                    state ->
                        StorageReport.of(
                            state,
                            requireNonNull(plan),
                            note(state, requireNonNull(plan), timetable, heldBack, now),
                            allowedK,
                            home.formats(),
                            prices,
                            now))
                .map(report -> home.watchOnly() ? report.supposed() : report)
                .orElseGet(() -> StorageReport.unread(store)));
      }
    }
    return reports;
  }

  public Optional<ThermalState> thermal(String name, Instant now) {
    return home.all(Thermal.class).stream()
        .filter(each -> each.name().equals(name))
        .flatMap(each -> state(each, now).stream())
        .map(ThermalState.class::cast)
        .findFirst();
  }

  private static boolean mustHeat(@Nullable StorageState state, Instant now) {
    return state instanceof ThermalState thermal && thermal.mustHeat(now);
  }

  private Optional<StorageState> state(Equipment store, Instant now) {
    return readings
        .level(store, now)
        .filter(
            any -> !(store instanceof Appliance) && actuators.actuator(store.name()).hasBeenTried())
        .map(
            level ->
                store instanceof Battery battery
                    ? new BatteryState(battery, level)
                    : requireNonNull(watches.get(store.name())).state(level, now));
  }
}
