package energy.lull.gateway.control.requests;

import energy.lull.gateway.control.actuation.Actuators;
import energy.lull.gateway.control.dispatch.Dispatcher;
import energy.lull.gateway.control.dispatch.ScheduledJobs;
import energy.lull.gateway.control.jobs.JobBook;
import energy.lull.gateway.control.limits.DemandResponse;
import energy.lull.gateway.control.planning.Planning;
import energy.lull.gateway.control.port.Command;
import energy.lull.gateway.control.port.Journal;
import energy.lull.gateway.control.port.Refusal;
import energy.lull.gateway.model.home.Equipment;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.home.Household;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.rules.schedule.JobRequest;
import energy.lull.gateway.text.Message;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;

/** Carries out people's commands, and stores the lasting ones: boosts and the away period. */
public final class CommandHandler {
  private static final Duration BOOST_LASTS = Duration.ofHours(2);
  private static final Duration LONGEST_AWAY = Duration.ofDays(366);

  private final Home home;
  private final JobBook jobs;
  private final ScheduledJobs scheduled;
  private final Dispatcher dispatcher;
  private final Actuators actuators;
  private final Planning planning;
  private final DemandResponse response;
  private final Journal journal;
  private Household household;

  public CommandHandler(
      Home home,
      JobBook jobs,
      ScheduledJobs scheduled,
      Dispatcher dispatcher,
      Actuators actuators,
      Planning planning,
      DemandResponse response,
      Journal journal,
      Journal.Recalled recalled) {
    this.home = home;
    this.jobs = jobs;
    this.scheduled = scheduled;
    this.dispatcher = dispatcher;
    this.actuators = actuators;
    this.planning = planning;
    this.response = response;
    this.journal = journal;
    household = recalled.household();
  }

  public Household household() {
    return household;
  }

  String follow(Command command, Instant now) {
    if (command instanceof Command.Ask ask) {
      return jobs.ask(ask.request(), now).id();
    } else if (command instanceof Command.RunNow run) {
      dispatcher.runNow(run.job(), now);
      return run.job();
    } else if (command instanceof Command.RunAppliance run) {
      dispatcher.endIfFinished(run.appliance(), now);
      Job job =
          jobs.all().stream()
              .filter(open -> open.appliance().equalsIgnoreCase(run.appliance()))
              .filter(open -> open.state().isUnderWay() || !open.window().notBefore().isAfter(now))
              .min(Comparator.comparing(open -> !open.state().isUnderWay()))
              .orElseGet(
                  () ->
                      jobs.ask(new JobRequest(run.appliance(), null, null, null, null, null), now));
      return follow(new Command.RunNow(job.id()), now);
    } else if (command instanceof Command.Skip skip) {
      jobs.callOff(skip.job(), now);
      return skip.job();
    } else if (command instanceof Command.ReadyBy ready) {
      jobs.update(jobs.dueBy(ready.job(), ready.doneBy(), now));
      return ready.job();
    } else if (command instanceof Command.Boost boost) {
      boost(boost.appliance(), now);
    } else if (command instanceof Command.Resume resume) {
      resume(resume.appliance(), now);
    } else if (command instanceof Command.SwitchOff off) {
      switchOff(off.appliance(), now);
    } else if (command instanceof Command.Away away) {
      away(away.until(), now);
    } else if (command instanceof Command.SetLimit limit) {
      return response.limits().follow(limit, now);
    } else if (command instanceof Command.LeaveLimit leave) {
      response.limits().follow(leave, now);
    } else if (command instanceof Command.Sign sign) {
      response.contracts().follow(sign, now);
    }
    return "";
  }

  private void boost(String name, Instant now) {
    if (home.named(name).filter(Equipment::canBoost).isEmpty()) {
      throw new Refusal(Refusal.Kind.INVALID, Message.of("refusal.not_a_tank"));
    }
    resume(name, now);
    keep(household.boosting(name, Quarters.ceiling(now.plus(BOOST_LASTS))));
  }

  private void switchOff(String name, Instant now) {
    if (jobs.underWay(name).filter(Job::isPoweredCycle).isPresent()) {
      throw new Refusal(Refusal.Kind.CONFLICT, Message.of("refusal.cycle_never_cut"));
    }
    actuators.switchOff(name, now);
  }

  private void resume(String name, Instant now) {
    actuators.override(name).ifPresent(override -> actuators.endOverrideAt(override, now));
    if (household.isBoosted(name, now)) {
      keep(household.boosting(name, now));
    }
  }

  private void away(Instant until, Instant now) {
    if (until.isAfter(now.plus(LONGEST_AWAY))) {
      throw new Refusal(Refusal.Kind.INVALID, Message.of("refusal.away_too_long"));
    }
    Household before = household;
    keep(household.away(until.isAfter(now) ? until : Instant.EPOCH));
    scheduled.followAbsence(before, household, now);
  }

  private void keep(Household next) {
    household = next;
    journal.save(next);
    planning.invalidate();
  }
}
