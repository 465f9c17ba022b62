package energy.lull.gateway.faults;

import energy.lull.drivers.Quantity;
import energy.lull.gateway.model.home.Appliance;
import energy.lull.gateway.model.home.Site;
import energy.lull.gateway.model.home.Thermal;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.simulation.VirtualSensors;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The house's meters and thermometers, which are late, fall silent, glitch or are wrong. */
final class Sensors {
  /** A change of so much is reported second by second. */
  private static final double STEP_KW = 0.25;

  /** After those seconds, readings thin out. */
  private static final List<Integer> FURTHER_READINGS = List.of(10, 20, 45, 60);

  private final World world;
  private final Agenda agenda;
  private final VirtualSensors shown;
  private final List<String> mayFallSilent = new ArrayList<>(List.of(Site.GRID_METER));
  private final Map<String, Instant> silentUntil = new HashMap<>();
  private final Map<String, Instant> silentSince = new HashMap<>();
  private final Map<String, Double> lastKw = new HashMap<>();
  private final int meterSeconds;
  private Instant changedAt = Instant.EPOCH;
  private Instant glitchedAt = Instant.EPOCH;
  private Window meterWrong = new Window(Instant.EPOCH, Instant.EPOCH.plusSeconds(1));
  private Life reportedTo;

  Sensors(World world) {
    this.world = world;
    agenda = world.agenda;
    shown = world.house.sensors();
    world.home.thermals().forEach(thermal -> mayFallSilent.add(thermal.name()));
    world.plugs.forEach(this::fit);
    int delay = world.home.site().metered() && agenda.chance(0.6) ? agenda.span(1, 11) : 0;
    int period = 1 + agenda.random.nextInt(Math.max(1, delay));
    shown.delayMeter(
        Duration.ofSeconds(Math.max(0, delay + 1L - period)), Duration.ofSeconds(period));
    meterSeconds = delay;
  }

  /** How late the grid meter is at worst. */
  int meterSeconds() {
    return meterSeconds;
  }

  void silence(int seconds) {
    String source = agenda.oneOf(mayFallSilent);
    agenda.tell("the sensor of " + source + " is silent for " + seconds + " s");
    if (!isSilent(source)) {
      silentSince.put(source, agenda.now());
    }
    silentUntil.merge(source, agenda.now().plusSeconds(seconds), Times::later);
    agenda.wakeAfter(seconds);
  }

  /** One wrong reading between right ones: a spike, a power-on value, or a counter's drop-out. */
  void glitch() {
    Plug plug = agenda.oneOf(world.plugs);
    if (world.box.life().isEmpty() || agenda.since(glitchedAt) < 60) {
      return;
    }
    glitchedAt = agenda.now();
    String source = agenda.chance(0.3) ? Site.GRID_METER : plug.name();
    if (source.equals(plug.name()) && plug.equipment instanceof Thermal) {
      glitch(source, Quantity.TEMPERATURE, List.of(Double.NaN, -127.0, 0.0, 85.0));
    } else if (agenda.chance(0.4)) {
      glitch(source, Quantity.IMPORTED, List.of(Double.NaN, 0.0, 65_535.0));
    } else {
      boolean byPhase = source.equals(Site.GRID_METER) && world.home.site().phases() > 1;
      glitch(
          source,
          byPhase ? Quantity.POWER_L1 : Quantity.POWER,
          List.of(Double.NaN, 0.0, 9_000.0, 20_000.0, 65_535.0));
    }
  }

  void restartCounter() {
    String source = agenda.chance(0.3) ? Site.GRID_METER : agenda.oneOf(world.plugs).name();
    agenda.tell("the counter of " + source + " begins again at zero");
    shown.restartCounters(source);
  }

