package energy.lull.gateway.simulation.backtest;

import energy.lull.gateway.config.Config;
import energy.lull.gateway.input.table.Usage;
import energy.lull.gateway.model.tariff.PricePoint;
import energy.lull.gateway.model.tariff.PriceSeries;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.simulation.MadeUpPrices;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;

/** A home, its tariff and two weeks, drawn from a seed. */
final class DrawnHome {
  static final int DAYS = 14;
  private static final ZoneId ZONE = ZoneId.of("Europe/Vienna");

  private final SplittableRandom random;
  private final List<String> traits = new ArrayList<>();
  private final StringBuilder yaml = new StringBuilder("zone: Europe/Vienna\nmeter: virtual\n");
  private final Window period;
  private final List<PricePoint> prices;
  private final boolean measured;
  private final boolean solar;

  DrawnHome(long seed) {
    random = new SplittableRandom(seed).split();
    ZonedDateTime start = LocalDate.of(2025, 1, 1).plusDays(random.nextInt(365)).atStartOfDay(ZONE);
    period = new Window(start.toInstant(), start.plusDays(DAYS).toInstant());
    traits.add("from " + start.toLocalDate());
    measured = random.nextBoolean();
    prices =
        tariff(new Window(start.minusDays(1).toInstant(), start.plusDays(DAYS + 9).toInstant()));
    line("base_load: %d W", random.nextInt(150, 700));
    solar = maybe(0.6, "solar", "solar: %d kWp", random.nextInt(3, 13));
    maybe(0.5, "fuse", "fuse: 3 x %d A", pick(25, 35));
    line("appliances:");
    int before = traits.size();
    while (traits.size() == before) {
      appliances();
    }
  }

  /**
   * Half of the homes, marked *, take their load and sun from the {@code usage}, if there is one.
   */
  Scenario scenario(Usage usage) {
    PriceSeries series = new PriceSeries("made up", prices, null, null);
    Config config = Config.parse(yaml(), Path.of("lull.yaml")).on(series);
    Usage own =
        usage == null || !measured
            ? null
            : solar ? usage : new Usage(usage.use(), List.of(), List.of());
    return new Scenario(config.home(), config.tariff(), series, period, own);
  }

  String yaml() {
    return yaml.toString();
  }

  @Override
  public String toString() {
    return String.join(", ", traits) + (measured ? " *" : "");
  }

  private List<PricePoint> tariff(Window span) {
    String kind = pick("flat", "two-rate", "dynamic");
    traits.add(kind);
    line("prices:\n  source: push");
    line(
        "  export: %s",
        kind.equals("dynamic") && random.nextBoolean()
            ? "market - 1 ct"
            : pick(0, 5, 8, 12) + " ct/kWh");
    maybe(
        0.3,
        "capacity",
        "  capacity: {price: %d EUR/kW, at_least: 2.5 kW, measure: %s}",
        random.nextInt(2, 7),
        pick("highest quarter hour", "three highest hours"));
    List<PricePoint> market = new MadeUpPrices(ZONE).within(span);
    if (kind.equals("dynamic")) {
      line("  grid_fee: %d ct/kWh\n  vat: 20%%", random.nextInt(4, 18));
      double swing = random.nextDouble(0.1, 1.3);
      return priced(market, point -> 0.1 + swing * (point.perKwh() - 0.1));
    }
    double day = random.nextDouble(0.2, 0.4);
    double night = kind.equals("flat") ? day : Math.max(0.13, day * random.nextDouble(0.4, 0.95));
    int from = pick(22, 23, 0, 1);
    int hours = random.nextInt(4, 9);
    return priced(
        market,
        point ->
            Math.floorMod(point.start().atZone(ZONE).getHour() - from, 24) < hours ? night : day);
  }

  private static List<PricePoint> priced(
      List<PricePoint> points, ToDoubleFunction<PricePoint> perKwh) {
    return points.stream()
        .map(point -> new PricePoint(point.start(), point.end(), perKwh.applyAsDouble(point)))
        .toList();
  }

  private void appliances() {
    maybe(
        0.5,
        "dishwasher",
        "  Dishwasher: {device: virtual, not_before: '%d:00', done_by: '07:00'}",
        random.nextInt(10, 22));
    if (maybe(
        0.4,
        "washer",
        "  Washer: {device: virtual, days: 'mon, wed, sat', not_before: '07:00', done_by: '22:00', usual_start: '%d:30'}",
        random.nextInt(10, 17))) {
      maybe(0.5, "dryer", "  Dryer: {device: virtual, after: Washer}");
    }
    maybe(
        0.25,
        "pump",
        "  Pool pump: {device: virtual, runtime: %dh, min_on: 30 min, min_off: %d min, not_before: '%s', done_by: '22:00'}",
        random.nextInt(2, 7),
        pick(15, 60, 180),
        pick("07:00", "11:00", "22:00"));
    maybe(
        0.45,
        "car",
        "  Car: {device: virtual, energy: %d kWh, %s, not_before: '%d:00', done_by: '07:00'}",
        random.nextInt(5, 26),
        pick("max_power: 11 kW, min_power: 6 A", "max_power: 3.7 kW, min_power: 1.4 kW, phases: 1"),
        random.nextInt(12, 21));
    maybe(
        0.45,
        "tank",
        "  Hot water: {device: virtual, %s}",
        pick(
            "volume: 300 l, min_temperature: 45 °C, max_temperature: 70 °C",
            "volume: 150 l, power: 2 kW, daily_use: 5 kWh, min_temperature: 45 °C, max_temperature: 68 °C, usual_temperature: 55 °C",
            "volume: 200 l, power: 2 kW, cop: 3, min_on: 30 min, min_temperature: 42 °C, max_temperature: 55 °C, usual_temperature: 50 °C, legionella: no"));
    maybe(
        0.35,
        "heat pump",
        "  Heat pump: {device: virtual, min_temperature: %s °C, max_temperature: 23 °C, usual_temperature: %s °C}",
        pick("19.5", "20"),
        pick("20.5", "21"));
    maybe(
        0.5,
        "battery",
        "  Battery: {device: virtual, capacity: %d kWh, power: %d kW, wear: %d ct/kWh}",
        random.nextInt(4, 16),
        random.nextInt(2, 7),
        pick(0, 2, 5));
  }

  private boolean maybe(double chance, String trait, String format, Object... values) {
    boolean has = random.nextDouble() < chance;
    if (has) {
      traits.add(trait);
      line(format, values);
    }
    return has;
  }

  private void line(String format, Object... values) {
    yaml.append(String.format(Locale.ROOT, format, values)).append('\n');
  }

  @SafeVarargs
  private <T> T pick(T... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
