package energy.lull.gateway.control.dispatch;

import energy.lull.gateway.control.actuation.Actuator;
import energy.lull.gateway.control.actuation.Actuators;
import energy.lull.gateway.control.jobs.JobBook;
import energy.lull.gateway.control.planning.Planning;
import energy.lull.gateway.control.port.Switching;
import energy.lull.gateway.model.home.Appliance;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.job.JobState;
import energy.lull.gateway.model.time.Times;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Keeps a pump's minimum run and pause across a restart. The plan knows only of what its jobs did,
 * and not of the safe state that a stop left it in.
 */
public final class MinimumTimes {
  private final JobBook jobs;
  private final Actuators actuators;
  private final Planning planning;
  private final List<Appliance> unmet;
  private final Map<String, Instant> onUntil = new HashMap<>();

  public MinimumTimes(Home home, JobBook jobs, Actuators actuators, Planning planning) {
    this.jobs = jobs;
    this.actuators = actuators;
    this.planning = planning;
    unmet = new ArrayList<>(home.appliances().stream().filter(Appliance::drawsItsRating).toList());
  }

  public void advance(Instant now) {
    for (Appliance pump : List.copyOf(unmet)) {
      Actuator actuator = actuators.actuator(pump.name());
      if (actuator.known() != null) {
        unmet.remove(pump);
        actuator
            .outage()
            .left()
            .filter(any -> actuators.override(pump.name()).isEmpty())
            .ifPresent(left -> meet(pump, actuator, left, now));
      }
    }
    onUntil.values().removeIf(until -> !until.isAfter(now));
  }

  /** Whether the pump must stay on for its minimum run, although no job needs it. */
  public boolean keepsOn(String name) {
    return onUntil.containsKey(name)
        && actuators.actuator(name).isOn()
        && actuators.override(name).isEmpty();
  }

  public Stream<Instant> nextChanges() {
    return onUntil.values().stream();
  }

  private void meet(Appliance pump, Actuator actuator, Switching left, Instant now) {
    Optional<Job> job =
        jobs.underWay(pump.name())
            .or(
                () ->
                    jobs.of(pump.name()).stream()
                        .filter(each -> each.window().contains(now))
                        .findFirst());
    boolean running = job.filter(each -> each.state() == JobState.RUNNING).isPresent();
    Instant since = left.output().isOn() ? Times.earlier(left.at(), now) : now;
    if (!actuator.isOn() && running && !pump.minOff().isZero()) {
      replan(job.orElseThrow().with(JobState.PAUSED));
    } else if (actuator.isOn() && !running && now.isBefore(since.plus(pump.minOn()))) {
      onUntil.put(pump.name(), since.plus(pump.minOn()));
      // The run counts towards the day's job.
      job.filter(each -> each.deal() == null)
          .ifPresent(
              each ->
                  replan(
                      each.with(
                              each.progress()
                                  .switchedTo(
                                      pump.peak(),
                                      Times.later(
                                          Times.later(since, each.progress().since()),
                                          Times.earlier(now, each.window().notBefore()))))
                          .with(JobState.RUNNING)));
    }
  }

  private void replan(Job job) {
    jobs.update(job);
    planning.forget(job);
  }
}
