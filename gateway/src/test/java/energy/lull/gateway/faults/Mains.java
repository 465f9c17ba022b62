package energy.lull.gateway.faults;

import energy.lull.drivers.Quantity;
import energy.lull.gateway.model.home.Phase;
import energy.lull.gateway.model.home.Site;
import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** What the home's connection to the grid really carries, and an oven that is in no config. */
final class Mains {
  private static final List<Quantity> BY_PHASE =
      List.of(Quantity.POWER_L1, Quantity.POWER_L2, Quantity.POWER_L3);

  /** More than a machine's standby. */
  private static final double LEAST_KW = 0.05;

  final Tally imported = new Tally();

  private final World world;
  private final Site site;
  private Phase ovenOn = Phase.ALL;
  private double ovenKw;
  private Instant ovenUntil = Instant.EPOCH;

  Mains(World world) {
    this.world = world;
    site = world.home.site();
    world.house.tellPhasesApart();
    world.house.add((time, phase) -> phase == ovenOn && time.isBefore(ovenUntil) ? ovenKw : 0);
  }

  /** It takes a good part of a phase, and never all. */
  void heatOven(int seconds) {
    Random random = world.agenda.random;
    double phaseKw = site.fuse() == null ? 5 : site.fuse().kw() / site.phases();
    ovenOn = site.phases() == 1 ? Phase.ALL : Phase.number(random.nextInt(3));
    ovenKw = phaseKw * random.nextInt(40, 86) / 100;
    ovenUntil = world.agenda.now().plusSeconds(seconds);
    world.agenda.tell("an oven draws " + ovenKw + " kW on " + ovenOn + " for " + seconds + " s");
    world.agenda.wakeAfter(seconds);
  }

  double ovenKw() {
    return world.agenda.now().isBefore(ovenUntil) ? ovenKw : 0;
  }

  void follow() {
    imported.note(world.agenda.now(), world.house.reading(Site.GRID_METER, Quantity.IMPORTED));
  }

  /** Negative while it feeds in. */
  double kw() {
    return world.house.reading(Site.GRID_METER, Quantity.POWER) / 1000;
  }

  boolean isOver() {
    return phases().anyMatch(phase -> isOver(kw(phase)));
  }

  /** Whether a load that Lull can switch adds to an overload, in either direction. */
  boolean isOverloadedBy(Plug plug) {
    return plug.isLit()
        && phases()
            .anyMatch(
                phase -> isOver(kw(phase)) && Math.signum(kw(phase)) * kw(plug, phase) > LEAST_KW);
  }

  /** Whether a phase of this load would be over the fuse if it drew more and others were off. */
  boolean isOverWithout(List<Plug> others, Plug plug, double moreKw) {
    return isOverAfter(
        plug,
        phase ->
            moreKw * share(plug, phase)
                - others.stream()
                    .filter(Plug::isLit)
                    .mapToDouble(other -> Math.max(0, kw(other, phase)))
                    .sum());
  }

  /** Whether a phase of this load would be over the fuse if each load drew so much more. */
  boolean isOverWith(Plug plug, ToDoubleFunction<Plug> moreKw) {
    return isOverAfter(
        plug,
        phase ->
            world.plugs.stream()
                .mapToDouble(
                    each ->
                        moreKw.applyAsDouble(each)
                            * Math.max(
                                share(each, phase),
                                site.phaseOf(each.name()).shareOf(phase, site.phases())))
                .sum());
  }

  @Override
  public String toString() {
    return phases().mapToObj(phase -> Math.round(1000 * kw(phase)) + " W").toList().toString();
  }

  private boolean isOverAfter(Plug plug, IntToDoubleFunction changeKw) {
    return phases()
        .anyMatch(
            phase -> share(plug, phase) > 0 && isOver(kw(phase) + changeKw.applyAsDouble(phase)));
  }

  private IntStream phases() {
    return IntStream.range(0, site.phases());
  }

  private boolean isOver(double phaseKw) {
    return site.fuse() != null && Math.abs(phaseKw) > site.fuse().kw() / site.phases() + 1e-6;
  }

  private double kw(int phase) {
    return site.phases() == 1
        ? kw()
        : world.house.reading(Site.GRID_METER, BY_PHASE.get(phase)) / 1000;
  }

  private double kw(Plug plug, int phase) {
    return plug.drawsKw() * share(plug, phase);
  }

  private double share(Plug plug, int phase) {
    boolean onePhase = world.owner(plug).filter(owner -> owner.session().onePhase()).isPresent();
    return (onePhase ? Phase.L1 : site.phaseOf(plug.name())).shareOf(phase, site.phases());
  }
}
