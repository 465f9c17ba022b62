package energy.lull.gateway.faults;

import energy.lull.gateway.control.Snapshot;
import energy.lull.gateway.home.Appliance;
import energy.lull.gateway.home.Job;
import energy.lull.gateway.home.JobState;
import energy.lull.gateway.home.Thermal;
import energy.lull.gateway.home.Times;
import energy.lull.gateway.home.Window;
import energy.lull.gateway.schedule.JobReport;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * There is always a plan. A job gets what it needs in time once its troubles are over, or says that
 * it does not.
 */
final class AlwaysAPlan implements Promise {
  /** A plan works in quarter hours, and a minimum pause may be owed. */
  private static final Duration ROOM = Duration.ofMinutes(75);

  private final World world;
  private final Patience patience;
  private final Map<String, Instant> overriddenAt = new HashMap<>();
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
                && world.agenda.since(snapshot.timetable().madeAt()) <= 900),
        () -> "there is no current plan");
    if (snapshot == null) {
      return;
    }
    Promise.require(
        snapshot.warnings().stream()
            .noneMatch(text -> text.matches("(Planning failed|Plans keep changing).*")),
        snapshot.warnings()::toString);
    snapshot.devices().stream()
        .filter(device -> device.override() != null)
        .forEach(device -> overriddenAt.put(device.appliance(), world.agenda.now()));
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
    world.home.all(Thermal.class).stream()
        .filter(each -> each.kind() == Thermal.Kind.TANK)
        .forEach(this::checkHotWater);
  }

  private void judge(JobReport report, Snapshot snapshot) {
    Job job = report.job();
    boolean inTime =
        job.state() == JobState.SKIPPED
            || (job.state() == JobState.DONE
                && !report
                    .runs()
                    .end()
                    .orElseThrow()
                    .isAfter(job.window().doneBy().plusSeconds(SLACK)));
    Promise.require(
        inTime || report.warning() != null,
        () -> "a job falls short and does not say so: " + report);
    Plug plug = world.plug(job.appliance());
    Instant freeSince =
        Stream.of(
                calmSince(plug),
                world.commandedAt(plug),
                job.wish().madeAt(),
                job.window().notBefore(),
                snapshot.jobs().stream()
                    .filter(
                        other ->
                            other.job().appliance().equals(job.appliance())
                                && !other.equals(report)
                                && other
                                    .job()
                                    .window()
                                    .overlaps(
                                        new Window(
                                            job.window().notBefore().minus(Duration.ofHours(6)),
                                            job.window().doneBy())))
                    .findAny()
                    .map(any -> job.window().doneBy())
                    .orElse(Instant.EPOCH))
            .reduce(Times::later)
            .orElseThrow();
    boolean hadItsChance =
        freeSince.plus(job.demand().duration()).plus(ROOM).isBefore(job.window().doneBy())
            && world.home.site().fuse() == null
            && ((Appliance) plug.equipment).after() == null;
    Promise.require(
        inTime || !hadItsChance,
        () -> "a job that had time since " + freeSince + " falls short: " + report);
  }

  private void checkHotWater(Thermal tank) {
    Instant calm =
        Times.later(calmSince(world.plug(tank.name())), world.sensors.troubledUntil(tank.name()));
    double celsius = world.sensors.house.celsius(tank.name());
    Promise.require(
        world.agenda.since(calm) < 6 * 3600 || celsius > tank.minC() - 5,
        () -> "the water is at " + celsius);
  }

  private Instant calmSince(Plug plug) {
    return Times.later(
        Times.later(world.troubledUntil(plug), world.aggregator.limitedUntil()),
        overriddenAt.getOrDefault(plug.name(), Instant.EPOCH));
  }
}
