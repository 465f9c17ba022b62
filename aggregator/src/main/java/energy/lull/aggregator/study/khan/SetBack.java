package energy.lull.aggregator.study.khan;

import energy.lull.gateway.plan.Series;
import energy.lull.gateway.plan.SlotWindow;
import java.util.List;
import java.util.stream.Stream;

/** By how much the lowerable classes are turned down. */
record SetBack(int homePercent, int awayPercent) {
  static final SetBack NONE = new SetBack(0, 0);
  static final SetBack DEEPEST = new SetBack(10, 25);

  /** The rows of Khan's table 13. */
  static final List<SetBack> ALL =
      Stream.of(0, 5, 10)
          .flatMap(home -> Stream.of(0, 5, 10, 15, 20, 25).map(away -> new SetBack(home, away)))
          .toList();

  /** Nobody is in from 08:30 to 17:30 on a workday. */
  private static final SlotWindow AWAY = new SlotWindow(17, 35);

  Month applyTo(Series kwh) {
    return new Month(
        HalfHours.of(
            period ->
                kwh.get(period) * (1 - (AWAY.allows(period) ? awayPercent : homePercent) / 100.0)),
        HalfHours.of(period -> kwh.get(period) * (1 - homePercent / 100.0)));
  }
}
