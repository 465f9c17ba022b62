package energy.lull.gateway.simulation;

import static java.util.Objects.requireNonNull;

import energy.lull.drivers.Device;
import energy.lull.drivers.Power;
import energy.lull.drivers.Quantity;
import energy.lull.drivers.virtual.VirtualPlug;
import energy.lull.gateway.control.port.Inbox;
import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.model.home.Equipment;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.home.Phase;
import energy.lull.gateway.model.home.Site;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.plan.Series;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The simulated home behind the virtual plugs: it heats, cools, charges and meters, and reports to
 * the inbox.
 */
public final class VirtualHouse implements Simulation.Actor {
  private static final Duration STEP = Duration.ofMinutes(1);
  private static final Duration SENSING = Duration.ofMinutes(5);
  private static final Duration AFTER_A_COMMAND = Duration.ofSeconds(16);
  private static final Duration GOOD_FOR = Duration.ofMinutes(10);

  /** After a longer leap of the clock, the house takes up where it was. */
  private static final Duration LONGEST_CATCH_UP = Duration.ofDays(1);

  /** A step too short to change anything, used to read the present draw. */
  private static final double MOMENT_HOURS = 1e-12;

  private static final List<Quantity> BY_PHASE =
      List.of(Quantity.POWER_L1, Quantity.POWER_L2, Quantity.POWER_L3);

  private final Home home;
  private final Surroundings weather;
  private final VirtualInverter inverter;
  private final Predicate<String> plays;
  private final Map<String, VirtualPlug> plugs = new HashMap<>();
  private final Map<String, Physics> physicsByName = new LinkedHashMap<>();
  private final Map<String, Map<Quantity, Double>> meters = new LinkedHashMap<>();
  private final List<Equipment> order = new ArrayList<>();
  private final VirtualSensors sensors = new VirtualSensors();
  private int phases;
  private boolean measuresAll;
  private int writesSeen;
  private Instant reportsAgainAt = Instant.EPOCH;
  private Surprises surprises = Surprises.NONE;
  private @Nullable Instant livedUntil;

  /** Loads that are in no config and no forecast, such as a kettle. */
  public interface Surprises {
    Surprises NONE = (time, phase) -> 0;

    double kw(Instant time, Phase phase);
  }

  public VirtualHouse(Home home) {
    this(home, source -> true);
  }

  /** Makes a house that reports only for the sources that it {@code plays}; the others are real. */
  public VirtualHouse(Home home, Predicate<String> plays) {
    this(home, plays, Surroundings.madeUp(home));
  }

  public VirtualHouse(Home home, Predicate<String> plays, Surroundings weather) {
    this.home = home;
    this.plays = plays;
    this.weather = weather;
    inverter = new VirtualInverter(home);
    // Its meter tells the phases apart only if the config does.
    phases =
        home.site().phaseOf().values().stream().anyMatch(phase -> phase.compareTo(Phase.L3) <= 0)
            ? home.site().phases()
            : 1;
    // A battery comes last, since it answers to all the rest.
    home.equipment().stream()
        .sorted(Comparator.comparing(Equipment::canDischarge))
        .forEach(
            each -> {
              plugs.put(each.name(), new VirtualPlug(false));
              order.add(each);
              physicsByName.put(each.name(), Physics.of(each, weather));
            });
  }

  /** Takes over the plugs and the levels of the house that an earlier config had. */
  public VirtualHouse continuing(@Nullable VirtualHouse earlier) {
    if (earlier != null) {
      earlier.physicsByName.forEach(
          (was, physics) ->
              home.nameFor(was, earlier.home)
                  .filter(physicsByName::containsKey)
                  .ifPresent(
                      name -> {
                        plugs.put(name, earlier.plug(was));
                        if (physics(name).getClass() == physics.getClass()) {
                          physics(name).continueFrom(physics);
                        }
                      }));
    }
    return this;
  }

  public VirtualPlug plug(String name) {
    return requireNonNull(plugs.get(name));
  }

