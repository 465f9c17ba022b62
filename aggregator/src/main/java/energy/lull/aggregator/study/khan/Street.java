package energy.lull.aggregator.study.khan;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Many smart homes that differ in their hours and set-backs, but hear the same prices. */
record Street(double savingPercent, double usualPeakKwPerHome, double plannedPeakKwPerHome) {
  static final int HOMES = 100;
  private static final int MAX_DELAY_PERIODS = 3;

  static Street of(SmartHome home, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    List<Month> usual = new ArrayList<>();
    List<Month> planned = new ArrayList<>();
    for (int i = 0; i < HOMES; i++) {
      int delay = random.nextInt(-MAX_DELAY_PERIODS, MAX_DELAY_PERIODS + 1);
      usual.add(SmartHome.usual(Device.HOUSEHOLD, delay));
      planned.add(
          home.planned(
              Device.HOUSEHOLD, delay, SetBack.ALL.get(random.nextInt(SetBack.ALL.size()))));
    }
    Month before = Month.sum(usual);
    Month after = Month.sum(planned);
    return new Street(
        after.savingPercent(home.tariff(), before),
        before.peakKw() / HOMES,
        after.peakKw() / HOMES);
  }
}
