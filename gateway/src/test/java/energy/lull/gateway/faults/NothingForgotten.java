package energy.lull.gateway.faults;

import energy.lull.gateway.control.port.Journal;
import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.model.job.Charge;
import energy.lull.gateway.model.job.Cycle;
import energy.lull.gateway.model.job.Demand;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.job.JobState;
import energy.lull.gateway.model.job.RunTime;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.rules.dr.Answer;
import energy.lull.gateway.rules.dr.AnsweredOffer;
import energy.lull.gateway.rules.schedule.JobReport;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** No run is repeated or dropped, and no accepted offer is lost. */
final class NothingForgotten implements Promise {
  private final World world;
  private final Patience missing;
  private final Map<String, JobReport> known = new HashMap<>();
  private Instant forgotAt = Instant.EPOCH;
  private Snapshot seen;

  NothingForgotten(World world) {
    this.world = world;
    missing = new Patience(world.agenda, SLACK);
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // A snapshot is made anew for any news.
  public void check() {
    if (!forgotAt.equals(world.box.forgotAt())) {
      // The one thing that no gateway can do is remember what its disk did not take.
      forgotAt = world.box.forgotAt();
      known.clear();
    }
    Snapshot snapshot = world.box.snapshot().orElse(null);
    if (snapshot != null && snapshot != seen && snapshot.timetable() != null) {
      seen = snapshot;
      known.values().stream()
          .filter(report -> report.job().state().isOpen())
          .forEach(
              report ->
                  missing.require(
                      report.job().id(),
                      snapshot.job(report.job().id()).isPresent(),
                      () -> "a job is gone: " + report));
      snapshot.jobs().forEach(this::follow);
      world
          .aggregator
          .answers()
          .forEach(
              (offer, accepted) -> {
                if (accepted) {
                  checkOffer(offer, snapshot);
                }
              });
    }
  }

  private void follow(JobReport report) {
    Job job = report.job();
    JobReport before = known.put(job.id(), report);
    if (before == null || before.equals(report)) {
      return;
    }
    Promise.require(
        before.job().state().isOpen() || before.job().state() == job.state(),
        () -> "a job that was over has come back: " + report);
    Promise.require(
        job.progress()
                .past()
                .duration()
                .plusSeconds(SLACK)
                .compareTo(before.job().progress().past().duration())
            >= 0,
        () -> "what has run is forgotten: " + before + " became " + report);

    if (job.state() == JobState.DONE && before.job().state().isOpen()) {
      checkDone(report);
    }
  }

  /** A job that is done got what it wanted, and no more. */
  private void checkDone(JobReport report) {
    Plug plug = world.plug(report.job().appliance());
    Instant began = world.jobs.began(report);
    if (!world.troubledUntil(plug).plusSeconds(SLACK).isBefore(began)) {
      return;
    }
    Demand demand = report.job().demand();
    if (demand instanceof Charge charge) {
      double kwh = plug.drawn.kwh(began, world.agenda.now());
      double slack = world.slackKwh(plug, began);
      boolean full = world.owner(plug).filter(owner -> !owner.fullAt().isBefore(began)).isPresent();
      Promise.require(
          (full || kwh > charge.wanted().kwh() - slack) && kwh < charge.wanted().kwh() + slack,
          () -> "a charge is done with " + kwh + " kWh: " + report);
    } else if (demand instanceof Cycle && plug.measures.isTrue()) {
      Machine machine = world.machine(plug).orElseThrow();
      Promise.require(
          !machine.cycle.isUnfinished()
              || machine.load().orElseThrow().began().isAfter(began.plusSeconds(SLACK)),
          () -> "a cycle is done before its programme: " + report);
    } else {
      long over = plug.secondsOn(began, world.agenda.now()) - demand.duration().toSeconds();
      long owed =
          demand instanceof RunTime pump ? pump.minOn().plus(Quarters.LENGTH).toSeconds() : 0;
      Promise.require(
          over > -SLACK && over < SLACK + owed,
          () -> "a job is done with " + over + " s over: " + report);
    }
  }

  private void checkOffer(String id, Snapshot snapshot) {
    Optional<AnsweredOffer> stored =
        snapshot.offers().stream().filter(each -> each.offer().id().endsWith(":" + id)).findFirst();
    Promise.require(
        stored.isPresent() || snapshot.offers().size() >= Journal.RECENT,
        () -> "an accepted offer is lost: " + id);
    stored.ifPresent(
        answered -> {
          Answer.Status status = answered.answer().status();
          Promise.require(
              answered.answer().accepted() || world.aggregator.hasWithdrawn(id),
              () -> "an accepted offer is denied: " + answered);
          snapshot
              .job(answered.offer().job())
              .ifPresent(
                  report -> {
                    Plug plug = world.plug(report.job().appliance());
                    Instant since =
                        Stream.of(
                                world.troubledUntil(),
                                world.commandedAt(plug),
                                world.aggregator.limitedUntil(),
                                plug.meddledUntil().plus(Duration.ofHours(6)))
                            .reduce(Times::later)
                            .orElseThrow();
                    boolean alone =
                        world.home.site().fuse() == null
                            && !world.home.appliances().stream()
                                .anyMatch(each -> each.after() != null);
                    Promise.require(
                        status != Answer.Status.UNDELIVERED
                            || !alone
                            || !since.isBefore(answered.receivedAt()),
                        () -> "an offer is not delivered, with no cause: " + answered);
                    if (status == Answer.Status.ACCEPTED
                        && report.job().state() == JobState.DONE
                        && since.isBefore(answered.receivedAt())) {
                      Instant start = answered.offer().start();
                      Promise.require(
                          plug.secondsOn(start, start.plusSeconds(360)) > 0,
                          () -> "an offer counts as delivered, and was not: " + answered);
                    }
                  });
        });
  }
}
