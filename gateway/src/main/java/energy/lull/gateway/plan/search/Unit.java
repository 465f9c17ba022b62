package energy.lull.gateway.plan.search;

import energy.lull.gateway.plan.BatteryLoad;
import energy.lull.gateway.plan.EnergyLoad;
import energy.lull.gateway.plan.Load;
import energy.lull.gateway.plan.RuntimeLoad;
import energy.lull.gateway.plan.ThermalLoad;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What the search lifts from the board and places again as one: a load, or a tree of cycles. */
abstract sealed class Unit permits CycleUnit, SingleUnit, BatteryUnit {
  final Board board;

  Unit(Board board) {
    this.board = board;
  }

  /** The units of the loads that only draw, with the fixed cycles already on the board. */
  static List<Unit> of(Board board, Preferences liked, Labels labels) {
    List<Unit> units = new ArrayList<>(CycleUnit.forest(board, liked));
    board.acceptAsGiven();
    Map<String, RuntimeUnit> jobs = new HashMap<>();
    for (int index = 0; index < board.problem.loads().size(); index++) {
      Load load = board.problem.loads().get(index);
      if (load instanceof RuntimeLoad runtime) {
        RuntimeUnit job =
            new RuntimeUnit(board, index, liked, runtime, jobs.get(runtime.previous()));
        jobs.put(runtime.id(), job);
        units.add(job);
      } else if (load instanceof EnergyLoad energy) {
        units.add(
            energy.isPlain()
                ? new EnergyUnit(board, index, liked, energy)
                : new StockUnit(board, index, liked, energy, labels));
      } else if (load instanceof ThermalLoad thermal) {
        units.add(new StockUnit(board, index, liked, thermal, labels));
      }
    }
    return units;
  }

  static List<BatteryUnit> batteriesOf(Board board, Labels labels) {
    List<BatteryUnit> batteries = new ArrayList<>();
    for (int index = 0; index < board.problem.loads().size(); index++) {
      if (board.problem.loads().get(index) instanceof BatteryLoad battery) {
        batteries.add(new BatteryUnit(board, index, battery, labels));
      }
    }
    return batteries;
  }

  /** How easily it fits around other loads. */
  enum Flexibility {
    BAND,
    UNBROKEN,
    WHOLE_SLOTS,
    ANY_POWER
  }

  abstract Flexibility flexibility();

  /** Itself, if the loads that are placed before it can tell what their room costs it. */
  @Nullable Waiting asWaiting() {
    return null;
  }

  abstract int priority();

  /** The slots in which it can ever draw. */
  abstract Span window();

  /** The slots that may change when it is placed again around a given slot. */
  Span reach(int focus) {
    return window();
  }

  abstract boolean drawsIn(int slot);

  abstract boolean isShort();

  /** Takes it off the board within its reach. */
  abstract void lift(Span reach);

  /** Puts it back as cheaply as it can, getting as much of its need as fits. */
  abstract void place(Margins margins, Span reach);

  /** A unit that places the same load more finely and more slowly, if there is one. */
  Optional<Unit> finer(Labels labels) {
    return Optional.empty();
  }

  /** Places it for good, where no other load matters to it. */
  void placeAlone(Margins margins) {
    lift(window());
    place(margins, window());
  }

  /** Puts it where the standing plan has it, if that still serves it, whatever the limits say. */
  abstract boolean placeAsBefore();
}
