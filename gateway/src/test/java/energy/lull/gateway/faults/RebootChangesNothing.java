package energy.lull.gateway.faults;

import energy.lull.drivers.Power;
import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.model.home.Appliance;
import energy.lull.gateway.model.home.Battery;
import energy.lull.gateway.model.home.Site;
import energy.lull.gateway.model.job.Charge;
import java.time.Instant;
import java.util.List;

/**
 * Through a short reboot, a waiting cycle on a plug with a timer goes on waiting, and a load for
 * which the fuse has no room stays off.
 */
final class RebootChangesNothing implements Promise {
  /** Longer than a reboot, and shorter than what is left of a lease that is kept up. */
  private static final int SECONDS = 240;

  private final World world;
  private List<Plug> waiting = List.of();
  private List<Plug> shed = List.of();

  RebootChangesNothing(World world) {
    this.world = world;
  }

  @Override
  public void check() {
    Snapshot snapshot = world.box.snapshot().orElse(null);
    Instant rebootedAt = world.box.rebootedAt();
    if (world.agenda.since(rebootedAt) > SECONDS) {
      boolean inHand = snapshot != null && world.agenda.since(world.troubledUntil()) > SLACK;
      List<Plug> off = world.plugs.stream().filter(plug -> inHand && !plug.isLit()).toList();
      waiting = off.stream().filter(plug -> isWaiting(plug, snapshot)).toList();
      shed = off.stream().filter(plug -> lacksRoom(plug, snapshot)).toList();
      return;
    }
    if (!world.box.forgotAt().isBefore(rebootedAt)) {
      return;
    }
    // Once there is a plan again, that may start it, and the guard goes by the meter.
    if (snapshot != null && snapshot.timetable() != null) {
      waiting = List.of();
      shed = world.sensors.isHeard(Site.GRID_METER) ? List.of() : shed;
    }
    for (Plug plug : waiting) {
      Promise.require(
          !plug.isLit() || !plug.troubledUntil().isBefore(rebootedAt),
          () -> plug.name() + " was waiting, and a reboot has started it");
    }
    shed = shed.stream().filter(plug -> plug.isLit() || !hasRoom(plug)).toList();
    for (Plug plug : shed) {
      Promise.require(
          !world.mains.isOverloadedBy(plug) || !plug.troubledUntil().isBefore(rebootedAt),
          () -> plug.name() + " was shed, and a reboot has put it on: " + world.mains);
    }
    shed = shed.stream().filter(plug -> !plug.isLit()).toList();
  }

  private boolean isWaiting(Plug plug, Snapshot snapshot) {
    return plug.hasTimer
        && Promise.awaitsItsStart(snapshot, plug)
        && Promise.status(snapshot, plug).override() == null
        && plug.leasedUntil().isAfter(world.agenda.now().plusSeconds(SECONDS + SLACK));
  }

  private boolean lacksRoom(Plug plug, Snapshot snapshot) {
    return Promise.status(snapshot, plug).heldForFuse()
        && world.agenda.since(world.sensors.changedAt()) > world.sensors.meterSeconds() + 2
        && !hasRoom(plug);
  }

  private boolean hasRoom(Plug plug) {
    Power least =
        plug.equipment instanceof Appliance appliance && appliance.demand() instanceof Charge charge
            ? charge.min()
            : plug.equipment.peak();
    return plug.equipment instanceof Battery
        || !world.mains.isOverWithout(List.of(), plug, least.kw());
  }
}
