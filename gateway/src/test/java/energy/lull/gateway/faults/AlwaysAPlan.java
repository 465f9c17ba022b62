package energy.lull.gateway.faults;

import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.model.home.Appliance;
import energy.lull.gateway.model.home.Thermal;
import energy.lull.gateway.model.job.Charge;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.job.JobState;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.rules.schedule.JobReport;
import energy.lull.gateway.text.Message;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;

/**
 * There is always a plan. A job gets what it needs in time once its troubles are over, or says that
 * it does not.
 */
final class AlwaysAPlan implements Promise {

  private final World world;
  private final Patience patience;
  private final Set<String> judged = new HashSet<>();

  AlwaysAPlan(World world) {
    this.world = world;
    patience = new Patience(world.agenda, SLACK);
  }

  @Override
  public void check() {
    Snapshot snapshot = world.box.snapshot().orElse(null);
    boolean steering = snapshot != null && world.agenda.since(world.box.troubledUntil()) > 0;
    patience.require(
        "plan",
        !steering
            || (snapshot.timetable() != null
                && world.agenda.since(snapshot.timetable().madeAt()) <= 3600),
        () -> "there is no current plan");
    if (snapshot == null) {
      return;
    }
    Promise.require(
        snapshot.warnings().stream()
            .map(Message::toString)
            .noneMatch(text -> text.matches("(Planning failed|Plans keep changing).*")),
        snapshot.warnings()::toString);
    for (JobReport report : snapshot.jobs()) {
      if (!report.job().state().isOpen() && judged.add(report.job().id())) {
        judge(report, snapshot);
      }
      Promise.require(
          !steering
              || !report.job().state().isOpen()
              || world.agenda.since(report.job().window().doneBy()) < 2 * 86_400,
          () -> "a job never ends: " + report);
    }
    world.home.thermals().stream()
        .filter(each -> each.kind() == Thermal.Kind.TANK)
        .forEach(this::checkHotWater);
  }

  private void judge(JobReport report, Snapshot snapshot) {
    Job job = report.job();
    Plug plug = world.plug(job.appliance());
    // A person's start has a check of its own, which needs no job.
    if (((Appliance) plug.equipment).detectsStart()
        || isCalledOff(job, plug)
        || wasServed(report, plug)) {
      return;
    }
    // Lull can only guess what ran while it could not see.
    if (job.state() != JobState.MISSED
        && !world.troubledUntil(plug).plusSeconds(SLACK).isBefore(world.jobs.began(report))) {
      return;
    }
    Promise.require(
        report.warning() != null, () -> "a job falls short and does not say so: " + report);
    Optional<CarOwner> owner = world.owner(plug);
    Instant freeSince =
        Promise.latest(
            world.freeSince(plug),
            world.commandedAt(plug),
            // Without its meter, the fuse keeps a charger at its lowest power.
            job.demand() instanceof Charge && owner.isEmpty() && world.home.site().fuse() != null
                ? world.meterTroubledUntil()
                : Instant.EPOCH,
            job.spec().madeAt(),
            job.window().notBefore(),
            owner.map(CarOwner::awayUntil).orElse(Instant.EPOCH));
    Duration needs =
        owner
            .map(each -> each.needs(((Charge) job.demand()).wanted().kwh()))
            .orElse(job.demand().duration());
    Promise.require(
        !freeSince.plus(needs).plus(ROOM).isBefore(job.window().doneBy())
            || ((Appliance) plug.equipment).after() != null
            || hasRival(report, snapshot),
        () -> "a job that had time since " + freeSince + " falls short: " + report);
  }

  /** By a person, with the cycle before it, or by driving off. */
  private boolean isCalledOff(Job job, Plug plug) {
    String leader = ((Appliance) plug.equipment).after();
    Instant at =
        Promise.latest(
            world.commandedAt(plug),
            leader == null ? Instant.EPOCH : world.commandedAt(world.plug(leader)),
            world
                .owner(plug)
                .map(owner -> Times.later(owner.awayUntil(), owner.swappableAt()))
                .orElse(Instant.EPOCH));
    return job.state() == JobState.SKIPPED && !at.isBefore(job.spec().madeAt());
  }

  /** Whether the appliance really got what the job asked for, by its deadline. */
  private boolean wasServed(JobReport report, Plug plug) {
    Job job = report.job();
    Instant from = world.jobs.began(report);
    Instant until = Times.earlier(world.agenda.now(), job.window().doneBy().plusSeconds(SLACK));
    if (job.demand() instanceof Charge charge) {
      return plug.drawn.kwh(from, until) > charge.wanted().kwh() - world.slackKwh(plug, from)
          || world.owner(plug).filter(owner -> !owner.fullAt().isBefore(from)).isPresent();
    }
    Optional<Machine> machine = world.machine(plug);
    if (machine.isPresent() && plug.measures.isTrue()) {
      // An empty machine may lose its power early, and a long programme cannot be foreseen.
      Duration configured = machine.get().cycle.configured().duration();
      Instant latestStart = job.window().doneBy().minus(configured).plusSeconds(2 * SLACK);
      return plug.secondsOn(from, Times.earlier(until, latestStart)) > 0;
    }
    return plug.secondsOn(from, until) > job.demand().duration().toSeconds() - SLACK;
  }

  /** Whether another job may have had the appliance. */
  private static boolean hasRival(JobReport report, Snapshot snapshot) {
    Window window = report.job().window();
    Window reach = new Window(window.notBefore().minus(Duration.ofHours(6)), window.doneBy());
    return snapshot.jobs().stream()
        .anyMatch(
            other ->
                other.job().appliance().equals(report.job().appliance())
                    && !other.equals(report)
                    && other.job().window().overlaps(reach));
  }

  private void checkHotWater(Thermal tank) {
    Instant calm =
        Times.later(
            world.freeSince(world.plug(tank.name())), world.sensors.silentUntil(tank.name()));
    double celsius = world.house.celsius(tank.name());
    Promise.require(
        world.agenda.since(calm) < 6 * 3600 || celsius > tank.minC() - 5,
        () -> "the water is at " + celsius);
  }
}
