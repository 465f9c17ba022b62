package energy.lull.gateway.faults;

import energy.lull.gateway.config.Config;
import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.model.home.Battery;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.home.Site;
import energy.lull.gateway.model.job.Charge;
import energy.lull.gateway.model.job.Cycle;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.simulation.VirtualHouse;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/** One home, its gateway, and all that can go wrong around them. */
final class World implements AutoCloseable {
  /** The daemon ticks each second. Here, quiet stretches go by in steps of so many. */
  private static final int QUIET_STEP = 60;

  /** The same while none of Lull's loads runs and nothing has happened for so long. */
  private static final int IDLE_STEP = 300;

  final Agenda agenda;
  final Home home;
  final boolean paysForPeak;
  final VirtualHouse house;
  final List<Plug> plugs;
  final Sensors sensors;
  final Mains mains;
  final Box box;
  final Market market;
  final Aggregator aggregator;
  final List<Machine> machines;
  final List<CarOwner> owners;
  final JobLog jobs;

  private final String yaml;
  private final Map<String, Instant> commandedAt = new HashMap<>();
  private final Map<String, Instant> overriddenAt = new HashMap<>();
  private final Map<String, Instant> shedAt = new HashMap<>();
  private final Map<String, Instant> dealStarts = new HashMap<>();
  private Instant meterDoubtedAt = Instant.EPOCH;
  private long steps;

