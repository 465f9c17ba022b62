package energy.lull.aggregator.study.khan;

import energy.lull.gateway.plan.Series;
import java.util.Map;
import java.util.OptionalDouble;

/** Khan's results, to be shown beside Lull's. */
final class Published {
  private static final double FLAT_BILL = 110.55;

  /** Tables 7 and 9: the three types, and then their mix. */
  private static final Map<Tariff.Kind, Series> BILLS =
      Map.of(
          Tariff.Kind.LINEAR, Series.of(111.57, 106.67, 98.64, 105.26),
          Tariff.Kind.QUADRATIC, Series.of(120.01, 101.53, 95.05, 103.29));

  /** Table 13, in the order of {@link SetBack#ALL}. */
  private static final Series SMART_SAVING_PERCENT =
      Series.of(
          8.56, 10.74, 12.93, 15.11, 17.30, 19.48, 9.75, 11.94, 14.12, 16.31, 18.49, 20.68, 10.95,
          13.13, 15.31, 17.50, 19.68, 21.87);

  private Published() {}

  static OptionalDouble consumerSavingPercent(Tariff.Kind kind, int column) {
    Series bills = BILLS.get(kind);
    return bills == null
        ? OptionalDouble.empty()
        : OptionalDouble.of(100 * (1 - bills.get(column) / FLAT_BILL));
  }

  /** Under the linear price. */
  static double smartSavingPercent(SetBack setBack) {
    return SMART_SAVING_PERCENT.get(SetBack.ALL.indexOf(setBack));
  }
}
