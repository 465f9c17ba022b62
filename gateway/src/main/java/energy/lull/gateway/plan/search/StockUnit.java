package energy.lull.gateway.plan.search;

import energy.lull.gateway.plan.Dwell;
import energy.lull.gateway.plan.EnergyLoad;
import energy.lull.gateway.plan.SlotWindow;
import energy.lull.gateway.plan.ThermalLoad;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A tank, a room, or a car with goals. A dynamic program chooses when it is on, and one that
 * modulates then gets its best powers. Within the search it is placed again a stretch at a time,
 * the rest held.
 */
final class StockUnit extends SingleUnit implements Waiting {
  /** Slots to each side of the focus. With much less, heat cannot move from night to noon. */
  private static final int STRETCH = 56;

  private static final int BUCKETS_A_STEP = 2;
  private static final int FINE_BUCKETS_A_STEP = 12;
  private static final int BUCKETS_A_STEP_ALONE = 64;
  private static final int FEWEST_BUCKETS = 24;

  /** A label may be behind by so many steps' price, besides the cost of a start. */
  private static final double BEAM = 0.5;

  private final Stock stock;
  private final Range range;
  private final Hops hops;
  private final Choices choices;
  private final StockProgram program;
  private final StockFill fill;
  private final Curve curve = new Curve();
  private final double[] kinks = new double[Margins.MAX_KINKS];
  private final boolean monotonic;
  private final Span window;
  private final double step;

  /** The level from which its end worth counts. */
  private final double datum;

  private double[] before;
  private int bucketsAStep = BUCKETS_A_STEP;

  private record Range(double minKw, double maxKw, EnergyLoad.Gap gap) {}

  StockUnit(Board board, int index, Preferences liked, ThermalLoad load, Labels labels) {
    this(
        board,
        index,
        liked,
        load.window(),
        Stock.of(load, board.problem.slots()),
        new Range(
            Math.max(load.heater().minKw(), Math.min(load.powerKw(), ThermalLoad.Heater.IDLE_KW)),
            load.powerKw(),
            EnergyLoad.Gap.NONE),
        load.dwell(),
        Double.NaN,
        labels);
  }

  StockUnit(Board board, int index, Preferences liked, EnergyLoad load, Labels labels) {
    this(
        board,
        index,
        liked,
        load.window(),
        Stock.of(load, board.problem.slots()),
        new Range(load.minKw(), load.maxKw(), load.gap()),
        load.dwell(),
        load.energyKwh(),
        labels);
  }

  private StockUnit(
      Board board,
      int index,
      Preferences liked,
      SlotWindow open,
      Stock stock,
      Range range,
      Dwell dwell,
      double datum,
      Labels labels) {
    super(board, index, liked, open);
    this.stock = stock;
    this.range = range;
    this.datum = datum;
    window = stock.top == Stock.Top.HARD ? new Span(open.from(), open.until()) : board.all;
    monotonic = stock.isMonotonic();
    hops = new Hops(board.problem.slots(), dwell);
    choices = new Choices(board.all.until());
    program = new StockProgram(stock, choices, hops, labels);
    fill = new StockFill(stock, choices);
    step = Math.max(1e-6, Arrays.stream(stock.gain).average().orElseThrow() * range.maxKw());
    before = board.empty.kw;
  }

  @Override
  Flexibility flexibility() {
    return stock.top == Stock.Top.HARD ? Flexibility.ANY_POWER : Flexibility.BAND;
  }

  @Override
  @Nullable Waiting asWaiting() {
    return range.minKw() < range.maxKw() ? this : null;
  }

  @Override
  public double lossAt(int slot, double roomKw) {
    double displacedKw = before[slot] - (roomKw < range.minKw() - Board.SLACK_KW ? 0 : roomKw);
    return displacedKw <= 0
        ? 0
        : displacedKw
            * Math.max(0, fill.worth[slot] * stock.gain[slot] - board.connection.buy[slot]);
  }

  @Override
  Span window() {
    return window;
  }

  @Override
  Optional<Unit> finer(Labels labels) {
    bucketsAStep = FINE_BUCKETS_A_STEP;
    return Optional.of(this);
  }

  @Override
  Span reach(int focus) {
    return isShort() || !monotonic || stock.top == Stock.Top.HARD
        ? window
        : new Span(focus, focus).widened(STRETCH, window);
  }

  @Override
  void lift(Span reach) {
    before = board.row(index).kw;
    double[] rest = before.clone();
    Arrays.fill(rest, reach.from(), reach.until(), 0);
    board.set(index, new Row(rest, peakKw(rest), window, 0, 0), reach);
  }

  @Override
  void placeAlone(Margins margins) {
    margins.prepare(index, window);
    put(solve(margins, window, BUCKETS_A_STEP_ALONE), margins, window);
  }

  @Override
  double[] solve(Margins margins, Span reach) {
    return solve(margins, reach, bucketsAStep);
  }

  @Override
  double missingKwh(double[] kw) {
    double outside = 0;
    double level = stock.start;
    for (int slot = 0; slot < kw.length; slot++) {
      level = stock.after(slot, level, kw[slot]);
      outside += stock.outside(slot, level);
    }
    return outside == 0 ? 0 : 1e-5 + outside * stock.kwhPerLevel;
  }

