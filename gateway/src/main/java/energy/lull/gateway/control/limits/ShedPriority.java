package energy.lull.gateway.control.limits;

import energy.lull.gateway.control.actuation.Actuator;
import energy.lull.gateway.control.actuation.Actuators;
import energy.lull.gateway.control.jobs.JobBook;
import energy.lull.gateway.control.storage.Storages;
import energy.lull.gateway.model.home.Appliance;
import energy.lull.gateway.model.home.Equipment;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.home.Limit;
import energy.lull.gateway.model.home.Thermal;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.rules.dr.Indices;
import energy.lull.gateway.rules.schedule.ThermalState;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/** How much each load needs its power just now, which decides who yields to a limit. */
record ShedPriority(
    Home home, JobBook jobs, Storages storages, Actuators actuators, LimitBook limits) {
  /** A job with less slack than this is not shed for a voluntary limit. */
  private static final Duration TIGHT = Duration.ofMinutes(10);

  // Tanks and rooms have no window, so these ranges come from Vivekananthan's table IV.
  private static final Duration TANK_RANGE = Duration.ofHours(13);
  private static final Duration ROOM_RANGE = Duration.ofHours(6);

  /** Whether the order of authority puts a load above a limit. */
  boolean outranks(String name, Limit.Force force, Instant now) {
    Optional<Job> job = jobs.underWay(name);
    Optional<ThermalState> thermal = storages.thermal(name, now);
    if (job.filter(
            each ->
                !each.isInterruptible()
                    && (each.progress().power().isOn() || !each.switchedOn(now).isEmpty()))
        .isPresent()) {
      return true;
    }
    boolean vital =
        actuators.override(name).isPresent()
            || thermal.filter(each -> each.mustHeat(now)).isPresent();
    return switch (force) {
      case FIRM -> false;
      case OWN -> vital;
      case YIELDING ->
          vital
              || job.filter(
                      each ->
                          each.deal() != null
                              || now.plus(each.remaining(now).duration())
                                  .plus(TIGHT)
                                  .isAfter(each.window().doneBy()))
                  .isPresent()
              || (thermal.isEmpty()
                  ? home.thermal(name).isPresent()
                  : thermal.get().isBeyondNudge());
    };
  }

  /** Whether it has time to spare: no deadline, band or minimum run is at stake. */
  boolean canWait(String name, Instant now) {
    Actuator actuator = actuators.actuator(name);
    Duration minOn = home.named(name).map(Equipment::minOn).orElse(Duration.ZERO);
    boolean startsItself =
        home.appliance(name).filter(Appliance::detectsStart).isPresent() && jobs.of(name).isEmpty();
    return !outranks(name, Limit.Force.YIELDING, now)
        && !startsItself
        && !(actuator.isOn() && now.isBefore(actuator.changedAt().plus(minOn)))
        && storages.thermal(name, now).filter(ThermalState::isOutOfBand).isEmpty();
  }

  Indices indices(String name, Instant now) {
    Equipment equipment = home.named(name).orElseThrow();
    double priority =
        Indices.priority(
            equipment.priority(),
            home.equipment().stream().mapToInt(Equipment::priority).reduce(1, Math::max));
    int lately = limits.timesShed(name);
    Thermal thermal = home.thermal(name).orElse(null);
    if (thermal != null) {
      double edgeC = thermal.kind() == Thermal.Kind.COOLING ? thermal.maxC() : thermal.minC();
      return new Indices(
          priority,
          Indices.flexibility(thermal.kind() == Thermal.Kind.TANK ? TANK_RANGE : ROOM_RANGE),
          storages
              .thermal(name, now)
              .map(state -> Indices.satisfaction(state.level(), edgeC, thermal.usualC()))
              .orElse(0.0),
          lately);
    }
    return jobs.underWay(name)
        .map(
            job ->
                new Indices(
                    priority,
                    Indices.flexibility(job.window().duration()),
                    Indices.satisfaction(
                        job.ran(now).kwh(), 0, job.demand().unbrokenFrom(now).kwh()),
                    lately))
        .orElse(new Indices(priority, 1, 1, lately));
  }
}
