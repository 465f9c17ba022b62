package energy.lull.gateway.faults;

import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.model.home.Battery;
import energy.lull.gateway.model.home.Phase;
import energy.lull.gateway.model.home.Site;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.text.Message;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A wrong grid meter gets a warning once a known load has stepped, and a right one never does. */
final class MeterIsChecked implements Promise {
  private static final double STEP_KW = 1.2;

  /**
   * Beside an oven this large, a meter in kW reads like a battery that holds the grid near zero.
   */
  private static final double HIDES_KW = 4;

  /**
   * A battery answers to loads that Lull does not know. Any other step is plain to see if nothing
   * else changes for so many seconds before and after it.
   */
  private static final int ALONE = 120;

  private final World world;
  private final Map<Plug, Double> lastKw = new HashMap<>();
  private Instant changedAt = Instant.EPOCH;
  private Instant steppedAt;
  private Instant suspectAt;
  private Phase steppedOn = Phase.ALL;
  private Instant plainStepAt = Instant.EPOCH;

  MeterIsChecked(World world) {
    this.world = world;
  }

  static boolean isDoubted(Snapshot snapshot) {
    return snapshot.warnings().stream()
        .map(Message::toString)
        .anyMatch(text -> text.contains("meter") && !text.contains("thermometer"));
  }

  @Override
  public void check() {
    Snapshot snapshot = world.box.snapshot().orElse(null);
    boolean justSeen = followSteps();
    suspectAt = world.sensors.isMeterWrong() ? world.sensors.meterWrong().doneBy() : suspectAt;
    if (snapshot == null) {
      return;
    }
    Window wrong = world.sensors.meterWrong();
    // A plug that keeps lying about its state shows steps that the meter rightly does not.
    if (isDoubted(snapshot)
        && world.plugs.stream().anyMatch(plug -> world.agenda.since(plug.lyingUntil()) <= SLACK)) {
      suspectAt = world.agenda.now();
    }
    if (world.sensors.isMeterWrong()) {
      Promise.require(
          !justSeen
              || plainStepAt.isBefore(wrong.notBefore().plusSeconds(ALONE))
              || isDoubted(snapshot),
          () -> "a wrong meter has no warning, though a load stepped at " + plainStepAt);
    } else {
      // Once it was suspect, only the next step can clear it, on the phase that is blamed.
      String warnings = snapshot.warnings().toString();
      if (suspectAt != null
          && justSeen
          && warnings.contains(" on L")
          && !warnings.contains(" on " + steppedOn)) {
        suspectAt = Times.later(suspectAt, plainStepAt);
      }
      boolean unproven = suspectAt != null && plainStepAt.isBefore(suspectAt.plusSeconds(ALONE));
      Promise.require(
          !isDoubted(snapshot)
              || unproven
              || world.agenda.since(world.sensors.silentUntil(Site.GRID_METER)) <= SLACK
              || world.agenda.since(world.box.clockWrongUntil()) <= SLACK,
          () -> "a right meter is doubted: " + snapshot.warnings());
    }
  }

  /** Says whether a plain step has just been completed. */
  private boolean followSteps() {
    List<Plug> stepped = new ArrayList<>();
    double stepKw = 0;
    for (Plug plug : world.plugs) {
      double change = Math.abs(plug.drawsKw() - lastKw.getOrDefault(plug, 0.0));
      lastKw.put(plug, plug.drawsKw());
      if (change > 0.1) {
        stepped.add(plug);
        stepKw = change;
      }
    }
    if (!stepped.isEmpty() || !world.sensors.changedAt().equals(changedAt)) {
      boolean plain =
          stepped.size() == 1
              && stepped.get(0).measures.isTrue()
              && !(stepped.get(0).equipment instanceof Battery)
              && stepKw >= STEP_KW
              && world.mains.ovenKw() < HIDES_KW
              && world.agenda.since(changedAt) > ALONE;
      steppedOn = plain ? world.home.site().phaseOf(stepped.get(0).name()) : steppedOn;
      steppedAt = plain ? world.agenda.now() : null;
      changedAt = world.sensors.changedAt();
    }
    if (steppedAt == null || world.agenda.since(steppedAt) < ALONE) {
      return false;
    }
    Instant troubledUntil =
        world.plugs.stream()
            .map(
                plug ->
                    Times.later(world.troubledUntil(plug), world.sensors.silentUntil(plug.name())))
            .reduce(world.sensors.silentUntil(Site.GRID_METER), Times::later);
    boolean seen =
        world.home.site().fuse() != null
            && troubledUntil.plusSeconds(ALONE).isBefore(steppedAt)
            && world.box.diedAt().plusSeconds(ALONE).isBefore(steppedAt);
    plainStepAt = seen ? steppedAt : plainStepAt;
    steppedAt = null;
    return seen;
  }
}
