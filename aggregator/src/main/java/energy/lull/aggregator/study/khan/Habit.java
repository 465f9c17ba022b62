package energy.lull.aggregator.study.khan;

import energy.lull.gateway.plan.Series;

/**
 * How someone without a planner answers prices.
 *
 * @param cut the part of all use that is given up
 * @param moved the part of the remaining use in dear periods that goes to cheap ones
 */
record Habit(double cut, double moved) {
  /** A period is dear above the day's mean price. The further below, the more a period takes on. */
  Series applyTo(Series usualKwh, Series pricePerKwh) {
    double mean = HalfHours.mean(pricePerKwh);
    Series discount = HalfHours.of(period -> Math.max(0, mean - pricePerKwh.get(period)));
    double discounts = discount.stream().sum();
    // With one price all day there is nowhere to move to.
    double leaving = discounts > 0 ? moved : 0;
    Series leavingKwh =
        HalfHours.of(period -> pricePerKwh.get(period) > mean ? leaving * usualKwh.get(period) : 0);
    double kwhPerDiscount = discounts > 0 ? leavingKwh.stream().sum() / discounts : 0;
    return HalfHours.of(
        period ->
            (1 - cut)
                * (usualKwh.get(period)
                    - leavingKwh.get(period)
                    + kwhPerDiscount * discount.get(period)));
  }
}
