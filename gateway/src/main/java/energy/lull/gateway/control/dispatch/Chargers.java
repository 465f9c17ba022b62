package energy.lull.gateway.control.dispatch;

import energy.lull.drivers.Power;
import energy.lull.drivers.Quantity;
import energy.lull.gateway.control.actuation.Actuators;
import energy.lull.gateway.control.jobs.JobBook;
import energy.lull.gateway.control.jobs.Learned;
import energy.lull.gateway.control.limits.DemandResponse;
import energy.lull.gateway.control.metering.JobMeter;
import energy.lull.gateway.model.home.Appliance;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.home.Site;
import energy.lull.gateway.model.home.Trigger;
import energy.lull.gateway.model.job.Demand;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.job.JobState;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.rules.metering.Reading;
import energy.lull.gateway.rules.metering.Readings;
import energy.lull.gateway.rules.schedule.Cars;
import energy.lull.gateway.rules.schedule.JobSpecs;
import energy.lull.gateway.text.Arg;
import energy.lull.gateway.text.Message;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Follows the cars at the chargers: whether they are there, awake or full, and what they take. */
public final class Chargers {
  /** How long a job that was created by plugging in survives while the car is unplugged. */
  private static final Duration SHORT_UNPLUGGING = Duration.ofMinutes(10);

  /** Long enough to put a plug back in, but too short to change cars. */
  private static final Duration REPLUGGING = Duration.ofSeconds(45);

  /** A car that takes no current causes a warning once its job has less slack than this. */
  private static final Duration AT_RISK = Duration.ofHours(1);

  /** A trial charge counts from this length, since a car takes a while to start. */
  private static final Duration ENOUGH_OF_A_TRIAL = Cars.TRIAL.minusSeconds(30);

  private final Home home;
  private final Readings readings;
  private final JobMeter meter;
  private final JobBook jobs;
  private final Actuators actuators;
  private final DemandResponse response;
  private final Learned learned;
  private final Runnable onChange;
  private final Map<String, Instant> goneSince = new HashMap<>();
  private final Map<String, UptakeWatch> uptakes = new HashMap<>();
  private final Set<String> leftFull = new HashSet<>();
  private Map<String, CarState> states = Map.of();
  private Cars cars = Cars.NONE;

  /** {@code onChange} is called for each change that calls for a new plan. */
  public Chargers(
      Home home,
      Readings readings,
      JobMeter meter,
      JobBook jobs,
      Actuators actuators,
      DemandResponse response,
      Learned learned,
      Runnable onChange) {
    this.response = response;
    this.home = home;
    this.readings = readings;
    this.meter = meter;
    this.jobs = jobs;
    this.actuators = actuators;
    this.learned = learned;
    this.onChange = onChange;
  }

  public Cars cars() {
    return cars;
  }

  /** Whether its car is full, or was when it was last plugged in. */
  public boolean isFull(Job job) {
    return stateOf(job) == CarState.FULL || leftFull.contains(job.id());
  }

  public CarState stateOf(Job job) {
    return states.getOrDefault(job.id(), CarState.READY);
  }

  public void advance(Instant now) {
    for (Appliance charger : home.appliances()) {
      if (charger.demand().isCountedInEnergy()) {
        followPlug(charger, now);
        jobs.underWay(charger.name())
            .filter(Job::isMeasuredCharge)
            .ifPresent(job -> learn(job, now));
      }
    }
    Map<String, CarState> next = new HashMap<>();
    Set<String> measured = new HashSet<>();
    Set<String> untried = new HashSet<>();
    for (Job job : jobs.all()) {
      if (job.demand().isCountedInEnergy()) {
        boolean gone =
            goneSince.containsKey(job.appliance()) && !job.window().notBefore().isAfter(now);
        boolean saysFull = readings.value(job.appliance(), Quantity.FULL, now).orElse(0.0) != 0;
        next.put(job.id(), gone ? CarState.GONE : CarState.of(job, saysFull));
        if (meter.measures(job.appliance(), now)) {
          measured.add(job.id());
          if (!gone
              && mayExceedThePlan(job)
              && job.ran(now).duration().compareTo(ENOUGH_OF_A_TRIAL) < 0) {
            untried.add(job.id());
          }
        }
      }
    }
    states = next;
    uptakes.keySet().retainAll(next.keySet());
    leftFull.retainAll(next.keySet());
    Cars before = cars;
    cars =
        new Cars(
            measured,
            untried,
            next.keySet().stream()
                .filter(id -> next.get(id) == CarState.FULL || leftFull.contains(id))
                .collect(Collectors.toSet()));
    if (!cars.equals(before)) {
      onChange.run();
    }
  }

