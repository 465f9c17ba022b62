package energy.lull.gateway.control.metering;

import energy.lull.drivers.Power;
import energy.lull.gateway.control.actuation.Actuator;
import energy.lull.gateway.control.actuation.Actuators;
import energy.lull.gateway.control.actuation.RelayCheck;
import energy.lull.gateway.control.jobs.JobBook;
import energy.lull.gateway.control.jobs.Learned;
import energy.lull.gateway.control.port.LearnedValue;
import energy.lull.gateway.model.home.Appliance;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.job.Consumption;
import energy.lull.gateway.model.job.EnergyBasis;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.job.Run;
import energy.lull.gateway.model.job.Runs;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.rules.metering.EnergyReading;
import energy.lull.gateway.rules.metering.Readings;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Books each job's energy from its device's counter, else from its power. Without either, or across
 * a gap that the counter cannot bridge, it is estimated from the command and marked as a guess.
 */
public final class JobMeter {
  /**
   * Cycles are recorded more finely than prices need, since their profile is learned from the
   * record.
   */
  private static final Duration CYCLE_STEP = Duration.ofMinutes(5);

  /** On a device with only a counter, no change for this long counts as no consumption. */
  private static final Duration COUNTER_PATIENCE = Duration.ofMinutes(5);

  /** The counter's value while off is stored again only if it has moved by this much. */
  private static final double WORTH_NOTING_KWH = 0.005;

  private static final Duration FIRST_READING = Duration.ofSeconds(10);

  private final Home home;
  private final Readings readings;
  private final RelayCheck relays;
  private final JobBook jobs;
  private final Actuators actuators;
  private final Metering metering;
  private final Learned learned;
  private final Map<String, EnergyReading> last = new HashMap<>();

  public JobMeter(
      Home home,
      Readings readings,
      RelayCheck relays,
      JobBook jobs,
      Actuators actuators,
      Metering metering,
      Learned learned) {
    this.home = home;
    this.readings = readings;
    this.relays = relays;
    this.jobs = jobs;
    this.actuators = actuators;
    this.metering = metering;
    this.learned = learned;
  }

  /** Whether the appliance's device has a fresh reading. In watch-only mode none counts. */
  public boolean measures(String appliance, Instant now) {
    return reading(appliance, now).isPresent();
  }

  /** Whether it has reported since the start. */
  public boolean hasHeard(String appliance) {
    return last.containsKey(appliance);
  }

  public void advance(Instant now) {
    for (Appliance appliance : home.appliances()) {
      String name = appliance.name();
      Job job = jobs.underWay(name).orElse(null);
      EnergyReading reading = reading(name, now).orElse(null);
      EnergyReading before = last.get(name);
      if (job != null && job.consumption() != null && relays.isBlind(name)) {
        keep(job, job.withConsumption(null), now);
      }
      if (reading == null) {
        continue;
      }
      boolean news =
          before == null || (!reading.equals(before) && !isBetweenSteps(before, reading));
      if (job != null && (news || job.consumption() == null)) {
        keep(job, job.withConsumption(after(job, appliance, before, reading, now)), now);
      } else if (job == null) {
        noteCounter(name, reading);
      }
      if (news) {
        last.put(name, reading);
      }
    }
  }

  /** Stores the open jobs with their readings. Storing each reading would wear the disk. */
  public void store() {
    jobs.all().stream().filter(job -> job.consumption() != null).forEach(jobs::store);
  }

  private Optional<EnergyReading> reading(String name, Instant now) {
    return home.watchOnly() || relays.isBlind(name) ? Optional.empty() : readings.energy(name, now);
  }

  private void keep(Job before, Job after, Instant now) {
    metering.reassign(before, after, now);
    jobs.keep(after);
    // After a kill the gap is filled with the stored power, so store it as soon as the load starts.
    boolean firstDraws =
        before.consumption() != null
            && before.consumption().runs().list().stream().allMatch(before.consumption()::isIdle)
            && !before.consumption().isDrawing()
            && after.consumption() != null
            && after.consumption().isDrawing();
    if (firstDraws || (before.consumption() == null) != (after.consumption() == null)) {
      jobs.store(after);
    }
  }

