package energy.lull.gateway.faults;

import energy.lull.drivers.Power;
import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.model.job.Cycle;
import energy.lull.gateway.model.job.JobState;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.rules.schedule.JobReport;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Something that holds after every step, whatever has gone wrong. */
interface Promise {
  /**
   * Seconds that the loop may be behind: a slow plan, a slow device, and a step of the simulation.
   */
  int SLACK = 150;

  /** What a job needs beyond its own time: plans go by quarter hours, and a pause may be owed. */
  Duration ROOM = Duration.ofMinutes(75);

  void check();

  static List<Promise> all(World world) {
    return List.of(
        new AlwaysAPlan(world),
        new CarIsCharged(world),
        new PageIsTrue(world),
        new NothingForgotten(world),
        new CyclesRunWhole(world),
        new SafeWithoutLull(world),
        new RebootChangesNothing(world),
        new MoneyAddsUp(world),
        new CallsAreHonest(world),
        new PeakIsKept(world),
        new FuseHolds(world),
        new Authority(world),
        new MeterIsChecked(world),
        new GlitchChangesNothing(world));
  }

  static Instant latest(Instant... times) {
    return Stream.of(times).reduce(Instant.EPOCH, Times::later);
  }

  static double slackKwh(Power power) {
    return power.kw() * SLACK / 3600;
  }

  /** Whether it is a machine with a cycle that has yet to start, and none under way. */
  static boolean awaitsItsStart(Snapshot snapshot, Plug plug) {
    List<JobState> states = openJobs(snapshot, plug).map(report -> report.job().state()).toList();
    return plug.serves(Cycle.class)
        && !states.isEmpty()
        && states.stream().noneMatch(JobState::isUnderWay);
  }

  static Stream<JobReport> openJobs(Snapshot snapshot, Plug plug) {
    return snapshot.jobs().stream()
        .filter(
            report ->
                report.job().state().isOpen() && report.job().appliance().equals(plug.name()));
  }

  static void require(boolean holds, Supplier<String> otherwise) {
    if (!holds) {
      throw new AssertionError(otherwise.get());
    }
  }

  static Snapshot.DeviceStatus status(Snapshot snapshot, Plug plug) {
    return snapshot.devices().stream()
        .filter(device -> device.appliance().equals(plug.name()))
        .findFirst()
        .orElseThrow();
  }
}