  /**
   * The current to offer regardless of the plan, outside quiet hours and limits. It applies to a
   * car that has stopped by itself, to one on its trial charge, and to a sleeping one that the plan
   * has on.
   */
  Optional<Power> offerTo(Job job, Power planned, Instant now) {
    CarState state = stateOf(job);
    Demand charge = job.demand();
    boolean stays =
        job.state().isUnderWay()
            && !response.isLimited(job.appliance(), now)
            && !home.applianceOf(job).isQuietAt(now.atZone(home.zone()).toLocalTime())
            && (state == CarState.FULL
                || cars.untried().contains(job.id())
                || (state == CarState.FILLING && !job.restedFor(now).isZero())
                || (state == CarState.ASLEEP && planned.isOn()));
    return stays && charge.isCountedInEnergy()
        ? Optional.of(mayExceedThePlan(job) ? charge.peak() : charge.settingFor(planned))
        : Optional.empty();
  }

  public Optional<Message> note(Job job) {
    return switch (stateOf(job)) {
      case GONE -> Optional.of(Message.of("car.gone"));
      case ASLEEP -> Optional.of(Message.of("car.asleep"));
      default -> Optional.empty();
    };
  }

  /** The warning for a car that has to begin soon, and does not. */
  public Optional<Message> risk(Job job, Instant now) {
    if (note(job).isEmpty()) {
      return Optional.empty();
    }
    Duration needed = job.remaining(now).duration();
    boolean droveOff =
        stateOf(job) == CarState.GONE && (isUsual(job) || leftFull.contains(job.id()));
    if (droveOff
        || Times.isNegligible(needed)
        || !now.plus(needed).plus(AT_RISK).isAfter(job.window().doneBy())) {
      return Optional.empty();
    }
    Arg[] args = {Arg.duration(needed), Arg.time(job.window().doneBy(), home.formats())};
    return Optional.of(
        stateOf(job) == CarState.GONE
            ? Message.of("car.gone_too_long", args)
            : Message.of("car.asleep_too_long", args));
  }

  public Stream<Instant> nextChanges(Instant now) {
    return Stream.concat(
        goneSince.values().stream()
            .flatMap(since -> Stream.of(since.plus(REPLUGGING), since.plus(SHORT_UNPLUGGING))),
        jobs.all().stream()
            .filter(job -> cars.untried().contains(job.id()) && !job.ran(now).isEmpty())
            .map(job -> now.plus(ENOUGH_OF_A_TRIAL).minus(job.ran(now).duration())));
  }

  private void followPlug(Appliance charger, Instant now) {
    String name = charger.name();
    Double contact = readings.value(name, Quantity.CONTACT, now).orElse(null);
    if (contact == null) {
      return;
    }
    actuators.actuator(name).carIs(contact != 0, now);
    if (contact != 0) {
      goneSince.remove(name);
      jobs.of(name).forEach(job -> leftFull.remove(job.id()));
      return;
    }
    Instant since = goneSince.computeIfAbsent(name, any -> now);
    for (Job job : jobs.of(name)) {
      if (stateOf(job) == CarState.FULL) {
        leftFull.add(job.id());
      }
      boolean usual = isUsual(job) && !job.spec().madeAt().isAfter(since);
      // Another car may be plugged in next, and must get a whole job, not the rest of this one.
      boolean spent =
          usual
              && job.ran(now).duration().compareTo(Cars.LAST_STRETCH) > 0
              && actuators.override(name).isEmpty();
      boolean full = leftFull.contains(job.id());
      if ((usual || full) && !now.isBefore(since.plus(spent ? REPLUGGING : SHORT_UNPLUGGING))) {
        jobs.close(job, full && !job.ran(now).isEmpty() ? JobState.DONE : JobState.SKIPPED, now);
      }
    }
  }

  /**
   * Whether the job is the default one that plugging in creates, with nothing that a person asked
   * for.
   */
  private boolean isUsual(Job job) {
    Appliance charger = home.applianceOf(job);
    Demand usual = charger.demand();
    return charger.trigger() instanceof Trigger.Contact
        && job.demand().isCountedInEnergy()
        && job.demand().energy().equals(usual.energy())
        && job.window()
            .equals(new JobSpecs(home).triggered(charger, usual, job.spec().madeAt()).window());
  }

  private void learn(Job job, Instant now) {
    Reading drawn = readings.fresh(job.appliance(), Quantity.POWER, now).orElse(null);
    if (drawn != null && job.progress().power().isOn()) {
      Demand charge = job.demand();
      boolean early =
          job.ran(now).kwh() < charge.energy().kwh() / 4 || cars.untried().contains(job.id());
      uptakes
          .computeIfAbsent(job.id(), any -> new UptakeWatch())
          .after(charge, job.progress().power(), job.progress().since(), drawn)
          .ifPresent(
              uptake -> {
                jobs.update(job.with(job.spec().of(charge.with(uptake))));
                // Learn only early in a charge, since a car slows down as it fills up.
                if (early) {
                  learned.put(job.appliance(), uptake);
                }
              });
    }
  }

  /**
   * Whether a guard would catch a charge above the plan. None does for a group's limit, or for the
   * fuse of a home without a meter.
   */
  private boolean mayExceedThePlan(Job job) {
    Site site = home.site();
    return (site.metered() || site.fuse() == null)
        && site.groups().stream().noneMatch(group -> group.members().contains(job.appliance()));
  }
}
