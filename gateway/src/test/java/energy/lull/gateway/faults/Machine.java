package energy.lull.gateway.faults;

import energy.lull.gateway.model.home.Appliance;
import energy.lull.gateway.model.job.Cycle;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.rules.schedule.JobReport;
import energy.lull.gateway.simulation.VirtualCycle;
import java.time.Instant;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * A dishwasher, washer or dryer, and whoever loads it: once for each job, or by pressing start
 * where starts are detected.
 */
final class Machine {
  final Plug plug;
  final Appliance appliance;
  final VirtualCycle cycle;

  private final World world;
  private final Agenda agenda;
  private final Map<String, Load> loads = new HashMap<>();
  private Load load;
  private Instant busyAt = Instant.EPOCH;

  /** A programme, which first got power at a time. It has no job if a person started it. */
  record Load(Cycle programme, Instant began, String job) {}

  Machine(World world, Plug plug) {
    this.world = world;
    this.plug = plug;
    agenda = world.agenda;
    appliance = (Appliance) plug.equipment;
    cycle = world.house.cycle(plug.name());
    cycle.isLoadedWith(this::loadForItsJob);
  }

  /** What is in it, or last was. */
  Optional<Load> load() {
    return Optional.ofNullable(load);
  }

  /** Whether a job's programme began at a time or later, and was not empty. */
  boolean ranFor(Job job, Instant from) {
    Load its = loads.get(job.id());
    return its != null
        && !its.programme().equals(VirtualCycle.EMPTY)
        && !its.began().isBefore(from);
  }

  void pressStart() {
    if (!cycle.isUnfinished() && plug.isLit() && agenda.since(busyAt) > 600) {
      // The plug's reading of a second ago shows the machine at rest.
      agenda.after(1, () -> cycle.start(begin(someProgramme(), null)));
      agenda.wakeEachSecond(20);
    }
  }

  /** What is left in it when its job is over is taken out. */
  void follow() {
    if (!cycle.isUnfinished()) {
      return;
    }
    busyAt = agenda.now();
    if (load.job() != null
        && !plug.isLit()
        && world.box.lastPlanned().flatMap(seen -> seen.job(load.job())).stream()
            .noneMatch(report -> report.job().state().isOpen())) {
      cycle.start(VirtualCycle.EMPTY);
    }
  }

  private Cycle loadForItsJob() {
    List<Job> open =
        world.box.lastPlanned().stream()
            .flatMap(seen -> seen.jobs().stream())
            .map(JobReport::job)
            .filter(job -> job.state().isOpen())
            .toList();
    return open.stream()
        .filter(job -> job.appliance().equals(plug.name()) && !appliance.detectsStart())
        .filter(
            job ->
                job.state().isUnderWay()
                    || (!agenda.now().isBefore(job.window().notBefore())
                        && world.home.leaderOf(job, open).isEmpty()))
        .min(
            Comparator.comparing((Job job) -> !job.state().isUnderWay())
                .thenComparing(job -> job.window().notBefore()))
        .filter(job -> !loads.containsKey(job.id()) && job.progress().past().isEmpty())
        .map(job -> begin(agenda.chance(0.15) ? VirtualCycle.EMPTY : someProgramme(), job.id()))
        .orElse(VirtualCycle.EMPTY);
  }

  /**
   * Where nothing is measured, the configured duration has to be that of the longest programme. A
   * short programme has no long soak.
   */
  private Cycle someProgramme() {
    boolean hasEco = plug.measures.isTrue() && cycle.configured().duration().toMinutes() >= 60;
    return hasEco && agenda.chance(0.25) ? cycle.eco() : cycle.configured();
  }

  private Cycle begin(Cycle programme, String job) {
    load = new Load(programme, agenda.now(), job);
    loads.put(job, load);
    agenda.tell(plug.name() + " begins a programme of " + programme.duration() + " for " + job);
    return programme;
  }
}
