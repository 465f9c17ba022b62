package energy.lull.gateway.app;

import energy.lull.drivers.Quantity;
import energy.lull.gateway.control.port.Inbox;
import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.home.Site;
import energy.lull.gateway.model.job.Run;
import energy.lull.gateway.model.tariff.PriceSeries;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.simulation.Simulation;
import energy.lull.gateway.simulation.VirtualHouse;
import java.time.Instant;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * What a virtual house really did, noted at each step with none of the gateway's own arithmetic.
 */
final class HouseLog implements Simulation.Actor {
  private final Home home;
  private final VirtualHouse house;
  private final NavigableMap<Instant, Double> market = new TreeMap<>();
  private final Map<String, NavigableMap<Instant, Double>> kwh = new HashMap<>();
  private final Map<String, DoubleSummaryStatistics> celsius = new HashMap<>();
  private final NavigableMap<Instant, Boolean> carIsFull = new TreeMap<>();
  private final NavigableMap<Instant, Double> unsteeredKwh = new TreeMap<>();
  private final List<Instant> overloads = new ArrayList<>();
  private Instant last;
  private double importKwh;
  private double exportKwh;
  private double bill;

  HouseLog(Home home, VirtualHouse house, PriceSeries prices, Instant start) {
    this.home = home;
    this.house = house;
    prices.points().forEach(point -> market.put(point.start(), point.perKwh()));
    last = start;
  }

  @Override
  public void act(Instant now, Snapshot seen, Inbox inbox) {
    double price = market.floorEntry(last).getValue();
    double imported = house.reading(Site.GRID_METER, Quantity.IMPORTED);
    double exported = house.reading(Site.GRID_METER, Quantity.EXPORTED);
    bill +=
        (imported - importKwh) * retail(price + 0.015) - (exported - exportKwh) * (price - 0.01);
    importKwh = imported;
    exportKwh = exported;
    last = now;
    home.appliances()
        .forEach(
            each ->
                kwh.computeIfAbsent(each.name(), any -> new TreeMap<>())
                    .put(now, house.reading(each.name(), Quantity.IMPORTED)));
    home.thermals()
        .forEach(
            each ->
                celsius
                    .computeIfAbsent(each.name(), any -> new DoubleSummaryStatistics())
                    .accept(house.celsius(each.name())));
    unsteeredKwh.put(
        now,
        imported
            - exported
            - home.equipment().stream()
                .mapToDouble(
                    each ->
                        house.reading(each.name(), Quantity.IMPORTED)
                            - house.reading(each.name(), Quantity.EXPORTED))
                .sum());
    carIsFull.put(now, house.car("Car").isFull());
    if (house.isOverTheFuse(now)) {
      overloads.add(now);
    }
  }

  /** The family's bill by its grid meter, had there been no offers. */
  double bill() {
    return bill;
  }

  /** What an appliance drew between two times. */
  double kwh(String appliance, Instant from, Instant until) {
    return count(appliance, until) - count(appliance, from);
  }

  /**
   * What an offer's price took off the cost of a run, which has first call on the solar surplus.
   */
  double discount(Run run, double offerPerKwh) {
    Instant quarter = Quarters.floor(run.start());
    double price = market.floorEntry(quarter).getValue();
    double surplusKw =
        4
            * (unsteeredKwh.floorEntry(quarter).getValue()
                - unsteeredKwh.floorEntry(Quarters.next(quarter)).getValue());
    double solarShare = Math.max(0, Math.min(1, surplusKw / run.power().kw()));
    return run.kwh()
        * (solarShare * (price - 0.01)
            + (1 - solarShare) * retail(price + 0.015)
            - retail(offerPerKwh));
  }

  boolean wasCarFullAt(Instant time) {
    return carIsFull.floorEntry(time).getValue();
  }

  boolean wasOverTheFuseJustBefore(Instant time) {
    return overloads.stream()
        .anyMatch(over -> !over.isAfter(time) && over.plusSeconds(30).isAfter(time));
  }

  /** The steps that were over the fuse. They are a second apart while an overload lasts. */
  List<Instant> overloads() {
    return overloads;
  }

  DoubleSummaryStatistics celsius(String name) {
    return celsius.get(name);
  }

  private double count(String appliance, Instant time) {
    Map.Entry<Instant, Double> entry = kwh.get(appliance).floorEntry(time);
    return entry == null ? 0 : entry.getValue();
  }

  private static double retail(double energyPrice) {
    return (energyPrice + 0.06) * 1.2;
  }
}
