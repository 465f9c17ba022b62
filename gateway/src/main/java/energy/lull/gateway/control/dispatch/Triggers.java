package energy.lull.gateway.control.dispatch;

import static java.util.Objects.requireNonNull;

import energy.lull.drivers.Quantity;
import energy.lull.gateway.control.actuation.Actuators;
import energy.lull.gateway.control.jobs.JobBook;
import energy.lull.gateway.control.jobs.Learned;
import energy.lull.gateway.control.metering.Metering;
import energy.lull.gateway.control.port.Journal;
import energy.lull.gateway.model.home.Appliance;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.home.Trigger;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.rules.metering.Readings;
import energy.lull.gateway.rules.schedule.Timetable;
import energy.lull.gateway.text.Message;
import java.time.Instant;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Creates jobs from events in the home: a start detected at a plug, or a car being plugged in. */
public final class Triggers {
  private final Home home;
  private final Readings readings;
  private final JobBook jobs;
  private final Journal journal;
  private final Map<String, PlugWatch> plugs = new LinkedHashMap<>();

  /** Stored, so that a car that has been charged is not charged again after a restart. */
  private final Set<String> closedContacts;

  public Triggers(
      Home home,
      Readings readings,
      JobBook jobs,
      Actuators actuators,
      Metering metering,
      Learned learned,
      Journal journal,
      Journal.Recalled recalled) {
    this.home = home;
    this.readings = readings;
    this.jobs = jobs;
    this.journal = journal;
    closedContacts = new HashSet<>(recalled.closedContacts());
    for (Appliance appliance : home.appliances()) {
      if (appliance.detectsStart()) {
        PlugJobs own = new PlugJobs(appliance, jobs, metering, learned);
        plugs.put(
            appliance.name(),
            new PlugWatch(appliance.standby(), actuators.actuator(appliance.name()), own));
      }
    }
  }

  /** Follows each reading as it comes, since a button may be pressed and let go within one tick. */
  public void measured(String source, Map<Quantity, Double> values, Instant now) {
    if (plugs.containsKey(source) && values.containsKey(Quantity.POWER)) {
      readings
          .value(source, Quantity.POWER, now)
          .ifPresent(watts -> requireNonNull(plugs.get(source)).read(watts, now));
    }
    if (values.containsKey(Quantity.CONTACT)) {
      home.appliance(source).ifPresent(each -> followContact(each, now));
    }
  }

  public void advance(@Nullable Timetable timetable, Instant now) {
    home.appliances().forEach(each -> followContact(each, now));
    plugs.forEach(
        (name, plug) ->
            plug.advance(timetable, readings.value(name, Quantity.POWER, now).isPresent(), now));
  }

  public PlugWatch.Hold hold(String appliance, @Nullable Timetable timetable, Instant now) {
    PlugWatch plug = plugs.get(appliance);
    return plug == null ? PlugWatch.Hold.NONE : plug.hold(timetable, now);
  }

  public Optional<Message> note(Job job) {
    return Optional.ofNullable(plugs.get(job.appliance())).flatMap(plug -> plug.note(job));
  }

  public List<Message> warnings() {
    return plugs.values().stream().flatMap(plug -> plug.warning().stream()).toList();
  }

  public Stream<Instant> nextChanges() {
    return plugs.values().stream().flatMap(PlugWatch::nextChanges);
  }

  private void followContact(Appliance appliance, Instant now) {
    if (appliance.trigger() instanceof Trigger.Contact) {
      readings
          .value(appliance.name(), Quantity.CONTACT, now)
          .ifPresent(contact -> follow(appliance, contact != 0, now));
    }
  }

  private void follow(Appliance appliance, boolean closed, Instant now) {
    if (!(closed
        ? closedContacts.add(appliance.name())
        : closedContacts.remove(appliance.name()))) {
      return;
    }
    journal.saveContact(appliance.name(), closed);
    if (closed
        && jobs.of(appliance.name()).stream()
            .allMatch(job -> job.window().notBefore().isAfter(now))) {
      jobs.trigger(appliance, now);
    }
  }
}
