package energy.lull.gateway.faults;

import energy.lull.drivers.DeviceException;
import energy.lull.drivers.Power;
import energy.lull.drivers.PowerSetPoint;
import energy.lull.drivers.Quantity;
import energy.lull.drivers.TimedSwitch;
import energy.lull.drivers.Wiring;
import energy.lull.drivers.virtual.VirtualPlug;
import energy.lull.gateway.model.home.Appliance;
import energy.lull.gateway.model.home.Battery;
import energy.lull.gateway.model.home.Equipment;
import energy.lull.gateway.model.home.Thermal;
import energy.lull.gateway.model.home.Trigger;
import energy.lull.gateway.model.job.Demand;
import energy.lull.gateway.model.job.RunTime;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.simulation.VirtualHouse;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/** A device that lags, vanishes, lies and is switched by hand. It may have a timer of its own. */
final class Plug implements TimedSwitch, PowerSetPoint {
  final Equipment equipment;
  final boolean hasTimer;
  final Measures measures;
  final Tally drawn = new Tally();

  private final Agenda agenda;
  private final VirtualHouse house;
  private final VirtualPlug relay;
  private final boolean tellsFull;
  private final NavigableMap<Instant, Double> kwFrom = new TreeMap<>();
  private Instant goneUntil = Instant.EPOCH;
  private Instant slowUntil = Instant.EPOCH;
  private Instant lyingUntil = Instant.EPOCH;
  private Instant stuckUntil = Instant.EPOCH;
  private Instant meddledUntil = Instant.EPOCH;
  private Instant leasedUntil = Instant.EPOCH;
  private Instant misreadAt = Instant.EPOCH;
  private boolean misreads;
  private Instant resetAt = Instant.EPOCH;
  private Instant lapsedAt = Instant.EPOCH;
  private long timer;

  Plug(Equipment equipment, VirtualHouse house, Agenda agenda) {
    this.equipment = equipment;
    this.house = house;
    relay = house.plug(equipment.name());
    this.agenda = agenda;
    hasTimer = !equipment.takesSetPoint() && agenda.chance(0.5);
    measures = someMeasures();
    tellsFull = hasContact() && agenda.chance(0.5);
    kwFrom.put(Instant.EPOCH, 0.0);
    if (equipment instanceof Battery && agenda.chance(0.5)) {
      house.battery(name()).dropsSetPointAfter(Duration.ofSeconds(agenda.span(120, 3600)));
    }
  }

  boolean serves(Class<? extends Demand> kind) {
    return equipment instanceof Appliance appliance && kind.isInstance(appliance.demand());
  }

  boolean hasContact() {
    return equipment instanceof Appliance appliance
        && appliance.trigger() instanceof Trigger.Contact;
  }

  /** Whether it is a charger that says when the car is full. */
  boolean tellsFull() {
    return tellsFull;
  }

  /** Notes what its load has drawn, and what its firmware has done unasked. */
  void follow() {
    drawn.note(agenda.now(), house.reading(name(), Quantity.IMPORTED));
    if (relayKw() != setKw()) {
      note("its firmware");
      resetAt = agenda.now();
      agenda.wakeAfter(10);
      agenda.wakeAfter(20);
    }
  }

  String name() {
    return equipment.name();
  }

  Wiring wiring() {
    return new Wiring(
        name(),
        hasTimer
            ? Set.of(Wiring.Trait.SWITCH, Wiring.Trait.TIMES_OFF)
            : Set.of(Wiring.Trait.SWITCH, Wiring.Trait.ADJUSTABLE),
        Set.of(),
        on -> this);
  }

  long commands() {
    return timer;
  }

  /** How long a question takes just now. */
  int lag() {
    return agenda.now().isBefore(slowUntil) ? agenda.random.nextInt(1, 13) : 0;
  }

  @Override
  public void setOn(boolean on) throws DeviceException {
    reach();
    timer++;
    leasedUntil = Instant.EPOCH;
    if (!agenda.now().isBefore(stuckUntil)) {
      turn(on, "Lull");
    }
  }

  @Override
  public void setOnFor(boolean on, Duration time) throws DeviceException {
    setOn(on);
    long set = timer;
    // Lull renews it after a third of its time, at a step that must not be left out.
    agenda.wakeAfter(time.toSeconds() / 3);
    leasedUntil = agenda.now().plus(time);
    agenda.after(
        time.toSeconds(),
        () -> {
          if (timer == set) {
            lapsedAt = agenda.now();
            turn(!on, "its timer");
          }
        });
  }

  @Override
  public boolean isOn() throws DeviceException {
    reach();
    boolean wrong = misreads && agenda.now().equals(misreadAt);
    misreads = false;
    return isLit() ^ (wrong || (agenda.now().isBefore(lyingUntil) && agenda.chance(0.3)));
  }

