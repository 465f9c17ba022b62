package energy.lull.gateway.simulation.backtest;

import energy.lull.gateway.model.home.Battery;
import energy.lull.gateway.model.tariff.CapacityTariff;
import energy.lull.gateway.model.tariff.Price;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/**
 * A quick, rough bill for a home's kWh by quarter hour, with its batteries left to themselves. It
 * only ranks timers.
 */
final class QuarterBill {
  private final List<Battery> batteries;
  private final double[] importPrice;
  private final double[] exportPrice;
  private final byte[] quarterOfDay;

  /** The price of a peak kW, by the first quarter hour of each month. */
  private final NavigableMap<Integer, Double> peakPrices = new TreeMap<>();

  QuarterBill(Scenario scenario) {
    batteries = scenario.home.batteries();
    importPrice = new double[scenario.quarters()];
    exportPrice = new double[importPrice.length];
    quarterOfDay = new byte[importPrice.length];
    for (int quarter = 0; quarter < importPrice.length; quarter++) {
      Price price = scenario.price(quarter);
      importPrice[quarter] = price.perKwh();
      exportPrice[quarter] = price.exportPerKwh();
      LocalDateTime local = LocalDateTime.ofInstant(price.start(), scenario.home.zone());
      quarterOfDay[quarter] = (byte) (local.toLocalTime().toSecondOfDay() / 900);
      if (quarter == 0 || (local.getDayOfMonth() == 1 && quarterOfDay[quarter] == 0)) {
        CapacityTariff capacity = scenario.tariff.at(price.start()).capacity();
        peakPrices.put(quarter, capacity == null ? 0 : capacity.pricePerKw());
      }
    }
  }

  LocalTime timeOfDay(int quarter) {
    return LocalTime.ofSecondOfDay(900L * quarterOfDay[quarter]);
  }

  /** It overwrites the array. */
  double of(double[] kwh) {
    for (Battery battery : batteries) {
      double stored = battery.reserve().kwh();
      for (int quarter = 0; quarter < kwh.length; quarter++) {
        double kw = battery.feasibleKw(-4 * kwh[quarter], stored, 0.25);
        stored = battery.storedAfter(stored, kw, 0.25);
        kwh[quarter] += kw / 4;
      }
    }
    double cost = 0;
    for (int quarter = 0; quarter < kwh.length; quarter++) {
      cost += kwh[quarter] * (kwh[quarter] > 0 ? importPrice : exportPrice)[quarter];
    }
    for (Map.Entry<Integer, Double> month : peakPrices.entrySet()) {
      int until = Objects.requireNonNullElse(peakPrices.higherKey(month.getKey()), kwh.length);
      cost +=
          month.getValue() == 0
              ? 0
              : month.getValue()
                  * 4
                  * Math.max(0, Arrays.stream(kwh, month.getKey(), until).max().orElse(0));
    }
    return cost;
  }
}