  /** What Lull steers by the name of an appliance, or of the solar meter. */
  public Device device(String name) {
    return home.named(name)
        .<Device>map(each -> each.takesModes() ? battery(name).modes : plug(name))
        .orElse(inverter);
  }

  public VirtualCar car(String name) {
    return (VirtualCar) physics(name);
  }

  public VirtualCycle cycle(String name) {
    return (VirtualCycle) physics(name);
  }

  public VirtualBattery battery(String name) {
    return (VirtualBattery) physics(name);
  }

  /** Its plugs measure too in a home that has no meter and no store. */
  public VirtualHouse withMeteringPlugs() {
    measuresAll = true;
    return this;
  }

  /**
   * Gives its thermostats hysteresis, without which they would chatter when simulated second by
   * second.
   */
  public VirtualHouse withHysteresis() {
    home.thermals().forEach(each -> ((VirtualThermal) physics(each.name())).addHysteresis());
    return this;
  }

  public VirtualSensors sensors() {
    return sensors;
  }

  /** Its meter then reports each of the fuse's phases, whatever the config says of the loads. */
  public void tellPhasesApart() {
    phases = home.site().phases();
  }

  public void add(Surprises surprises) {
    this.surprises = surprises;
  }

  @Override
  public void act(Instant now, Snapshot seen, Inbox inbox) {
    if (!hasSensors()) {
      return;
    }
    liveUntil(now);
    live(now, MOMENT_HOURS);
    physicsByName.forEach((name, physics) -> meter(name).putAll(physics.level()));
    meter(Site.OUTDOOR_SENSOR).put(Quantity.TEMPERATURE, weather.outdoorC(now));
    sensors
        .report(meters, now)
        .forEach(
            (source, values) -> {
              if (plays.test(source)
                  && (home.site().metered() || !source.equals(Site.GRID_METER))) {
                inbox.measured(source, values, GOOD_FOR);
              }
            });
  }

  /** Simulates the time since the last call, with the plugs as they are. */
  public void liveUntil(Instant now) {
    Instant at = livedUntil == null ? now : Times.later(livedUntil, now.minus(LONGEST_CATCH_UP));
    while (at.isBefore(now)) {
      // A plug may have been switched since the last step, which moves the next change.
      noticePlugs(at);
      Instant until = Times.earlier(Times.earlier(now, at.plus(STEP)), nextChange(at));
      live(at, Duration.between(at, until).toNanos() / 3.6e12);
      at = until;
    }
    livedUntil = now;
  }

  /** What an appliance or the site really draws, or has drawn, whatever its sensor says. */
  public double reading(String source, Quantity quantity) {
    return meter(source).getOrDefault(quantity, 0.0);
  }

  /** What a battery really holds, or the heat in a tank or room above 0 °C. */
  public double storedKwh(String name) {
    return physics(name).storedKwh();
  }

  /** How warm a tank or room really is. */
  public double celsius(String name) {
    return ((VirtualThermal) physics(name)).celsius();
  }

  /**
   * A real meter reports each second. The simulation skips the seconds in which its reading would
   * not change.
   */
  @Override
  public Instant nextAct(Instant now) {
    if (!hasSensors()) {
      return Instant.MAX;
    }
    boolean over = isOver(live(now, MOMENT_HOURS));
    int writes = plugs.values().stream().mapToInt(VirtualPlug::writes).sum();
    reportsAgainAt = writes == writesSeen ? reportsAgainAt : now.plus(AFTER_A_COMMAND);
    writesSeen = writes;
    Instant routine = reportsAgainAt.isAfter(now) ? reportsAgainAt : now.plus(SENSING);
    return (home.site().metered() && over) || sensors.areBusy(now)
        ? now.plusSeconds(1)
        : Times.earlier(routine, nextChange(now));
  }

