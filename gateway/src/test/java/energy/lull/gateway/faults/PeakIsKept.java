package energy.lull.gateway.faults;

import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.model.job.Charge;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.rules.schedule.JobReport;
import energy.lull.gateway.rules.schedule.Timetable;
import java.time.Duration;
import java.time.Instant;

/** Under a capacity tariff, a car with hours to spare does not raise the peak beyond the plan's. */
final class PeakIsKept implements Promise {
  private static final double SLACK_KW = 0.3;
  private static final Duration TO_SPARE = Duration.ofHours(3);

  private final World world;
  private final Patience patience;
  private Instant quarter = Instant.EPOCH;
  private Timetable seen;
  private double paidKw = RandomHome.LEAST_PEAK_KW;
  private double plannedKw;

  PeakIsKept(World world) {
    this.world = world;
    patience = new Patience(world.agenda, 60);
  }

  @Override
  @SuppressWarnings("ReferenceEquality") // Each plan is made anew.
  public void check() {
    if (!world.paysForPeak) {
      return;
    }
    Instant now = world.agenda.now();
    if (!quarter.equals(Quarters.floor(now))) {
      paidKw = Math.max(paidKw, meanKw(now));
      quarter = Quarters.floor(now);
      plannedKw = 0;
      seen = null;
    }
    Snapshot snapshot = world.box.snapshot().orElse(null);
    if (snapshot != null && snapshot.timetable() != null && snapshot.timetable() != seen) {
      seen = snapshot.timetable();
      plannedKw =
          seen.problem().gridKw(seen.plan().powerKw()).stream().reduce(plannedKw, Math::max);
    }
    double peakKw = Math.max(paidKw, plannedKw);
    boolean passed =
        snapshot != null
            && meanKw(now) > peakKw + SLACK_KW
            && Times.later(world.troubledUntil(), world.box.diedAt()).isBefore(quarter);
    for (CarOwner owner : world.owners) {
      patience.require(
          owner.charger.name(),
          !passed || owner.charger.drawsKw() < 1 || !couldWait(owner, snapshot),
          () -> "the car charges on at a mean of " + meanKw(now) + " kW, for a peak of " + peakKw);
    }
  }

  /** What the running quarter hour comes to if nothing more is drawn. */
  private double meanKw(Instant now) {
    return 4 * world.mains.imported.kwh(quarter, now);
  }

  private boolean couldWait(CarOwner owner, Snapshot snapshot) {
    return Promise.status(snapshot, owner.charger).override() == null
        && snapshot
            .nextJob(owner.charger.name())
            .map(JobReport::job)
            .filter(job -> job.deal() == null)
            .filter(
                job ->
                    world
                        .agenda
                        .now()
                        .plus(owner.needs(((Charge) job.demand()).wanted().kwh()))
                        .plus(TO_SPARE)
                        .isBefore(job.window().doneBy()))
            .isPresent();
  }
}
