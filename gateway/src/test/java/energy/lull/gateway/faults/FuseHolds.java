package energy.lull.gateway.faults;

import java.util.List;

/** An overload that Lull's loads add to ends in time, on each phase and in both directions. */
final class FuseHolds implements Promise {
  /** A meter that is 10 s late, and four steps of the guard at 17 s, with devices that lag. */
  private static final int SECONDS = 90;

  private final World world;
  private final Patience patience;

  FuseHolds(World world) {
    this.world = world;
    patience = new Patience(world.agenda, SECONDS);
  }

  @Override
  public void check() {
    List<Plug> culprits = world.plugs.stream().filter(world.mains::isOverloadedBy).toList();
    patience.require(
        "fuse",
        culprits.isEmpty()
            || world.box.life().isEmpty()
            || world.agenda.since(world.troubledUntil()) <= 0,
        () -> "the home stays over its fuse at " + world.mains + ", with " + culprits);
  }
}
