package energy.lull.gateway.faults;

import energy.lull.gateway.control.Devices;
import energy.lull.gateway.control.Snapshot;
import energy.lull.gateway.home.Appliance;
import energy.lull.gateway.home.Battery;
import energy.lull.gateway.home.JobState;
import energy.lull.gateway.home.Times;
import energy.lull.gateway.schedule.JobReport;
import energy.lull.gateway.schedule.StorePlan;
import java.time.Instant;
import java.util.List;

/** What the page shows is what happens. */
final class PageIsTrue implements Promise {
  private final World world;
  private final Patience patience;

  PageIsTrue(World world) {
    this.world = world;
    patience = new Patience(world.agenda, SLACK);
  }

  @Override
  public void check() {
    Snapshot snapshot = world.box.snapshot().orElse(null);
    for (Plug plug : world.plugs) {
      boolean excused =
          snapshot == null
              || snapshot.timetable() == null
              || world.agenda.since(world.troubledUntil(plug)) <= 0;
      Promise.require(
          plug.lapsedAt().isBefore(world.agenda.now())
              || world.agenda.since(
                      Times.later(
                          world.troubledUntil(plug), plug.meddledUntil().plus(Devices.LEASE)))
                  <= SLACK,
          () -> plug.name() + " was left to its timer");
      patience.require(
          plug.name(),
          excused || isAsShown(plug, snapshot),
          () ->
              plug.name()
                  + " is at "
                  + plug.setKw()
                  + " kW, and the page shows "
                  + Promise.status(snapshot, plug)
                  + " "
                  + snapshot.nextJob(plug.name()));
    }
    patience.require(
        "the disk",
        snapshot == null
            || snapshot.stored()
            || (world.box.isDiskFull()
                && snapshot.warnings().toString().contains("check the disk")),
        () -> "nothing is stored: " + snapshot.warnings());
  }

  private boolean isAsShown(Plug plug, Snapshot snapshot) {
    Snapshot.DeviceStatus status = Promise.status(snapshot, plug);
    if (status.fault() != null
        || status.output() == null
        || status.output().isOn() != plug.isLit()) {
      return false;
    }
    if (status.heldAt() != null) {
      return status.heldAt().isOn() == plug.isLit();
    }
    Instant now = world.agenda.now();
    if (!(plug.equipment instanceof Appliance)) {
      StorePlan plan = snapshot.timetable().stores().get(plug.name());
      // A battery may be left to itself while there is sun to store.
      boolean takesTheSun =
          plug.equipment instanceof Battery && !plug.isLit() && world.mains.kw() < plug.drawsKw();
      return plan == null
          || takesTheSun
          || status.override() != null
          || plan.commands().powerAt(now).isOn() == plug.isLit();
    }
    if (status.override() != null) {
      return status.override().output().isOn() == plug.isLit();
    }
    List<JobReport> open = Promise.openJobs(snapshot, plug).toList();
    double shownKw = open.stream().mapToDouble(report -> report.runs().powerAt(now).kw()).sum();
    if (!plug.measures.isTrue()) {
      return Math.abs(shownKw - plug.setKw()) < 0.01;
    }
    // A load that is measured draws what it likes, so only on and off can be compared.
    if (!plug.isLit()) {
      return shownKw == 0;
    }
    return plug.drawsKw() < 0.05
        || open.stream().anyMatch(report -> report.job().state() == JobState.RUNNING);
  }
}
