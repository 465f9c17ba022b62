package energy.lull.gateway.simulation.backtest;

import energy.lull.drivers.Quantity;
import energy.lull.gateway.control.port.Inbox;
import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.model.home.Site;
import energy.lull.gateway.model.home.Thermal;
import energy.lull.gateway.model.tariff.CapacityTariff;
import energy.lull.gateway.model.tariff.Price;
import energy.lull.gateway.simulation.Simulation;
import energy.lull.gateway.simulation.VirtualHouse;
import java.time.Instant;
import java.time.YearMonth;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;

/**
 * Bills a virtual house by its own grid meter, so that every way of running it is measured alike.
 */
final class BillCalculator implements Simulation.Actor {
  private final Scenario scenario;
  private final VirtualHouse house;
  private final Map<String, Double> counters = new HashMap<>();
  private final SortedMap<YearMonth, Double> byMonth = new TreeMap<>();
  private final Map<String, Double> byAppliance = new LinkedHashMap<>();
  private final Map<Instant, Double> importsThisMonth = new HashMap<>();
  private int closed;
  private double hoursOutsideBand;

  BillCalculator(Scenario scenario, VirtualHouse house) {
    this.scenario = scenario;
    this.house = house;
  }

  @Override
  public void act(Instant now, Snapshot seen, Inbox inbox) {
    liveUntil(now);
  }

  /** It has to be called on each quarter hour, and before each switching. */
  void liveUntil(Instant now) {
    house.liveUntil(now);
    if (scenario.quarterOf(now) > closed) {
      close(closed++);
    }
  }

  Bill bill() {
    return new Bill(
        byMonth,
        byAppliance,
        house.reading(Site.GRID_METER, Quantity.IMPORTED),
        house.reading(Site.GRID_METER, Quantity.EXPORTED),
        hoursOutsideBand);
  }

  private void close(int quarter) {
    Price price = scenario.price(quarter);
    double importKwh = since(Site.GRID_METER, Quantity.IMPORTED);
    double exportKwh = since(Site.GRID_METER, Quantity.EXPORTED);
    YearMonth month = monthOf(price.start());
    byMonth.merge(month, price.bill(importKwh, exportKwh), Double::sum);
    importsThisMonth.put(price.start(), importKwh);
    if (!monthOf(price.end()).equals(month) || closed == scenario.quarters()) {
      CapacityTariff capacity = scenario.tariff.at(price.start()).capacity();
      byMonth.merge(
          month,
          capacity == null
              ? 0
              : capacity.pricePerKw() * capacity.billedKw(importsThisMonth, scenario.home.zone()),
          Double::sum);
      importsThisMonth.clear();
    }
    share(price, importKwh - exportKwh);
    for (Thermal thermal : scenario.home.thermals()) {
      double celsius = house.celsius(thermal.name());
      hoursOutsideBand +=
          (thermal.kind() == Thermal.Kind.COOLING
                  ? celsius > thermal.maxC()
                  : celsius < thermal.minC())
              ? 0.25
              : 0;
    }
  }

  /** All that is steered pays one price: what it adds to the bill together, per kWh. */
  private void share(Price price, double gridKwh) {
    Map<String, Double> drawn = new LinkedHashMap<>();
    scenario
        .home
        .equipment()
        .forEach(
            each ->
                drawn.put(
                    each.name(),
                    since(each.name(), Quantity.IMPORTED) - since(each.name(), Quantity.EXPORTED)));
    double steered = drawn.values().stream().mapToDouble(kwh -> kwh).sum();
    DoubleUnaryOperator cost = kwh -> kwh * (kwh > 0 ? price.perKwh() : price.exportPerKwh());
    double perKwh =
        Math.abs(steered) < 1e-6
            ? price.perKwh()
            : (cost.applyAsDouble(gridKwh) - cost.applyAsDouble(gridKwh - steered)) / steered;
    drawn.forEach((name, kwh) -> byAppliance.merge(name, kwh * perKwh, Double::sum));
  }

  private double since(String source, Quantity counter) {
    double now = house.reading(source, counter);
    return now - Objects.requireNonNullElse(counters.put(counter + source, now), 0.0);
  }

  private YearMonth monthOf(Instant time) {
    return YearMonth.from(time.atZone(scenario.home.zone()));
  }
}
