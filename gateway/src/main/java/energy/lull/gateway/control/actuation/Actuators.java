package energy.lull.gateway.control.actuation;

import static java.util.Objects.requireNonNull;

import energy.lull.drivers.Power;
import energy.lull.gateway.control.jobs.JobBook;
import energy.lull.gateway.control.planning.Planning;
import energy.lull.gateway.control.port.Devices;
import energy.lull.gateway.control.port.Event;
import energy.lull.gateway.control.port.Journal;
import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.control.port.Switching;
import energy.lull.gateway.model.home.Appliance;
import energy.lull.gateway.model.home.Equipment;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.home.ManualOverride;
import energy.lull.gateway.model.home.SetPoint;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.text.Message;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The actuators of all devices, the log of their switchings, and the manual overrides. */
public final class Actuators {
  private static final Logger LOG = LoggerFactory.getLogger("devices");
  private static final Duration OVERRIDE_LASTS = Duration.ofHours(2);

  private final Home home;
  private final JobBook jobs;
  private final Journal journal;
  private final Planning planning;
  private final Map<String, Actuator> actuators = new LinkedHashMap<>();
  private final Map<String, ManualOverride> overrides = new HashMap<>();
  private final Map<String, Event.DeviceWatched> watched = new HashMap<>();

  public Actuators(
      Home home,
      Devices devices,
      JobBook jobs,
      Journal journal,
      Journal.Recalled recalled,
      Planning planning) {
    this.home = home;
    this.jobs = jobs;
    this.journal = journal;
    this.planning = planning;
    for (Equipment each : home.equipment()) {
      String name = each.name();
      Switching left =
          recalled.lastSwitchings().stream()
              .filter(last -> last.appliance().equals(name))
              .findFirst()
              .orElse(null);
      actuators.put(
          name,
          new Actuator(
              each, devices, new OutageTracker(recalled.lastAlive(), left, devices.isLine(name))));
    }
    recalled.overrides().forEach(override -> overrides.put(override.appliance(), override));
    jobs.onClosing(this::endOverrideOf);
  }

  public Actuator actuator(String appliance) {
    return requireNonNull(actuators.get(appliance));
  }

  /** Records a device's state, and returns whether anything changed. */
  public boolean read(Event.DeviceRead reading, Instant now, Mode mode) {
    boolean handsOff = mode != Mode.IN_CONTROL;
    String appliance = reading.appliance();
    Optional<Message> warned = actuator(appliance).warning();
    List<Actuator.Change> changes = actuator(appliance).read(reading.before(), reading.now(), now);
    for (Actuator.Change change : changes) {
      Optional<Job> job = jobs.underWay(appliance);
      // Run time cannot be counted while the clock is untrusted.
      job.filter(each -> mode != Mode.CLOCK_UNTRUSTED || !change.output().isOn())
          .ifPresent(
              each ->
                  jobs.note(
                      each.with(
                          each.progress()
                              .switchedTo(
                                  change.output().expected(),
                                  Times.later(change.since(), each.progress().since())))));
      Switching.Cause cause = change.cause();
      if (cause == Switching.Cause.FOUND) {
        // The device was found in another state than the plan assumed.
        planning.invalidate();
      }
      journal.save(
          new Switching(appliance, now, change.output(), cause, job.map(Job::id).orElse(null)));
      LOG.info(
          "{} {} {} ({})",
          appliance,
          home.watchOnly() ? "would be" : "is",
          change.output().isOn() ? "on" : "off",
          cause.word());
      if (cause == Switching.Cause.HAND && !handsOff) {
        overrideByHand(appliance, change.output(), now);
      }
    }
    return !changes.isEmpty() || !warned.equals(actuator(appliance).warning());
  }

  /** Records a device's real state in watch-only mode, and returns whether it changed. */
  public boolean watched(Event.DeviceWatched seen) {
    return !seen.equals(watched.put(seen.appliance(), seen));
  }

