package energy.lull.gateway.rules.metering;

import energy.lull.drivers.Power;
import energy.lull.gateway.model.job.Deal;
import energy.lull.gateway.model.job.Run;
import energy.lull.gateway.model.job.Runs;
import energy.lull.gateway.model.tariff.Price;
import energy.lull.gateway.model.tariff.Prices;
import energy.lull.gateway.model.time.Times;
import java.util.function.ToDoubleBiFunction;
import org.jspecify.annotations.Nullable;

/** Prices runs, second by second. */
public final class Costs {
  private Costs() {}

  /** The cost at the tariff's prices. */
  public static double of(Runs runs, Prices prices) {
    return sum(runs, prices, Price::perKwhAt);
  }

  /** The cost at a deal's price if there is one, and otherwise at the tariff's. */
  public static double of(Runs runs, Prices prices, @Nullable Deal deal) {
    return deal == null
        ? of(runs, prices)
        : sum(runs, prices, (price, power) -> price.terms().totalWithEnergyAt(deal.pricePerKwh()));
  }

  /** Whether any of the runs' prices is a guess. */
  static boolean areEstimated(Runs runs, Prices prices) {
    return runs.list().stream()
        .flatMap(run -> prices.between(run.start(), run.end()).stream())
        .anyMatch(Price::estimated);
  }

  private static double sum(Runs runs, Prices prices, ToDoubleBiFunction<Price, Power> perKwh) {
    double sum = 0;
    for (Run run : runs.list()) {
      for (Price price : prices.between(run.start(), run.end())) {
        Run part =
            new Run(
                Times.later(run.start(), price.start()),
                Times.earlier(run.end(), price.end()),
                run.power());
        sum += part.kwh() * perKwh.applyAsDouble(price, run.power());
      }
    }
    return sum;
  }
}
