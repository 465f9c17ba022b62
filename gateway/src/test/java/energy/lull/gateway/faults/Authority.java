package energy.lull.gateway.faults;

import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.model.home.Appliance;
import energy.lull.gateway.model.home.ManualOverride;
import energy.lull.gateway.model.time.Times;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;

/** A person's hand comes before the plan, and nothing else passes for one. */
final class Authority implements Promise {

  private final World world;
  private final Map<String, Instant> switchedOffAt = new HashMap<>();

  private final Map<String, ManualOverride> overrides = new HashMap<>();

  Authority(World world) {
    this.world = world;
  }

  @Override
  public void check() {
    Snapshot snapshot = world.box.snapshot().orElse(null);
    if (snapshot != null) {
      world.plugs.forEach(plug -> checkHand(plug, Promise.status(snapshot, plug).override()));
    }
  }

  private void checkHand(Plug plug, ManualOverride override) {
    Instant now = world.agenda.now();
    ManualOverride before = overrides.put(plug.name(), override);
    if (override != null && before == null) {
      Instant cause =
          Stream.of(
                  plug.meddledUntil(),
                  world.commandedAt(plug),
                  world.box.forgotAt(),
                  world.box.clockWrongUntil())
              .reduce(Times::later)
              .orElseThrow();
      Promise.require(
          world.agenda.since(cause) < 6 * 3600 + SLACK, () -> "nobody has touched it: " + override);
      if (!override.output().isOn()
          && !plug.isLit()
          && plug.equipment instanceof Appliance
          && world.agenda.since(plug.meddledUntil()) > 0) {
        switchedOffAt.put(plug.name(), now);
      }
    }
    Instant off = switchedOffAt.get(plug.name());
    if (off != null
        && world.agenda.since(plug.meddledUntil()) < 2 * 3600 - SLACK
        && Stream.of(
                plug.troubledUntil(),
                plug.resetAt(),
                world.commandedAt(plug),
                world.box.forgotAt(),
                world.box.clockWrongUntil().plusSeconds(SLACK))
            .allMatch(off::isAfter)) {
      Promise.require(
          !plug.isLit(),
          () -> plug.name() + " was switched off by hand at " + off + ", and is on again");
    }
  }
}