  private Consumption after(
      Job job,
      Appliance appliance,
      @Nullable EnergyReading before,
      EnergyReading reading,
      Instant now) {
    Consumption known =
        job.consumption() == null ? begin(job, appliance, before, reading, now) : job.consumption();
    Consumption.Mark from = known.last();
    Instant until = Times.later(from.at(), reading.at());
    Runs on = job.switchedOn(until).from(from.at());
    Runs expected = job.withConsumption(known).drawn(until).from(from.at()).until(until);
    boolean follows = before != null && !before.at().isBefore(from.at());
    boolean unbroken = follows && !until.isAfter(from.goodUntil());
    Optional<Double> counted =
        before != null && follows && (unbroken || reading.basis() == EnergyBasis.COUNTER)
            ? Optional.of(reading.kwh() - before.kwh())
                .filter(kwh -> unbroken || kwh > 0 || bridged(from, reading, appliance).isPresent())
            : bridged(from, reading, appliance);
    double kwh = counted.orElse(sleptThrough(job, known, reading) ? 0 : expected.kwh());
    boolean shaped =
        !unbroken
            && expected.kwh() > 1e-6
            && (counted.isEmpty() || expected.duration().equals(on.duration()));
    Runs shape = shaped ? expected : on.at(any -> new Power(1));
    Runs later = shape.at(power -> new Power(power.watts() * kwh / shape.kwh()));
    Power power =
        reading.watts() != null
            ? new Power(Math.max(0, reading.watts()))
            : later.isEmpty() ? Power.ZERO : later.list().get(later.list().size() - 1).power();
    return new Consumption(
        on.isEmpty()
            ? withLate(known, reading.basis() == EnergyBasis.COUNTER ? kwh : 0)
            : known.runsWith(later, job.isInterruptible() ? Quarters.LENGTH : CYCLE_STEP),
        new Consumption.Mark(until, power, reading.goodUntil(), reading.counterKwh()),
        known.idle(),
        counted.isPresent()
                && (!unbroken || known.basis() == EnergyBasis.COUNTER)
                && reading.counterKwh() != null
            ? EnergyBasis.COUNTER
            : reading.basis(),
        known.guessedKwh() + (counted.isPresent() ? 0 : kwh),
        known.whole() && Times.isNegligible(unbroken ? Duration.ZERO : on.duration()));
  }

  /**
   * Whether a car drew nothing both before and after a gap. It then gets no estimate, which would
   * make it look full.
   */
  private static boolean sleptThrough(Job job, Consumption known, EnergyReading reading) {
    return job.demand().isCountedInEnergy()
        && !known.runs().isEmpty()
        && !known.isDrawing()
        && reading.watts() != null
        && reading.watts() <= known.idle().watts();
  }

  /** A job that had power before Lull had a reading begins with a gap. */
  private Consumption begin(
      Job job,
      Appliance appliance,
      @Nullable EnergyReading before,
      EnergyReading reading,
      Instant now) {
    EnergyReading first = before == null ? reading : before;
    Instant poweredAt = job.switchedOn(now).start().orElse(now);
    Double counterThen =
        learned.get(appliance.name(), LearnedValue.Name.COUNTER_WHILE_OFF).orElse(null);
    // The seconds until a first reading are not worth a guess.
    boolean gap =
        poweredAt.plus(counterThen == null ? FIRST_READING : Duration.ZERO).isBefore(first.at());
    Consumption.Mark mark =
        gap
            ? new Consumption.Mark(poweredAt, Power.ZERO, poweredAt, counterThen)
            : new Consumption.Mark(first.at(), Power.ZERO, first.goodUntil(), first.counterKwh());
    boolean wasAtWork = first.watts() != null && first.watts() > appliance.standby().watts();
    return new Consumption(Runs.NONE, mark, appliance.standby(), reading.basis(), 0, !wasAtWork);
  }

  /** What the device's own counter says of a gap, unless it has been reset meanwhile. */
  private static Optional<Double> bridged(
      Consumption.Mark from, EnergyReading reading, Appliance appliance) {
    if (from.counterKwh() == null || reading.counterKwh() == null) {
      return Optional.empty();
    }
    double kwh = reading.counterKwh() - from.counterKwh();
    double hours = Duration.between(from.at(), reading.at()).plus(Times.GRACE).toSeconds() / 3600.0;
    // The stored count includes integrated power, and may be slightly ahead of the counter.
    return kwh > -0.1 && kwh <= 2 * appliance.peak().kw() * hours
        ? Optional.of(Math.max(0, kwh))
        : Optional.empty();
  }

  /** What a counter adds after the device has gone off belongs to the last run. */
  private static Runs withLate(Consumption known, double kwh) {
    List<Run> runs = new ArrayList<>(known.runs().list());
    if (kwh > 0 && !runs.isEmpty()) {
      Run end = runs.remove(runs.size() - 1);
      runs.add(Run.of(end.start(), end.end(), end.kwh() + kwh));
    }
    return new Runs(runs);
  }

  private static boolean isBetweenSteps(EnergyReading before, EnergyReading reading) {
    return reading.watts() == null
        && reading.kwh() == before.kwh()
        && reading.at().isBefore(before.at().plus(COUNTER_PATIENCE));
  }

  private void noteCounter(String name, EnergyReading reading) {
    Actuator actuator = actuators.actuator(name);
    Double counter = reading.counterKwh();
    if (counter != null
        && counter > 0
        && actuator.known() != null
        && !actuator.isOn()
        && reading.at().isAfter(actuator.changedAt())
        && learned
            .get(name, LearnedValue.Name.COUNTER_WHILE_OFF)
            .filter(noted -> Math.abs(noted - counter) < WORTH_NOTING_KWH)
            .isEmpty()) {
      learned.put(name, LearnedValue.Name.COUNTER_WHILE_OFF, counter);
    }
  }
}
