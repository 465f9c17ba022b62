package energy.lull.gateway.plan.search;

import energy.lull.gateway.plan.ThermalLoad;
import java.util.Arrays;

/** A tank or room. Within the search it is placed again a stretch at a time, the rest held. */
final class ThermalUnit extends SingleUnit {
  /** Slots to each side of the focus. With much less, heat cannot move from night to noon. */
  private static final int STRETCH = 56;

  private static final int BUCKETS_A_STEP = 2;
  private static final int BUCKETS_A_STEP_ALONE = 64;

  private final ThermalLoad load;
  private final Heat heat;
  private final Hops hops;
  private final ThermalProgram program;
  private double[] before;

  ThermalUnit(Board board, int index, Preferences liked, ThermalLoad load, ThermalTable table) {
    super(board, index, liked, load.window());
    this.load = load;
    heat = new Heat(load, board.problem.slots());
    hops = new Hops(board.problem.slots(), load.dwell());
    program = new ThermalProgram(heat, hops, table);
    before = board.empty.kw;
  }

  @Override
  Flexibility flexibility() {
    return Flexibility.BAND;
  }

  @Override
  Span window() {
    return board.all;
  }

  @Override
  Span reach(int focus) {
    return isShort() || !heat.isMonotonic
        ? board.all
        : new Span(focus, focus).widened(STRETCH, board.all);
  }

  @Override
  void lift(Span reach) {
    before = board.row(index).kw;
    double[] rest = before.clone();
    Arrays.fill(rest, reach.from(), reach.until(), 0);
    board.set(index, new Row(rest, board.all, 0, 0), reach);
  }

  @Override
  void placeAlone(Margins margins) {
    margins.prepare(index, board.all);
    put(solve(margins, board.all, BUCKETS_A_STEP_ALONE), margins, board.all);
  }

  @Override
  double[] solve(Margins margins, Span reach) {
    return solve(margins, reach, BUCKETS_A_STEP);
  }

  @Override
  double missingKwh(double[] kw) {
    double outside = 0;
    double level = heat.start;
    for (int slot = 0; slot < kw.length; slot++) {
      level = heat.after(slot, level, kw[slot] > 0);
      outside += heat.outside(slot, level);
    }
    return outside == 0 ? 0 : 1e-5 + outside * load.capacityKwhPerK();
  }

  private double[] solve(Margins margins, Span reach, int bucketsAStep) {
    // Past the reach the old row is followed until any minimum time that began inside is over.
    int end =
        Math.min(
            board.all.until(), reach.until() + Math.max(hops.least(true), hops.least(false)) + 1);
    for (int slot = reach.from(); slot < end; slot++) {
      if (slot < reach.until()) {
        program.allow(
            slot, allowed[slot] ? margins.cost(slot, load.powerKw()) : Margins.NEVER, true);
      } else {
        program.allow(slot, before[slot] > 0 ? 0 : Margins.NEVER, before[slot] == 0);
      }
    }
    boolean[] on = program.solve(new Span(reach.from(), end), before, bucketsAStep);
    double[] row = before.clone();
    for (int slot = reach.from(); slot < reach.until() && on != null; slot++) {
      row[slot] = on[slot - reach.from()] ? load.powerKw() : 0;
    }
    return row;
  }
}