  /** The grid meter is reversed, in kW, or frozen. */
  void spoilMeter(int seconds) {
    if (isMeterWrong()) {
      return;
    }
    double factor = agenda.oneOf(List.of(-1.0, 0.001, 0.0));
    agenda.tell(
        "the meter is " + (factor == 0 ? "frozen" : "times " + factor) + " for " + seconds + " s");
    if (factor == 0) {
      shown.freeze(Site.GRID_METER);
    } else {
      shown.scale(Site.GRID_METER, factor);
    }
    meterWrong = new Window(agenda.now(), agenda.now().plusSeconds(seconds));
    agenda.after(
        seconds,
        () -> {
          agenda.tell("the meter is mended");
          shown.mend(Site.GRID_METER);
          changedAt = agenda.now();
        });
  }

  void report(Life life) {
    if (!life.equals(reportedTo)) {
      reportedTo = life;
      changedAt = agenda.now();
    }
    world.house.act(agenda.now(), life.controller().snapshot(), life.inbox);
    follow();
  }

  /** Notes whether any power has jumped since the last call. */
  void follow() {
    world.plugs.forEach(plug -> follow(plug.name(), plug.drawsKw()));
    if (world.home.site().fuse() != null) {
      follow(Site.GRID_METER, world.mains.kw());
    }
  }

  /**
   * A real meter reports each second. Those seconds are left out in which it has nothing to say.
   */
  Instant nextReport() {
    long settled = agenda.since(changedAt) - meterSeconds;
    if (settled < 4) {
      return agenda.now().plusSeconds(1);
    }
    return FURTHER_READINGS.stream()
        .filter(seconds -> seconds > settled)
        .findFirst()
        .map(seconds -> agenda.now().plusSeconds(seconds - settled))
        .orElse(Instant.MAX);
  }

  /** Whether a source's readings reach the gateway. */
  boolean isHeard(String source) {
    return !isSilent(source)
        && world.plugs.stream()
            .filter(plug -> plug.name().equals(source) && plug.equipment instanceof Appliance)
            .noneMatch(plug -> plug.isGone() || plug.measures == Measures.NOTHING);
  }

  /** Since when nothing at all has come from it; now, if it works. */
  Instant silentSince(String source) {
    return isSilent(source) ? silentSince.get(source) : agenda.now();
  }

  Instant silentUntil(String source) {
    return silentUntil.getOrDefault(source, Instant.EPOCH);
  }

  Instant changedAt() {
    return changedAt;
  }

  Instant glitchedAt() {
    return glitchedAt;
  }

  /** The latest time in which the grid meter was wrong, which may not be over. */
  Window meterWrong() {
    return meterWrong;
  }

  boolean isMeterWrong() {
    return meterWrong.contains(agenda.now());
  }

  @Override
  public String toString() {
    return "the meter is up to " + meterSeconds + " s late";
  }

  private boolean isSilent(String source) {
    return agenda.now().isBefore(silentUntil(source));
  }

  private void follow(String source, double kw) {
    Double before = lastKw.put(source, kw);
    if (before != null && Math.abs(kw - before) > STEP_KW) {
      changedAt = agenda.now();
    }
  }

  private void glitch(String source, Quantity quantity, List<Double> values) {
    double value = agenda.oneOf(values);
    agenda.tell("the sensor of " + source + " says " + quantity + " " + value + " once");
    shown.glitch(source, quantity, value);
  }

  private void fit(Plug plug) {
    List<Quantity> lacks = new ArrayList<>();
    if (plug.measures != Measures.COUNTER) {
      lacks.addAll(List.of(Quantity.IMPORTED, Quantity.EXPORTED));
    }
    if (plug.measures == Measures.NOTHING) {
      lacks.add(Quantity.POWER);
    }
    if (!plug.hasContact()) {
      lacks.add(Quantity.CONTACT);
    }
    if (!plug.tellsFull()) {
      lacks.add(Quantity.FULL);
    }
    if (plug.measures == Measures.ZERO_WATTS) {
      shown.measureNothing(plug.name());
    } else {
      shown.leaveOut(plug.name(), lacks.toArray(Quantity[]::new));
    }
  }
}