  World(long seed, Path database) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    yaml = RandomHome.yaml(random);
    Config config = Config.parse(yaml, Path.of("home.yaml"));
    home = config.home();
    paysForPeak = yaml.contains(RandomHome.CAPACITY);
    agenda =
        new Agenda(
            random,
            Instant.parse("2026-01-01T00:00:00Z").plusSeconds(random.nextInt(365 * 86_400)));
    house = new VirtualHouse(home, this::isHeard).withMeteringPlugs().withHysteresis();
    house.liveUntil(agenda.now());
    plugs = home.equipment().stream().map(each -> new Plug(each, house, agenda)).toList();
    mains = new Mains(this);
    sensors = new Sensors(this);
    box = new Box(config, database, plugs, agenda);
    market = new Market(this, config.pushedPrices() == null);
    aggregator = new Aggregator(agenda);
    jobs = new JobLog(agenda);
    machines =
        plugs.stream()
            .filter(plug -> plug.serves(Cycle.class))
            .map(plug -> new Machine(this, plug))
            .toList();
    // Nothing could tell an awkward car on a charger that measures nothing, so that one is ideal.
    owners =
        plugs.stream()
            .filter(plug -> plug.serves(Charge.class) && plug.measures.isTrue())
            .map(plug -> new CarOwner(this, plug))
            .toList();
  }

  /**
   * Lives through so many days, and checks every promise after every step. Returns the first breach
   * of each promise, with what led up to it.
   */
  List<AssertionError> live(int days) {
    List<Promise> promises = new ArrayList<>(Promise.all(this));
    List<AssertionError> breaches = new ArrayList<>();
    new Mischief(this).begin();
    try {
      for (Instant end = agenda.now().plus(Duration.ofDays(days));
          agenda.now().isBefore(end);
          steps++) {
        Instant next = step();
        for (Promise promise : List.copyOf(promises)) {
          try {
            promise.check();
          } catch (AssertionError e) {
            promises.remove(promise);
            breaches.add(breach(promise.getClass().getSimpleName(), e));
          }
        }
        machines.forEach(Machine::follow);
        agenda.moveTo(agenda.next(next));
        house.liveUntil(agenda.now());
      }
    } catch (AssertionError | RuntimeException e) {
      breaches.add(breach("The run", e));
    }
    return breaches;
  }

  long steps() {
    return steps;
  }

  void commanded(String appliance) {
    commandedAt.put(appliance, agenda.now());
  }

  Instant commandedAt(Plug plug) {
    return commandedAt.getOrDefault(plug.name(), Instant.EPOCH);
  }

  Instant overriddenAt(Plug plug) {
    return overriddenAt.getOrDefault(plug.name(), Instant.EPOCH);
  }

  /** When the fuse last held it back. */
  Instant shedAt(Plug plug) {
    return shedAt.getOrDefault(plug.name(), Instant.EPOCH);
  }

  /** How far a charge may be off. Without a counter, Lull has to guess across a restart. */
  double slackKwh(Plug charger, Instant from) {
    boolean guessed = charger.measures == Measures.POWER && !box.diedAt().isBefore(from);
    return (guessed ? 4 : 1) * Promise.slackKwh(charger.equipment.peak());
  }

  Plug plug(String name) {
    return plugs.stream().filter(plug -> plug.name().equals(name)).findFirst().orElseThrow();
  }

  Optional<Machine> machine(Plug plug) {
    return machines.stream().filter(machine -> machine.plug.equals(plug)).findFirst();
  }

  Optional<CarOwner> owner(Plug plug) {
    return owners.stream().filter(owner -> owner.charger.equals(plug)).findFirst();
  }

  /** The last moment at which Lull could not be expected to have this device in hand. */
  Instant troubledUntil(Plug plug) {
    return Times.later(plug.troubledUntil(), box.troubledUntil());
  }

  /** The same for the whole home, with its meter. */
  Instant troubledUntil() {
    return plugs.stream().map(this::troubledUntil).reduce(meterTroubledUntil(), Times::later);
  }

  /** The last moment at which the grid meter was silent, wrong, or not yet trusted again. */
  Instant meterTroubledUntil() {
    return Promise.latest(
        sensors.silentUntil(Site.GRID_METER), sensors.meterWrong().doneBy(), meterDoubtedAt);
  }

  /** Since when nothing that outranks a deadline has stood in this device's way. */
  Instant freeSince(Plug plug) {
    return Promise.latest(
        troubledUntil(plug),
        aggregator.limitedUntil(),
        overriddenAt(plug),
        shedAt(plug),
        dealStarts.getOrDefault(plug.name(), Instant.EPOCH));
  }

  @Override
  public void close() {
    box.close();
  }

  /** Returns when the next step is due, unless the agenda has something sooner. */
  private Instant step() {
    Instant now = agenda.now();
    // What the last step left has held until now.
    box.snapshot().ifPresent(this::follow);
    agenda.runDue();
    market.poll();
    box.life().ifPresent(sensors::report);
    plugs.forEach(Plug::follow);
    box.tick(aggregator.takeArrived()).forEach(aggregator::hear);
    // This also lets the house take up what has just been switched.
    Instant houseChanges = house.nextAct(now);
    plugs.forEach(Plug::follow);
    owners.forEach(CarOwner::follow);
    mains.follow();
    sensors.follow();
    box.snapshot().ifPresent(this::follow);

    int longest = isIdle() ? IDLE_STEP : QUIET_STEP;
    Instant latest = Instant.ofEpochSecond((now.getEpochSecond() / longest + 1) * longest);
    if (box.life().isEmpty()) {
      return latest;
    }
    // The house asks for each second of an overload, which is wasted on one that cannot be cured.
    boolean hopeless =
        mains.isOver()
            && agenda.since(sensors.glitchedAt()) > 60
            && (agenda.since(troubledUntil()) <= 0
                || plugs.stream().noneMatch(mains::isOverloadedBy));
    return Stream.of(
            hopeless ? now.plusSeconds(10) : houseChanges, sensors.nextReport(), box.nextChange())
        .reduce(latest, Times::earlier);
  }

  private boolean isIdle() {
    return agenda.since(Promise.latest(sensors.changedAt(), troubledUntil())) > IDLE_STEP
        && plugs.stream()
            .noneMatch(
                plug ->
                    plug.equipment instanceof Battery
                        || plug.drawsKw() > 0.01
                        || (plug.isLit() && !plug.serves(Cycle.class)));
  }

  private void follow(Snapshot snapshot) {
    jobs.follow(snapshot);
    for (Snapshot.DeviceStatus device : snapshot.devices()) {
      if (device.override() != null) {
        overriddenAt.put(device.appliance(), agenda.now());
      }
      if (device.heldForFuse()) {
        shedAt.put(device.appliance(), agenda.now());
      }
    }
    // An offer is accepted before the car's speed is known, and leaves no time for a trial run.
    owners.forEach(
        owner ->
            Promise.openJobs(snapshot, owner.charger)
                .flatMap(report -> Stream.ofNullable(report.job().deal()))
                .filter(deal -> !deal.start().isAfter(agenda.now()))
                .forEach(deal -> dealStarts.put(owner.charger.name(), deal.start())));
    if (MeterIsChecked.isDoubted(snapshot)) {
      meterDoubtedAt = agenda.now();
    }
  }

  private boolean isHeard(String source) {
    return sensors.isHeard(source);
  }

  private AssertionError breach(String of, Throwable cause) {
    return new AssertionError(
        String.join(
            "\n",
            of + ": " + (cause instanceof AssertionError ? cause.getMessage() : cause),
            yaml,
            plugs.toString(),
            sensors.toString(),
            agenda.story(),
            agenda.now() + " (now)"),
        cause);
  }
}
