package energy.lull.gateway.plan.search;

import energy.lull.gateway.plan.BatteryLoad;
import energy.lull.gateway.plan.EnergyLoad;
import energy.lull.gateway.plan.Load;
import energy.lull.gateway.plan.RuntimeLoad;
import energy.lull.gateway.plan.ThermalLoad;
import java.util.ArrayList;
import java.util.List;

/** What the search lifts from the board and places again as one: a load, or a tree of cycles. */
abstract sealed class Unit permits CycleUnit, SingleUnit, BatteryUnit {
  final Board board;

  Unit(Board board) {
    this.board = board;
  }

  /** The problem's units, with its fixed cycles already on the board. */
  static List<Unit> of(Board board, Preferences liked) {
    List<Unit> units = new ArrayList<>(CycleUnit.forest(board, liked));
    board.acceptAsGiven();
    ThermalTable table = new ThermalTable();
    for (int index = 0; index < board.problem.loads().size(); index++) {
      Load load = board.problem.loads().get(index);
      if (load instanceof RuntimeLoad runtime) {
        units.add(new RuntimeUnit(board, index, liked, runtime));
      } else if (load instanceof EnergyLoad energy) {
        units.add(new EnergyUnit(board, index, liked, energy));
      } else if (load instanceof ThermalLoad thermal) {
        units.add(new ThermalUnit(board, index, liked, thermal, table));
      } else if (load instanceof BatteryLoad battery) {
        units.add(new BatteryUnit(board, index, battery));
      }
    }
    return units;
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

  /** Places it for good, where no other load matters to it. */
  void placeAlone(Margins margins) {
    lift(window());
    place(margins, window());
  }

  /** Puts it where the standing plan has it, if that still serves it, whatever the limits say. */
  abstract boolean placeAsBefore();
}
