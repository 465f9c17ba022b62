package energy.lull.aggregator.study.khan;

import energy.lull.gateway.plan.Series;
import java.util.List;

/** What is used in each half hour of a workday and of a day at the weekend. */
record Month(Series workdayKwh, Series weekendKwh) {
  static Month everyDay(Series kwh) {
    return new Month(kwh, kwh);
  }

  static Month sum(List<Month> months) {
    return new Month(
        HalfHours.sum(months.stream().map(Month::workdayKwh).toList()),
        HalfHours.sum(months.stream().map(Month::weekendKwh).toList()));
  }

  double kwh() {
    return costAt(Series.constant(HalfHours.COUNT, 1));
  }

  double bill(Tariff tariff) {
    return costAt(tariff.billed());
  }

  double flatBill() {
    return kwh() * Tariff.FLAT_PER_KWH;
  }

  /** Against the usual month at the flat price, which is how the paper counts. */
  double savingPercent(Tariff tariff, Month usual) {
    return 100 * (1 - bill(tariff) / usual.flatBill());
  }

  double peakKw() {
    return Math.max(HalfHours.highest(workdayKwh), HalfHours.highest(weekendKwh)) / HalfHours.HOURS;
  }

  private double costAt(Series pricePerKwh) {
    return HalfHours.WORKDAYS * HalfHours.cost(workdayKwh, pricePerKwh)
        + HalfHours.WEEKEND_DAYS * HalfHours.cost(weekendKwh, pricePerKwh);
  }
}
