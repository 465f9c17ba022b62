package energy.lull.gateway.plan.search;

import energy.lull.gateway.plan.Inverter;
import java.util.ArrayList;
import java.util.List;

/**
 * What the rules of the batteries' inverters mean for each slot, with the batteries' rows as they
 * are.
 */
final class Inverters {
  private final Board board;
  private final List<Integer> loads = new ArrayList<>();
  private final List<Inverter> rules = new ArrayList<>();

  Inverters(Board board) {
    this.board = board;
  }

  void add(int load, Inverter inverter) {
    if (!inverter.equals(Inverter.UNRESTRICTED)) {
      loads.add(load);
      rules.add(inverter);
    }
  }

  /**
   * The sun that the inverters, but for one load's or -1 for none, cannot pass, and that is
   * curtailed.
   */
  double clippedKw(int slot, int except) {
    double clipped = 0;
    for (int i = 0; i < rules.size(); i++) {
      clipped =
          loads.get(i) == except
              ? clipped
              : Math.max(
                  clipped,
                  board.connection.curtailableKw[slot] - kw(i, slot) - rules.get(i).sharedKw());
    }
    return clipped;
  }

  /** Whether a battery charges that may take only the sun. */
  boolean forbidImport(int slot) {
    for (int i = 0; i < rules.size(); i++) {
      if (!rules.get(i).chargesFromGrid() && kw(i, slot) > Board.SLACK_KW) {
        return true;
      }
    }
    return false;
  }

  /** Whether a battery discharges that may not feed in. */
  boolean forbidExport(int slot) {
    for (int i = 0; i < rules.size(); i++) {
      if (!rules.get(i).feedsGrid() && kw(i, slot) < -Board.SLACK_KW) {
        return true;
      }
    }
    return false;
  }

  private double kw(int i, int slot) {
    return board.row(loads.get(i)).kw[slot];
  }
}
