package energy.lull.gateway.faults;

import energy.lull.gateway.control.port.Devices;
import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.model.home.Appliance;
import energy.lull.gateway.model.home.Battery;
import energy.lull.gateway.model.job.JobState;
import energy.lull.gateway.model.job.RunTime;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.rules.schedule.JobReport;
import energy.lull.gateway.rules.schedule.StoragePlan;
import java.time.Instant;
import java.util.List;

/** What the page shows is what happens. */
final class PageIsTrue implements Promise {
  private static final double MAX_LACKED_KWH = 0.2;

  private final World world;
  private final Patience patience;
  private Instant lookedAt = Instant.EPOCH;
  private double lackedKwh;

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

  /** A battery is left to itself while there is more surplus than its set point, or just was. */
  private boolean takesTheSun(Plug battery, StoragePlan plan) {
    Instant now = world.agenda.now();
    double setKw = plan.commandAt(now).expected().kw();
    double lackingKw = setKw - (battery.drawsKw() - world.mains.kw()) - 0.05;
    long seconds = Math.min(60, world.agenda.since(lookedAt));
    lookedAt = now;
    lackedKwh =
        battery.isLit() || setKw <= 0 ? 0 : Math.max(0, lackedKwh + lackingKw * seconds / 3600);
    boolean misled = world.agenda.since(world.meterTroubledUntil()) <= 0;
    lackedKwh = misled ? 0 : lackedKwh;
    return !battery.isLit() && setKw > 0 && lackedKwh < MAX_LACKED_KWH;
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
    if (!(plug.equipment instanceof Appliance appliance)) {
      StoragePlan plan = snapshot.timetable().storages().get(plug.name());
      return plan == null
          || (plug.equipment instanceof Battery && takesTheSun(plug, plan))
          || status.override() != null
          || plan.commandAt(now).isOn() == plug.isLit();
    }
    if (status.override() != null) {
      return status.override().output().isOn() == plug.isLit();
    }
    // A pump that was left in its safe state finishes its minimum run.
    if (plug.isLit()
        && appliance.demand() instanceof RunTime pump
        && world.agenda.since(Times.later(world.box.bootedAt(), world.troubledUntil(plug)))
            <= pump.minOn().toSeconds()) {
      return true;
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
