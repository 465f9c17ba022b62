package energy.lull.gateway.plan.search;

import energy.lull.gateway.plan.BatteryLoad;
import energy.lull.gateway.plan.Inverter;
import java.util.Arrays;

/** What a battery may do in one slot, and what that costs, beside the rest of the home. */
final class BatterySlot {
  /** The price per kWh of breaking a limit: above anything real. */
  static final double OVERLOAD = 1e7;

  private final Board board;
  private final BatteryLoad load;
  private final int index;
  private final Inverter inverter;

  /**
   * By slot, the power at which its inverter passes just all of the sun; at least its full
   * discharge.
   */
  private final double[] passedKw;

  private final double[] kinks = new double[8];

  BatterySlot(Board board, int index, BatteryLoad load) {
    this.board = board;
    this.index = index;
    this.load = load;
    inverter = load.inverter();
    passedKw = new double[board.all.until()];
    Arrays.setAll(
        passedKw,
        slot ->
            Math.max(
                -load.dischargeKw(),
                board.problem.grid().solarKw().get(slot) - inverter.sharedKw()));
  }

  double passedKw(int slot) {
    return passedKw[slot];
  }

  /**
   * It never discharges while the sun is curtailed for a limit. {@code restKw} is the grid's draw
   * without it.
   */
  double leastKw(int slot, double restKw, boolean noExport) {
    double floorKw = noExport || !inverter.feedsGrid() ? 0 : board.connection.floorKw[slot];
    return Math.min(0, Math.max(passedKw[slot], floorKw - restKw));
  }

  double mostKw(int slot, double restKw, double roomKw, boolean noImport) {
    double most = Math.min(load.chargeKw(), roomKw);
    if (noImport || !inverter.chargesFromGrid()) {
      // With more load than its inverter passes, the home draws from the grid whatever it does.
      most =
          restKw + passedKw[slot] > Board.SLACK_KW && board.connection.curtailableKw[slot] > 0
              ? Math.min(most, 0)
              : Math.min(most, Math.max(0, -restKw));
    }
    return most;
  }

  /** The grid's part of the cost. {@code clippedKw} is what other inverters clip. */
  double gridCost(int slot, double restKw, double kw, double clippedKw, boolean noImport) {
    if (board.connection.curtailableKw[slot] == 0) {
      return board.settledCost(slot, restKw + kw);
    }
    return board.settledCost(
        slot,
        board.settledKw(
            slot,
            restKw + kw,
            Math.max(clippedKw, passedKw[slot] - kw),
            noImport || (kw > 0 && !inverter.chargesFromGrid())));
  }

  /** The slot's cost against the kWh that it stores, while it is lifted from the board. */
  void price(int slot, Curve curve) {
    double rest = board.gridKw[slot];
    double curtailable = board.connection.curtailableKw[slot];
    double clipped = board.inverters.clippedKw(slot, index);
    boolean noImport = board.inverters.forbidImport(slot);
    double room = board.roomKw(slot) - clipped;
    double most =
        Math.max(
            0,
            mostKw(
                slot,
                rest + clipped,
                Math.min(room, board.shared.roomKw(index, slot, -1, 0)),
                noImport));
    kinks[1] = -rest - clipped;
    kinks[2] = board.peak.slotKw[slot] - rest;
    kinks[3] = room;
    kinks[4] = passedKw[slot];
    kinks[5] = board.connection.floorKw[slot] - rest;
    kinks[6] = -rest - curtailable;
    kinks[7] = board.connection.capKw(slot, 0) - rest - curtailable;
    curve.corners(
        leastKw(slot, rest, board.inverters.forbidExport(slot)),
        most,
        kinks,
        curtailable == 0
            ? 5
            : board.connection.buy[slot] < 0 || board.connection.sell[slot] < 0 ? 8 : 6);
    for (int corner = 0; corner < curve.size; corner++) {
      double kw = curve.x[corner];
      double overKw = (kw > room + Board.SLACK_KW ? kw - room : 0) + unpassedKw(slot, kw);
      curve.x[corner] = stored(slot, kw);
      curve.y[corner] =
          gridCost(slot, rest, kw, clipped, noImport)
              + board.hours[slot] * ((kw < 0 ? -kw * load.wearPerKwh() : 0) + OVERLOAD * overKw);
    }
  }

  /** The sun that is neither passed, stored nor curtailed. */
  double unpassedKw(int slot, double kw) {
    return board.connection.curtailableKw[slot] == 0 && passedKw[slot] > kw + Board.SLACK_KW
        ? passedKw[slot] - kw
        : 0;
  }

  double stored(int slot, double kw) {
    return board.hours[slot] * (kw > 0 ? kw * load.efficiency() : kw / load.efficiency());
  }

  double power(int slot, double kwh) {
    return Math.abs(kwh) < 1e-10
        ? 0
        : (kwh > 0 ? kwh / load.efficiency() : kwh * load.efficiency()) / board.hours[slot];
  }
}
