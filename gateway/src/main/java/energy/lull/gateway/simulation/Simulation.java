package energy.lull.gateway.simulation;

import energy.lull.drivers.Device;
import energy.lull.gateway.control.Controller;
import energy.lull.gateway.control.port.Devices;
import energy.lull.gateway.control.port.Inbox;
import energy.lull.gateway.control.port.Journal;
import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.device.DeviceBank;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.tariff.Tariff;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.rules.schedule.Outlook;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * A gateway whose clock leaps from one event to the next. The planner and the devices run inline,
 * so the same inputs give the same run.
 */
public final class Simulation implements InstantSource {
  private final Inbox inbox = new Inbox();
  private final Controller controller;
  private final List<Actor> actors = new ArrayList<>();

  private volatile Instant now;

  /**
   * Something in the world around the gateway. It acts before each tick, at least each quarter
   * hour.
   */
  @FunctionalInterface
  public interface Actor {
    void act(Instant now, Snapshot seen, Inbox inbox);

    /** When it next has to act, given the outputs that the last tick left. */
    default Instant nextAct(Instant now) {
      return Instant.MAX;
    }
  }

  /** Makes a gateway that has not ticked yet; {@code devices} gives each appliance's by name. */
  public Simulation(
      Home home, Tariff tariff, Journal journal, Function<String, Device> devices, Instant start) {
    this(
        home,
        tariff,
        journal,
        (clock, inbox) -> DeviceBank.inline(home, devices, clock, inbox),
        start);
  }

  /** The same, with any devices that answer at once. */
  public Simulation(
      Home home,
      Tariff tariff,
      Journal journal,
      BiFunction<InstantSource, Inbox, Devices> devices,
      Instant start) {
    now = start;
    controller =
        new Controller(
            home, tariff, journal, devices.apply(() -> now, inbox), inbox, Runnable::run);
  }

  /** The same, in a virtual house. */
  public Simulation(Home home, Tariff tariff, Journal journal, VirtualHouse house, Instant start) {
    this(home, tariff, journal, house::device, start);
    add(house);
  }

  public void goUnwatched() {
    controller.goUnwatched();
  }

  public void planEvery(Duration interval) {
    controller.planEvery(interval);
  }

  public void foresee(Outlook truth) {
    controller.foresee(truth);
  }

  public void add(Actor actor) {
    actors.add(actor);
  }

  @Override
  public Instant instant() {
    return now;
  }

  public Inbox inbox() {
    return inbox;
  }

  public Snapshot snapshot() {
    return controller.snapshot();
  }

  /** Ticks now, at each moment in between at which something is due, and at the end. */
  public void runUntil(Instant end) {
    tickAt(now);
    while (now.isBefore(end)) {
      tickAt(
          actors.stream()
              .map(actor -> actor.nextAct(now))
              .reduce(Times.earlier(controller.nextChange(now), end), Times::earlier));
    }
  }

  /** Sets the clock, forward or back, and ticks there. */
  public void tickAt(Instant time) {
    now = time;
    actors.forEach(actor -> actor.act(time, controller.snapshot(), inbox));
    do {
      controller.tick(time);
    } while (!inbox.isEmpty());
  }

  /** Another simulation takes over. */
  public void end() {
    controller.end();
  }

  /** Puts the devices in their safe states, as on SIGTERM. */
  public void stop() {
    controller.handOver();
    tickAt(now);
  }
}
