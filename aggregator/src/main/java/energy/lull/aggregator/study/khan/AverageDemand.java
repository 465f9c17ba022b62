package energy.lull.aggregator.study.khan;

import energy.lull.gateway.plan.Series;
import org.hipparchus.analysis.solvers.UnivariateSolverUtils;

/** The average household's day, from Khan's table 5, which leaves out periods 21 to 40. */
final class AverageDemand {
  private static final Series UNTIL_20_KWH =
      Series.of(
          0.5322, 0.4923, 0.4723, 0.4324, 0.4058, 0.3858, 0.3725, 0.3526, 0.3393, 0.326, 0.3459,
          0.3592, 0.3659, 0.3792, 0.3991, 0.4257, 0.4457, 0.459, 0.4856, 0.4989, 0.5388);
  private static final Series FROM_41_KWH =
      Series.of(0.9646, 0.918, 0.8448, 0.7916, 0.7583, 0.6719, 0.6186);
  private static final int LAST_BEFORE_GAP = 20;
  private static final int FIRST_AFTER_GAP = 41;
  private static final double TOTAL_KWH = 31.93;
  private static final double PEAK_KWH = 1.184;

  /** 19:00. The paper says only that the peak is in the evening. */
  private static final int PEAK_PERIOD = 38;

  private AverageDemand() {}

  /** The gap rises to the paper's peak, on a curve that is bent to give the paper's total. */
  static Series kwh() {
    return bentBy(
        UnivariateSolverUtils.solve(bend -> bentBy(bend).stream().sum() - TOTAL_KWH, 0.1, 10));
  }

  private static Series bentBy(double exponent) {
    return HalfHours.of(
        period -> {
          if (period <= LAST_BEFORE_GAP) {
            return UNTIL_20_KWH.get(period);
          }
          if (period >= FIRST_AFTER_GAP) {
            return FROM_41_KWH.get(period - FIRST_AFTER_GAP);
          }
          return period <= PEAK_PERIOD
              ? towardsPeak(LAST_BEFORE_GAP, UNTIL_20_KWH.get(LAST_BEFORE_GAP), period, exponent)
              : towardsPeak(FIRST_AFTER_GAP, FROM_41_KWH.get(0), period, 1);
        });
  }

  private static double towardsPeak(int edge, double edgeKwh, int period, double exponent) {
    double way = (double) (period - edge) / (PEAK_PERIOD - edge);
    return edgeKwh + (PEAK_KWH - edgeKwh) * Math.pow(way, exponent);
  }
}
