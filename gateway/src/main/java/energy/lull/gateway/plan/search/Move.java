package energy.lull.gateway.plan.search;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** One step of the search: ruin a little, recreate it, and keep it or take it back. */
final class Move {
  private static final int MAX_UNITS = 5;

  // The most that prices are blurred, a step may lose, and a battery resists, in mean prices.
  private static final double BLUR = 0.4;
  private static final double WILD_BLUR = 10;
  private static final double TOLERANCE = 0.005;
  private static final double FRICTION = 0.2;

  // The chances that the battery does not give way, that it is moved alone, and of no blur.
  private static final double RIGID = 0.2;
  private static final double SOLO = 0.15;
  private static final double SHARP = 0.25;

  /**
   * The chances that a battery alone chooses all its sides anew, and that it gives way only near
   * the focus.
   */
  private static final double THOROUGH = 0.1;

  private static final double LOCAL = 0.2;

  /** The chance that loads heed an energy load that comes after them. */
  private static final double MINDED = 0.7;

  private final Board board;
  private final Margins margins;
  private final List<BatteryUnit> batteries;
  private final SplittableRandom random = new SplittableRandom(1);
  private final Neighbours neighbours;
  private final boolean hasLoads;
  private boolean seedIsShort;
  private int focus;
  private final List<Unit> chosen = new ArrayList<>();
  private final List<Span> reaches = new ArrayList<>();

  /** The mean size of a price, by which blur, friction and tolerance are scaled. */
  private final double priceScale;

  Move(Board board, Margins margins, List<Unit> units, List<BatteryUnit> batteries) {
    this.board = board;
    this.margins = margins;
    this.batteries = batteries;
    List<Unit> movable = units.stream().filter(unit -> unit.window().length() > 0).toList();
    hasLoads = !movable.isEmpty();
    neighbours = new Neighbours(movable, board.all.until(), random);
    priceScale = board.problem.grid().importPrice().stream().map(Math::abs).average().orElse(0);
  }

  /**
   * Makes a step, and says whether it was kept.
   *
   * @param heat from 1 down to 0; early on, a slightly worse plan is kept too
   */
  boolean attempt(double heat) {
    return keepIfGood(choose(), heat, this::recreate);
  }

  /** Places one unit again on the true prices, and says whether that was kept. */
  boolean polish(Unit unit) {
    return keepIfGood(
        unit.window(),
        0,
        (changed, touched) -> {
          unit.lift(changed);
          margins.assume(null, changed, 0);
          margins.mind(null);
          margins.blur(changed, 0, random);
          margins.crowd(false);
          unit.place(margins, changed);
          replanBatteries(touched);
        });
  }

  private boolean keepIfGood(Span changed, double heat, BiConsumer<Span, Span> change) {
    Span touched = changed;
    for (BatteryUnit battery : batteries) {
      touched = touched.join(battery.around(changed));
    }
    double[] shortfalls = board.shortfalls();
    double allowed = board.cost(touched) + TOLERANCE * priceScale * heat * random.nextDouble();
    change.accept(changed, touched);
    int served = board.compareShortfalls(shortfalls);
    if (board.isWithinLimits(touched)
        && (served < 0 || (served == 0 && board.cost(touched) <= allowed + Margins.TIE))) {
      board.keep();
      return true;
    }
    board.undo();
    return false;
  }

  private Span choose() {
    chosen.clear();
    reaches.clear();
    if (!hasLoads || (!batteries.isEmpty() && random.nextDouble() < SOLO)) {
      int slot = random.nextInt(board.all.until());
      Span stretch = new Span(slot, slot + 1).widened(random.nextInt(12), board.all);
      batteries.forEach(battery -> battery.loosen(stretch, random.nextDouble() < THOROUGH));
      return stretch;
    }
    Unit seed = neighbours.seed();
    focus = overPeakOr(neighbours.focus(seed), seed.window());
    chosen.add(seed);
    seedIsShort = seed.isShort();
    for (int more = random.nextInt(MAX_UNITS); more > 0; more--) {
      neighbours.addNear(focus, chosen);
    }
    Span changed = new Span(0, 0);
    for (int i = 0; i < chosen.size(); i++) {
      Collections.swap(chosen, i, random.nextInt(i, chosen.size()));
      reaches.add(chosen.get(i).reach(focus));
      changed = changed.join(reaches.get(i));
    }
    return changed;
  }

  /** Half the time, the next slot that is above the peak level, if there is one. */
  private int overPeakOr(int slot, Span window) {
    if (board.peak.isCharged() && random.nextBoolean()) {
      for (int i = 0; i < window.length(); i++) {
        int other = window.from() + (slot - window.from() + i) % window.length();
        if (board.isOverPeak(other)) {
          return other;
        }
      }
    }
    return slot;
  }

  private void recreate(Span changed, Span touched) {
    for (int i = 0; i < chosen.size(); i++) {
      chosen.get(i).lift(reaches.get(i));
    }
    boolean rigid = batteries.isEmpty() || random.nextDouble() < RIGID;
    boolean minded = random.nextDouble() < MINDED;
    double friction = random.nextDouble();
    margins.assume(
        rigid ? null : batteries.get(random.nextInt(batteries.size())),
        random.nextDouble() < (seedIsShort ? 0.8 : LOCAL)
            ? new Span(focus, focus + 1).widened(random.nextInt(4), board.all)
            : board.all,
        FRICTION * priceScale * friction * friction * friction);
    margins.crowd(random.nextBoolean());
    for (int i = 0; i < chosen.size(); i++) {
      // The last load takes nothing from another, so it has no reason to make way.
      boolean sharp = (i == chosen.size() - 1 && rigid) || random.nextDouble() < SHARP;
      margins.mind(minded ? energyLoadAfter(i) : null);
      double blur = random.nextDouble();
      // A load that is short needs any place that works, not a cheap one.
      margins.blur(
          changed, sharp ? 0 : (seedIsShort ? WILD_BLUR : BLUR) * priceScale * blur * blur, random);
      chosen.get(i).place(margins, reaches.get(i));
    }
    replanBatteries(touched);
  }

  /**
   * Batteries that take turns only react to each other, so at times all are lifted, and one gets
   * the first pick.
   */
  private void replanBatteries(Span touched) {
    boolean together = batteries.size() > 1 && random.nextBoolean();
    for (int i = 0; together && i < batteries.size(); i++) {
      Collections.swap(batteries, i, random.nextInt(i, batteries.size()));
      batteries.get(i).lift(touched);
    }
    for (BatteryUnit battery : batteries) {
      if (!together) {
        battery.lift(touched);
      }
      battery.place(margins, touched);
    }
  }

  private @Nullable Waiting energyLoadAfter(int position) {
    for (int i = position + 1; i < chosen.size() && chosen.get(position).asWaiting() == null; i++) {
      if (chosen.get(i).asWaiting() != null) {
        return chosen.get(i).asWaiting();
      }
    }
    return null;
  }
}