  @Override
  double ownCost(double[] kw) {
    double level = stock.start;
    for (int slot = 0; slot < kw.length && stock.endWorth != 0; slot++) {
      level = stock.after(slot, level, kw[slot]);
    }
    return hops.dwell().cost(kw)
        - stock.endWorth * (Double.isNaN(datum) ? level - stock.start : Math.max(0, level - datum));
  }

  @Override
  double[] peakKw(double[] kw) {
    return stock.top == Stock.Top.THERMOSTAT
        ? Arrays.stream(kw).map(mean -> mean > 0 ? range.maxKw() : 0).toArray()
        : kw;
  }

  private double[] solve(Margins margins, Span reach, int bucketsAStep) {
    double[] row = before.clone();
    if (reach.length() == 0) {
      return row;
    }
    // Past the reach the old row is followed until any minimum time that began inside is over.
    Span span =
        new Span(
            reach.from(),
            Math.min(
                window.until(), reach.until() + Math.max(hops.least(true), hops.least(false)) + 1));
    double priceSum = 0;
    for (int slot = span.from(); slot < span.until(); slot++) {
      choices.clear(slot, slot < reach.until() || before[slot] == 0);
      if (slot < reach.until() && allowed[slot]) {
        price(slot, margins);
      } else if (slot >= reach.until() && before[slot] > 0) {
        choices.add(slot, before[slot] * stock.gain[slot], 0);
      }
      priceSum += Math.abs(board.connection.buy[slot]);
    }
    StockProgram.Start start = startOf(span);
    StockFill.Ends ends = endsOf(span, start.level());
    fill.relax(span, ends);
    program.aim(span, ends.least(), ends.most(), ends.worth(), monotonic);
    double beam =
        bucketsAStep == BUCKETS_A_STEP_ALONE
            ? Margins.NEVER
            : 2 * hops.dwell().startCost() + BEAM * range.maxKw() * priceSum / span.length() + 1e-6;
    if (program.solve(
        start,
        fill.worth,
        (int) Math.max(FEWEST_BUCKETS, Math.min(1e6, program.range() / step * bucketsAStep)),
        beam)) {
      if (range.minKw() < range.maxKw()) {
        fill.refine(span, ends, program);
      }
      for (int slot = reach.from(); slot < reach.until(); slot++) {
        row[slot] = program.on[slot] ? power(slot) : 0;
      }
    }
    return row;
  }

  private double power(int slot) {
    if (stock.gain[slot] == 0) {
      return range.minKw();
    }
    double kw = Math.min(range.maxKw(), program.gain[slot] / stock.gain[slot]);
    return Math.max(
        stock.top == Stock.Top.THERMOSTAT
            ? Math.min(range.maxKw(), ThermalLoad.Heater.IDLE_KW)
            : range.minKw(),
        kw);
  }

  private void price(int slot, Margins margins) {
    double mostKw = Math.min(range.maxKw(), margins.roomKw(slot));
    if (mostKw < range.minKw() - Board.SLACK_KW || mostKw < 1e-5) {
      return;
    }
    if (range.minKw() == range.maxKw() || stock.gain[slot] == 0) {
      choices.add(slot, range.minKw() * stock.gain[slot], margins.cost(slot, range.minKw()));
      return;
    }
    int count = margins.kinks(slot, kinks);
    boolean split = range.gap().highKw() > range.gap().lowKw();
    price(
        slot,
        range.minKw(),
        split ? Math.min(mostKw, range.gap().lowKw()) : mostKw,
        count,
        margins);
    if (split && mostKw >= range.gap().highKw()) {
      price(slot, range.gap().highKw(), mostKw, count, margins);
    }
  }

  private void price(int slot, double leastKw, double mostKw, int kinkCount, Margins margins) {
    curve.corners(leastKw, mostKw, kinks, kinkCount);
    for (int corner = 0; corner < curve.size; corner++) {
      curve.y[corner] = margins.cost(slot, curve.x[corner]);
    }
    choices.add(slot, curve, stock.gain[slot], Choices.MOST / 2);
  }

  private StockProgram.Start startOf(Span span) {
    double level = stock.start;
    boolean on = hops.dwell().wasOn();
    double minutes = hops.dwell().forMinutes();
    for (int slot = 0; slot < span.from(); slot++) {
      minutes = ((before[slot] > 0) == on ? minutes : 0) + hops.slots().minutes(slot);
      on = before[slot] > 0;
      level = stock.after(slot, level, before[slot]);
    }
    return new StockProgram.Start(level, on, minutes);
  }

  /** The levels from which the old row after a span keeps the band. */
  private StockFill.Ends endsOf(Span span, double start) {
    double least = Double.NEGATIVE_INFINITY;
    double most = Double.POSITIVE_INFINITY;
    double worth = stock.endWorth;
    for (int slot = before.length - 1; slot >= span.until(); slot--) {
      double added = stock.drift[slot] + stock.gain[slot] * before[slot];
      least = (Math.max(least, stock.low[slot]) - added) / stock.keep[slot];
      most =
          stock.top == Stock.Top.THERMOSTAT
              ? most
              : (Math.min(most, stock.high[slot]) - added) / stock.keep[slot];
      worth *= stock.keep[slot];
    }
    return new StockFill.Ends(start, least, most, worth);
  }
}
