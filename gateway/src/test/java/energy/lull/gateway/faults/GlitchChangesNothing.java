package energy.lull.gateway.faults;

import energy.lull.gateway.model.tariff.Quarters;
import java.time.Instant;
import java.util.List;

/** No single reading switches anything. It is judged where nothing else could be the cause. */
final class GlitchChangesNothing implements Promise {
  private static final int CALM_BEFORE = 120;
  private static final int WATCHED = 3;

  private final World world;
  private Instant calmSince = Instant.EPOCH;
  private Instant watchedUntil = Instant.EPOCH;
  private List<Double> settings = List.of();

  GlitchChangesNothing(World world) {
    this.world = world;
  }

  @Override
  public void check() {
    Agenda agenda = world.agenda;
    List<Double> before = settings;
    settings = world.plugs.stream().map(Plug::setKw).toList();
    if (agenda.now().compareTo(watchedUntil) <= 0 && isEndNoticed(before)) {
      watchedUntil = Instant.EPOCH;
    }
    Promise.require(
        agenda.now().isAfter(watchedUntil)
            || settings.equals(before)
            || world.plugs.stream().anyMatch(plug -> agenda.since(plug.resetAt()) <= WATCHED),
        () ->
            "one wrong reading has switched "
                + world.plugs
                + " from "
                + before
                + " to "
                + settings);
    Instant until = agenda.now().plusSeconds(WATCHED);
    if (agenda.now().equals(world.sensors.glitchedAt())) {
      boolean calm =
          agenda.since(Promise.latest(calmSince, world.sensors.changedAt(), world.troubledUntil()))
                  > CALM_BEFORE
              && settings.equals(before)
              && agenda.next(Instant.MAX).isAfter(until)
              && world.box.nextChange().isAfter(until)
              && Quarters.floor(until).isBefore(agenda.now().minusSeconds(WATCHED));
      watchedUntil = calm ? until : watchedUntil;
    } else {
      calmSince = agenda.toldAt().equals(world.sensors.glitchedAt()) ? calmSince : agenda.toldAt();
    }
  }

  /** Whether a machine that has finished went off, which any reading may be the first to allow. */
  private boolean isEndNoticed(List<Double> before) {
    return world.machines.stream()
        .anyMatch(
            machine ->
                !machine.cycle.isUnfinished()
                    && machine.plug.setKw() == 0
                    && before.get(world.plugs.indexOf(machine.plug)) > 0);
  }
}
