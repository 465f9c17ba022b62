package energy.lull.gateway.simulation.backtest;

import energy.lull.drivers.Quantity;
import energy.lull.gateway.control.port.Inbox;
import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.model.home.Battery;
import energy.lull.gateway.model.home.Equipment;
import energy.lull.gateway.model.home.Site;
import energy.lull.gateway.model.home.Thermal;
import energy.lull.gateway.model.tariff.CapacityTariff;
import energy.lull.gateway.model.tariff.Price;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.simulation.Simulation;
import energy.lull.gateway.simulation.VirtualHouse;
import java.time.Duration;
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
  private final Map<String, Double> startKwh = new HashMap<>();
  private final Map<String, Double> heatingKwh = new HashMap<>();
  private double priceSum;
  private int closed;
  private double hoursOutsideBand;

  BillCalculator(Scenario scenario, VirtualHouse house) {
    this.scenario = scenario;
    this.house = house;
    scenario.home.equipment().forEach(each -> byAppliance.put(each.name(), 0.0));
    scenario
        .home
        .storages()
        .forEach(each -> startKwh.put(each.name(), house.storedKwh(each.name())));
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
        heatingKwh,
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
              : usedShare(month, price.end())
                  * capacity.pricePerKw()
                  * capacity.billedKw(importsThisMonth, scenario.home.zone()),
          Double::sum);
      importsThisMonth.clear();
    }
    share(price, importKwh - exportKwh);
    priceSum += price.perKwh();
    if (closed == scenario.quarters()) {
      settle(month);
    }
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

  /**
   * A peak can be used until its month ends. A month that the period cuts short pays for the part
   * that was run.
   */
  private double usedShare(YearMonth month, Instant until) {
    Instant from = Times.later(scenario.period.notBefore(), startOf(month));
    return (double) Duration.between(from, until).toSeconds()
        / Duration.between(from, startOf(month.plusMonths(1))).toSeconds();
  }

  /**
   * What a store holds more or less than at the start is credited or charged at the period's mean
   * price.
   */
  private void settle(YearMonth month) {
    double meanPrice = priceSum / closed;
    for (Thermal thermal : scenario.home.thermals()) {
      double gainedKwh = gainedKwh(thermal.name()) / thermal.heatPerKwh();
      heatingKwh.put(thermal.name(), house.reading(thermal.name(), Quantity.IMPORTED) - gainedKwh);
      charge(thermal.name(), month, -gainedKwh * meanPrice);
    }
    for (Battery battery : scenario.home.batteries()) {
      charge(
          battery.name(),
          month,
          -gainedKwh(battery.name())
              * Math.max(0, meanPrice * battery.efficiency() - battery.wearPerKwh()));
    }
  }

  private double gainedKwh(String name) {
    return house.storedKwh(name) - startKwh.getOrDefault(name, 0.0);
  }

  private void charge(String name, YearMonth month, double amount) {
    byMonth.merge(month, amount, Double::sum);
    byAppliance.merge(name, amount, Double::sum);
  }

  private Instant startOf(YearMonth month) {
    return month.atDay(1).atStartOfDay(scenario.home.zone()).toInstant();
  }

  /** All that is steered pays one price: what it adds to the bill together, per kWh. */
  private void share(Price price, double gridKwh) {
    Map<String, Double> drawn = new LinkedHashMap<>();
    for (Equipment each : scenario.home.equipment()) {
      double deliveredKwh = since(each.name(), Quantity.EXPORTED);
      drawn.put(each.name(), since(each.name(), Quantity.IMPORTED) - deliveredKwh);
      scenario.home.batteries().stream()
          .filter(each::equals)
          .forEach(
              battery ->
                  charge(
                      battery.name(), monthOf(price.start()), battery.wearPerKwh() * deliveredKwh));
    }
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
