package energy.lull.gateway.faults;

import energy.lull.gateway.model.home.Thermal;
import energy.lull.gateway.model.job.Cycle;
import energy.lull.gateway.model.time.Times;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * No programme is cut but by a hand, or by the fuse when shedding other loads would not do. One
 * that a person started ends in time.
 */
final class CyclesRunWhole implements Promise {
  /** For so long a late meter and a slow car may still show an overload that is over. */
  private static final int OVERLOAD_ECHOES = 30;

  private final World world;
  private final List<Plug> shedFirst;
  private final Map<Machine, Integer> cutsSeen = new HashMap<>();
  private final Map<Machine, Instant> inTheWayAt = new HashMap<>();

  CyclesRunWhole(World world) {
    this.world = world;
    shedFirst =
        world.plugs.stream()
            .filter(plug -> !plug.serves(Cycle.class) && !(plug.equipment instanceof Thermal))
            .toList();
  }

  @Override
  public void check() {
    for (Machine machine : world.machines) {
      int cuts = machine.cycle.cuts().size();
      boolean cut = cuts > cutsSeen.getOrDefault(machine, 0);
      cutsSeen.put(machine, cuts);
      // The guard may cut in the very step that brings the overload.
      if (isInTheWay(machine)) {
        inTheWayAt.put(machine, world.agenda.now());
      }
      if (cut) {
        checkCut(machine, machine.load().orElseThrow());
      }
      if (machine.appliance.detectsStart() && machine.cycle.isUnfinished()) {
        checkDeadline(machine, machine.load().orElseThrow());
      }
    }
  }

  private boolean isInTheWay(Machine machine) {
    return world.mains.isOverWithout(
        shedFirst, machine.plug, machine.plug.isLit() ? 0 : machine.appliance.peak().kw());
  }

  private void checkCut(Machine machine, Machine.Load load) {
    Plug plug = machine.plug;
    Instant excusedUntil =
        Promise.latest(
            plug.meddledUntil(),
            world.overriddenAt(plug),
            world.commandedAt(plug),
            world.box.clockWrongUntil(),
            world.box.forgotAt());
    // A stop gives a plug without a timer its power. If Lull is back at once, the cycle waits on.
    Instant diedAt = world.box.diedAt();
    boolean barelyBegun =
        world.agenda.since(diedAt) <= SLACK
            && !plug.hasTimer
            && plug.secondsOn(diedAt.minusSeconds(1), diedAt) == 0;
    if (barelyBegun || !excusedUntil.plusSeconds(SLACK).isBefore(load.began())) {
      return;
    }
    boolean needed =
        world.agenda.since(inTheWayAt.getOrDefault(machine, Instant.EPOCH)) <= OVERLOAD_ECHOES;
    // The guard must go further if it is misled, or if other loads do not obey at once.
    boolean shedInTrouble =
        world.agenda.since(world.shedAt(plug)) <= OVERLOAD_ECHOES
            && (world.agenda.since(world.troubledUntil()) <= SLACK
                || world.plugs.stream().anyMatch(Plug::isSlow));
    Promise.require(
        needed || shedInTrouble,
        () -> plug.name() + " is cut in its programme, at " + world.mains + ": " + load);
  }

  /** Lull cannot know beforehand that a programme is longer than the configured one. */
  private void checkDeadline(Machine machine, Machine.Load load) {
    Instant doneBy =
        Times.next(
            machine.appliance.schedule().get(0).window().until(),
            load.began().plusSeconds(SLACK),
            world.home.zone());
    Instant freeSince = Times.later(world.freeSince(machine.plug), load.began());
    Instant due =
        Times.later(doneBy.minus(machine.cycle.configured().duration()), freeSince.plus(ROOM))
            .plus(load.programme().duration());
    Promise.require(
        world.agenda.since(due) <= SLACK
            || world.commandedAt(machine.plug).plusSeconds(86_400).isAfter(load.began()),
        () ->
            machine.plug.name() + " was started in time for " + doneBy + ", and is late: " + load);
  }
}
