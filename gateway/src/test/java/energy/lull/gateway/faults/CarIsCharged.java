package energy.lull.gateway.faults;

import energy.lull.gateway.model.time.Times;
import java.time.Instant;
import java.util.HashSet;
import java.util.Set;

/** A car that could get its energy has it by the deadline, and none gets much more than that. */
final class CarIsCharged implements Promise {
  private final World world;
  private final Set<CarOwner.Stay> judged = new HashSet<>();

  CarIsCharged(World world) {
    this.world = world;
  }

  @Override
  public void check() {
    for (CarOwner owner : world.owners) {
      // What a person asks for may stand for a day, and is judged as a job.
      owner
          .stay()
          .filter(
              stay -> world.commandedAt(owner.charger).plusSeconds(86_400).isBefore(stay.from()))
          .ifPresent(stay -> check(owner, stay));
    }
  }

  private void check(CarOwner owner, CarOwner.Stay stay) {
    Plug charger = owner.charger;
    double wanted = owner.usual.wanted().kwh();
    double slack = world.slackKwh(charger, stay.from());
    double got = charger.drawn.kwh(stay.from(), world.agenda.now());
    Instant freeSince = world.freeSince(charger);
    boolean leftAlone =
        Times.later(world.troubledUntil(charger), world.overriddenAt(charger))
            .plusSeconds(SLACK)
            .isBefore(stay.from());
    // Lull cannot tell it from another car if it was out for long, or has its energy.
    boolean askedAgain =
        owner.swappableAt().isAfter(stay.from().plusSeconds(1))
            || charger.drawn.kwh(stay.from(), owner.unpluggedAt()) > wanted - slack;
    Promise.require(
        !leftAlone || askedAgain || got < wanted + slack,
        () -> "a car that wanted " + wanted + " kWh got " + got + ": " + stay);
    Instant doneBy = stay.window().doneBy();
    if (world.agenda.since(doneBy) >= 0 && judged.add(stay)) {
      // The last kWh before it is full goes in slowly.
      double due = Math.min(wanted, stay.session().roomKwh() - 1);
      Instant from = Promise.latest(freeSince, stay.from(), stay.window().notBefore());
      double left = Math.max(0, wanted - charger.drawn.kwh(stay.from(), from));
      boolean hadItsChance = from.plus(owner.needs(left)).plus(ROOM).isBefore(doneBy);
      Promise.require(
          !hadItsChance || got > due - slack,
          () -> "a car that had time for " + due + " kWh got " + got + ": " + stay);
    }
  }
}
