package energy.lull.gateway.faults;

import energy.lull.drivers.Power;
import energy.lull.gateway.model.home.Appliance;
import energy.lull.gateway.model.home.Phase;
import energy.lull.gateway.model.job.Charge;
import energy.lull.gateway.model.job.Energy;
import energy.lull.gateway.model.time.DailyHours;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.simulation.VirtualCar;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Optional;

/** Comes home on most days with some car, plugs it in, and leaves after the deadline. */
final class CarOwner {
  /** Cars can be changed in so many seconds. */
  private static final int SWAP = 45;

  final Plug charger;
  final Charge usual;

  private final World world;
  private final Agenda agenda;
  private final VirtualCar car;
  private final DailyHours hours;
  private VirtualCar.Session session = VirtualCar.Session.ORDINARY;
  private Stay stay;
  private Instant unpluggedAt = Instant.EPOCH;
  private Instant fullAt = Instant.EPOCH;
  private Instant swappableAt = Instant.EPOCH;

  /** The car is at home from a time on, and is wanted by the window's end. */
  record Stay(Instant from, Window window, VirtualCar.Session session) {}

  CarOwner(World world, Plug charger) {
    this.world = world;
    this.charger = charger;
    agenda = world.agenda;
    Appliance appliance = (Appliance) charger.equipment;
    usual = (Charge) appliance.demand();
    hours = appliance.schedule().get(0).window();
    car = world.house.car(charger.name());
    disconnect();
    comeHomeOn(LocalDate.ofInstant(agenda.now(), world.home.zone()));
  }

  /** Empty while the car is away. A moment without the cable ends no stay. */
  Optional<Stay> stay() {
    return Optional.ofNullable(stay);
  }

  VirtualCar.Session session() {
    return session;
  }

  /** The last moment at which the car was away. */
  Instant awayUntil() {
    return stay == null ? agenda.now() : stay.from();
  }

  Instant unpluggedAt() {
    return unpluggedAt;
  }

  /** The last moment at which it was there and full, or left with no contact to tell of it. */
  Instant fullAt() {
    return fullAt;
  }

  /** How long this car needs for so much. Under a fuse it can count on the lowest power only. */
  Duration needs(double kwh) {
    Power offer = world.home.site().fuse() == null ? usual.max() : usual.min();
    return new Energy(kwh).timeAt(new Power(1000 * session.takesKw(offer))).plus(session.sleeps());
  }

  /** The last moment at which it had been unplugged for so long that another car might be next. */
  Instant swappableAt() {
    return swappableAt;
  }

  void follow() {
    swappableAt =
        !car.isPluggedIn() && agenda.since(unpluggedAt) >= SWAP - 1 ? agenda.now() : swappableAt;
    fullAt = stay != null && car.isFull() ? agenda.now() : fullAt;
  }

  void unplugBriefly(int seconds) {
    if (stay != null && charger.hasContact() && car.isPluggedIn()) {
      agenda.tell("the car is unplugged for " + seconds + " s");
      Stay same = stay;
      disconnect();
      agenda.after(
          seconds,
          () -> {
            if (same.equals(stay)) {
              car.plugInAgain();
              agenda.wakeEachSecond(3);
            }
          });
    }
  }

  private void comeHomeOn(LocalDate day) {
    Window window = hours.on(day, world.home.zone());
    long early = -agenda.since(window.notBefore()) - 600;
    if (early > 0 && agenda.chance(0.9)) {
      long arrives = early + (agenda.chance(0.5) ? 0 : agenda.span(600, 3 * 3600));
      long leaves =
          -agenda.since(window.doneBy())
              + (agenda.chance(0.1) ? -agenda.span(60, 7200) : agenda.span(60, 3 * 3600));
      agenda.after(arrives, () -> arrive(window));
      agenda.after(leaves, this::leave);
    }
    agenda.after(Math.max(0, early), () -> comeHomeOn(day.plusDays(1)));
  }

  private void arrive(Window window) {
    session = someCar();
    stay = new Stay(agenda.now(), window, session);
    agenda.tell("the car is plugged in: " + session);
    car.plugIn(session);
    agenda.wakeEachSecond(3);
  }

  private void leave() {
    agenda.tell("the car leaves");
    stay = null;
    fullAt = charger.hasContact() ? fullAt : agenda.now();
    disconnect();
  }

  /** To a charger without a contact, no car is the same as a car that takes nothing. */
  private void disconnect() {
    unpluggedAt = agenda.now();
    if (charger.hasContact()) {
      car.unplug();
    } else {
      car.plugIn(session.withRoomFor(0));
    }
    agenda.wakeEachSecond(3);
  }

  private VirtualCar.Session someCar() {
    VirtualCar.Session ordinary = VirtualCar.Session.ORDINARY;
    return switch (agenda.random.nextInt(9)) {
      case 0, 1 ->
          world.home.site().phaseOf(charger.name()) == Phase.ALL ? ordinary.onOnePhase() : ordinary;
      case 2 -> ordinary.takingAtMost(agenda.random.nextDouble(3.7, usual.max().kw()));
      case 3 -> ordinary.withRoomFor(agenda.random.nextDouble() * usual.wanted().kwh());
      case 4 -> ordinary.withRoomFor(0);
      case 5 -> ordinary.sleeping(Duration.ofSeconds(agenda.span(60, 1800)));
      default -> ordinary;
    };
  }
}
