package energy.lull.gateway.faults;

import energy.lull.gateway.control.port.Devices;
import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.model.home.Thermal;
import energy.lull.gateway.model.time.Times;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;

/** A gateway that is dead, blind or unsure of the time leaves a working home. */
final class SafeWithoutLull implements Promise {
  private final World world;
  private final Patience patience;
  private final Map<Plug, Instant> lackedRoomAt = new HashMap<>();
  private Instant changedEarlierAt = Instant.EPOCH;

  SafeWithoutLull(World world) {
    this.world = world;
    patience = new Patience(world.agenda, SLACK);
  }

  /**
   * A stop cannot know which of the loads that it leaves on will draw their rating, nor count on
   * what a battery gives.
   */
  private boolean lacksRoom(Plug plug) {
    return world.mains.isOverWith(
        plug,
        each ->
            each.equals(plug)
                    || each.isLit()
                    || each.hasTimer
                    || each.drawsKw() < 0
                    || each.troubledUntil().isAfter(world.agenda.now())
                ? Math.max(0, each.equipment.safeOutput().kw() - each.drawsKw())
                : 0);
  }

  /** A stop goes by the meter's last word, be that wrong or from before a load had changed. */
  private boolean isMeterBehind() {
    return world.home.site().fuse() != null
        && (world.sensors.isMeterWrong()
            || world.agenda.since(changedEarlierAt) <= world.sensors.meterSeconds() + 5);
  }

  @Override
  public void check() {
    changedEarlierAt =
        world.sensors.changedAt().isBefore(world.agenda.now())
            ? world.sensors.changedAt()
            : changedEarlierAt;
    Box box = world.box;
    Snapshot snapshot = box.snapshot().orElse(null);
    for (Plug plug : world.plugs) {
      boolean safe = plug.isLit() == plug.equipment.safeOutput().isOn();
      Snapshot.DeviceStatus status = snapshot == null ? null : Promise.status(snapshot, plug);
      Instant theirs =
          Times.later(plug.troubledUntil(), world.overriddenAt(plug)).plusSeconds(SLACK);
      // A waiting cycle keeps its lease, but not for longer than one lasts.
      boolean waits =
          world.agenda.now().isBefore(plug.leasedUntil())
              && world.agenda.since(Times.later(box.diedAt(), box.bootedAt()))
                  <= Devices.LEASE.toSeconds()
              && (box.lastPlanned().filter(seen -> Promise.awaitsItsStart(seen, plug)).isPresent()
                  || box.forgotAt().equals(box.diedAt()));
      if (world.agenda.now().equals(box.diedAt()) && (lacksRoom(plug) || isMeterBehind())) {
        lackedRoomAt.put(plug, box.diedAt());
      }
      boolean shed =
          !plug.isLit()
              && (!world.shedAt(plug).plusSeconds(SLACK).isBefore(box.diedAt())
                  || box.diedAt().equals(lackedRoomAt.get(plug)));
      if (snapshot == null) {
        boolean due =
            (box.hasHandedOver() && !waits && !shed)
                || (plug.hasTimer && world.agenda.since(box.diedAt()) > Devices.LEASE.toSeconds());
        Promise.require(
            safe
                || !due
                || !theirs.isBefore(box.diedAt())
                || !box.clockWrongUntil().plus(Devices.LEASE).isBefore(box.diedAt()),
            () -> plug.name() + " is not in its safe state without Lull");
      }
      boolean blind =
          plug.equipment instanceof Thermal
              && world.agenda.since(
                      Times.later(world.sensors.silentSince(plug.name()), box.clockWrongUntil()))
                  > 600
              && world.agenda.since(world.aggregator.limitedUntil()) > 0;
      boolean due =
          status != null
              && ((box.isInDoubt() && !waits) || blind)
              && status.heldAt() == null
              && world.agenda.since(theirs) > 0;
      patience.require(
          plug.name(),
          safe || !due,
          () -> plug.name() + " is not in its safe state, though Lull cannot tell what is right");
    }
  }
}