  /**
   * Whether a phase carries more than its share of the fuse either way, with the plugs as they are
   * now.
   */
  public boolean isOverTheFuse(Instant now) {
    return home.site().fuse() != null && isOver(live(now, MOMENT_HOURS));
  }

  private boolean isOver(Series phasesKw) {
    Power fuse = home.site().fuse();
    return fuse != null
        && phasesKw.stream().anyMatch(kw -> Math.abs(kw) > fuse.kw() / phases + 1e-6);
  }

  private Physics physics(String name) {
    return requireNonNull(physicsByName.get(name));
  }

  private Instant nextChange(Instant now) {
    Instant next = Instant.MAX;
    for (Physics physics : physicsByName.values()) {
      next = Times.earlier(next, physics.nextChange(now));
    }
    return next;
  }

  private void noticePlugs(Instant time) {
    for (Equipment each : order) {
      if (!each.needs(Quantity.TEMPERATURE)) {
        step(each, time, MOMENT_HOURS, 0);
      }
    }
  }

  private double step(Equipment equipment, Instant time, double hours, double homeKw) {
    Physics physics = physics(equipment.name());
    VirtualPlug plug = plug(equipment.name());
    physics.meddle(plug, time);
    Power setting = equipment.takesSetPoint() ? plug.shownPower() : equipment.peak();
    return physics.step(time, hours, plug.isLit() ? setting : Power.ZERO, homeKw);
  }

  private boolean hasSensors() {
    return measuresAll
        || home.site().metered()
        || home.appliances().size() < home.equipment().size();
  }

  /** Simulates a short time, and returns each phase's kW. */
  private Series live(Instant time, double hours) {
    double solarKw = weather.solarKw(time);
    double[] phasesKw = new double[phases];
    spread(phasesKw, Phase.ALL, weather.baseKw(time) - solarKw);
    Stream.of(Phase.values()).forEach(phase -> spread(phasesKw, phase, surprises.kw(time, phase)));
    double loadsKw = Arrays.stream(phasesKw).sum() + solarKw;
    for (Equipment each : order) {
      if (each.canDischarge()) {
        battery(each.name()).keepsTheGridAbove(inverter.floorKw(time, loadsKw));
      }
      double kw = step(each, time, hours, Arrays.stream(phasesKw).sum());
      loadsKw += each.canDischarge() ? 0 : kw;
      Phase wiredTo = home.site().phaseOf(each.name());
      Physics physics = physics(each.name());
      Arrays.setAll(
          phasesKw, phase -> phasesKw[phase] + kw * physics.shareOf(wiredTo, phase, phases));
      count(each.name(), kw, hours);
    }
    double curtailedKw =
        Math.min(
            solarKw, Math.max(0, inverter.floorKw(time, loadsKw) - Arrays.stream(phasesKw).sum()));
    spread(phasesKw, Phase.ALL, curtailedKw);
    count(Site.SOLAR_METER, solarKw - curtailedKw, hours);
    count(Site.GRID_METER, Arrays.stream(phasesKw).sum(), hours);
    for (int phase = 0; phase < phases && phases > 1; phase++) {
      meter(Site.GRID_METER).put(BY_PHASE.get(phase), 1000 * phasesKw[phase]);
    }
    sensors.gridCarries(time, meter(Site.GRID_METER));
    return Series.of(phasesKw);
  }

  private void spread(double[] phasesKw, Phase on, double kw) {
    Arrays.setAll(phasesKw, phase -> phasesKw[phase] + kw * on.shareOf(phase, phases));
  }

  private void count(String source, double kw, double hours) {
    Map<Quantity, Double> meter = meter(source);
    meter.put(Quantity.POWER, 1000 * kw);
    meter.merge(Quantity.IMPORTED, hours * Math.max(0, kw), Double::sum);
    meter.merge(Quantity.EXPORTED, hours * Math.max(0, -kw), Double::sum);
  }

  private Map<Quantity, Double> meter(String source) {
    return meters.computeIfAbsent(source, any -> new EnumMap<>(Quantity.class));
  }
}