  @Override
  public void setPower(Power power) throws DeviceException {
    reach();
    relay.setPower(power);
    note("Lull");
  }

  @Override
  public Power power() throws DeviceException {
    reach();
    return relay.shownPower();
  }

  void vanish(int seconds) {
    goneUntil = trouble("vanishes", seconds, goneUntil);
  }

  void slowDown(int seconds) {
    slowUntil = trouble("lags", seconds, slowUntil);
  }

  /** It says at times that it is on when it is off, and the other way round. */
  void lie(int seconds) {
    lyingUntil = trouble("lies", seconds, lyingUntil);
    meddledUntil = Times.later(meddledUntil, lyingUntil);
  }

  /** If it is asked just now, that one answer is wrong. */
  void misread() {
    agenda.tell(name() + " misreads its state once");
    misreads = true;
    misreadAt = agenda.now();
    agenda.wakeAfter(10);
  }

  /** It confirms commands, and does nothing. */
  void stick(int seconds) {
    stuckUntil = trouble("sticks", seconds, stuckUntil);
    meddledUntil = Times.later(meddledUntil, stuckUntil);
  }

  void press() {
    timer++;
    leasedUntil = Instant.EPOCH;
    turn(!isLit(), "a hand");
    meddledUntil = Times.later(meddledUntil, agenda.now());
    agenda.wakeAfter(10);
    agenda.wakeAfter(20);
  }

  boolean isLit() {
    return relay.isLit();
  }

  Instant leasedUntil() {
    return leasedUntil;
  }

  /** When its timer last ran out. */
  Instant lapsedAt() {
    return lapsedAt;
  }

  /** What it is set to. */
  double setKw() {
    return kwFrom.lastEntry().getValue();
  }

  /** What its load really draws. */
  double drawsKw() {
    return house.reading(name(), Quantity.POWER) / 1000;
  }

  Instant lyingUntil() {
    return lyingUntil;
  }

  boolean isGone() {
    return agenda.now().isBefore(goneUntil);
  }

  /** When its firmware last switched it unasked. */
  Instant resetAt() {
    return resetAt;
  }

  /** Whether a command may need more than one tick just now. */
  boolean isSlow() {
    return !agenda.now().isAfter(slowUntil.plusSeconds(15)) || agenda.now().equals(misreadAt);
  }

  /** The last moment at which it did or said what Lull had not told it to. */
  Instant meddledUntil() {
    return meddledUntil;
  }

  Instant troubledUntil() {
    return Times.later(meddledUntil, goneUntil);
  }

  long secondsOn(Instant from, Instant until) {
    long seconds = 0;
    for (Instant at = from; at.isBefore(until); ) {
      Instant end = Times.earlier(until, Objects.requireNonNullElse(kwFrom.higherKey(at), until));
      seconds += kwFrom.floorEntry(at).getValue() == 0 ? 0 : Duration.between(at, end).toSeconds();
      at = end;
    }
    return seconds;
  }

  @Override
  public String toString() {
    return name()
        + " ("
        + measures
        + (hasTimer ? ", timer" : "")
        + (tellsFull ? ", tells full" : "")
        + ", draws "
        + Math.round(1000 * drawsKw())
        + " W"
        + ")";
  }

  private Measures someMeasures() {
    List<Measures> kinds = new ArrayList<>(List.of(Measures.COUNTER, Measures.POWER));
    if (equipment instanceof Thermal || serves(RunTime.class)) {
      kinds.addAll(List.of(Measures.NOTHING, Measures.ZERO_WATTS));
    } else if (equipment instanceof Appliance appliance
        && appliance.trigger().equals(Trigger.SCHEDULE)) {
      kinds.add(Measures.NOTHING);
    }
    return agenda.oneOf(kinds);
  }

  private Instant trouble(String what, int seconds, Instant until) {
    agenda.tell(name() + " " + what + " for " + seconds + " s");
    agenda.wakeAfter(seconds + 10L);
    return Times.later(until, agenda.now().plusSeconds(seconds));
  }

  private void turn(boolean on, String who) {
    if (on != isLit()) {
      relay.pressButton();
      note(who);
    }
  }

  private double relayKw() {
    return !isLit() ? 0 : (equipment.takesSetPoint() ? relay.shownPower() : equipment.peak()).kw();
  }

  private void note(String who) {
    double kw = relayKw();
    if (kw != setKw()) {
      kwFrom.put(agenda.now(), kw);
      agenda.tell(name() + " is " + (isLit() ? "on at " + kw + " kW" : "off") + ", by " + who);
    }
  }

  private void reach() throws DeviceException {
    if (isGone()) {
      throw new DeviceException("it does not answer");
    }
  }
}