  public Stream<Instant> nextChanges() {
    return actuators.values().stream().map(Actuator::nextChange);
  }

  /** Records a device's failure, and returns whether it is a new one. */
  public boolean failed(Event.DeviceFailed failure) {
    Actuator actuator = actuator(failure.appliance());
    Message fault = Message.verbatim(failure.message());
    boolean news = !fault.equals(actuator.fault());
    if (news) {
      LOG.warn("{}: {}", failure.appliance(), failure.message());
    }
    actuator.failed(fault);
    return news;
  }

  public Map<String, ManualOverride> overrides() {
    return Map.copyOf(overrides);
  }

  public Optional<ManualOverride> override(String appliance) {
    return Optional.ofNullable(overrides.get(appliance));
  }

  /** As if a person had switched it off by hand. */
  public void switchOff(String appliance, Instant now) {
    put(
        new ManualOverride(
            appliance,
            home.named(appliance).map(Equipment::off).orElse(SetPoint.OFF),
            now.plus(OVERRIDE_LASTS)));
  }

  public void endOverrideAt(ManualOverride override, Instant until) {
    put(new ManualOverride(override.appliance(), override.output(), until));
  }

  public void dropEndedOverrides(Instant now) {
    if (overrides.values().removeIf(override -> !override.until().isAfter(now))) {
      planning.invalidate();
    }
  }

  public List<Snapshot.DeviceStatus> status(Map<String, Power> byFuse, Map<String, Power> byLimit) {
    List<Snapshot.DeviceStatus> all = new ArrayList<>();
    actuators.forEach(
        (name, actuator) -> {
          Event.DeviceWatched real =
              watched.getOrDefault(name, new Event.DeviceWatched(name, null, null));
          all.add(
              new Snapshot.DeviceStatus(
                  name,
                  home.watchOnly() ? real.output() : actuator.known(),
                  home.watchOnly() ? actuator.known() : null,
                  (home.watchOnly()
                          ? Optional.ofNullable(real.fault()).map(Message::verbatim)
                          : actuator.warning())
                      .orElse(null),
                  overrides.get(name),
                  Optional.ofNullable(byFuse.getOrDefault(name, byLimit.get(name)))
                      .flatMap(power -> home.named(name).map(each -> each.at(power)))
                      .orElse(null),
                  byFuse.containsKey(name)));
        });
    return List.copyOf(all);
  }

  /**
   * Starts a manual override. On and off again within a minute is someone choosing a programme, and
   * is undone.
   */
  private void overrideByHand(String appliance, SetPoint output, Instant now) {
    Optional<Job> job = jobs.underWay(appliance);
    boolean takenBack =
        !output.isOn()
            && override(appliance).filter(override -> override.output().isOn()).isPresent()
            && job.map(each -> Times.isNegligible(each.switchedOn(now).duration())).orElse(true);
    if (takenBack) {
      job.ifPresent(each -> jobs.update(each.unstarted()));
      job.ifPresent(planning::forget);
    }
    // A plug that detects starts is normally on, so switching it on overrides nothing.
    boolean resting =
        output.isOn()
            && jobs.of(appliance).isEmpty()
            && home.appliance(appliance).filter(Appliance::detectsStart).isPresent();
    put(
        new ManualOverride(
            appliance, output, takenBack || resting ? now : now.plus(OVERRIDE_LASTS)));
  }

  /** Ends a Run now override together with its job, however the job ends. */
  private void endOverrideOf(Job job, Instant at) {
    override(job.appliance())
        .filter(override -> override.output().isOn() && job.state().isUnderWay())
        .ifPresent(
            override -> {
              endOverrideAt(override, at);
              overrides.remove(job.appliance());
            });
  }

  private void put(ManualOverride override) {
    if (!override.equals(overrides.put(override.appliance(), override))) {
      journal.save(override);
      planning.invalidate();
    }
  }
}
