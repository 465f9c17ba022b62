package energy.lull.aggregator.study.feeder;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import energy.lull.aggregator.market.Market;
import energy.lull.aggregator.market.MarketDay;
import energy.lull.aggregator.study.report.Findings;
import energy.lull.aggregator.study.report.Sheet;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.text.Formats;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs the same homes under each kind of control, and sets the results beside the paper's. */
public final class FeederStudy {
  /** The totals of table VII, for a feeder of five houses. Here they stand at every second pole. */
  private static final List<String> PAPER_REBATES = List.of("0.52", "0.96", "1.61", "3.15", "3.75");

  private static final List<String> NOTES =
      List.of(
          "Every 4 minutes a power flow is solved. While a limit is broken, the load with the highest product of its house's rank and its five indices waits for that step. Four indices, the rebate and how far a tank or room may drift are the gateway's own code.",
          "The paper gives no impedances, base load or weather. Those here are made up, with the loads sized for an uncontrolled peak near the paper's. Compare trends, not digits.",
          "Lull never cuts a running wash, and no load waits past its deadline. The paper's controller cuts 2 to 5% of washes.",
          "The paper moves a set point by 1 K for 15 minutes. Here a tank or room stays off until it is 1 K outside its band, so rooms get warmer. They have on/off thermostats, whose swing keeps satisfaction under 1 even without control.",
          "Shifted energy is power times waiting time, as in the paper. A load that waits for hours counts all that time, so this is far more than the energy that leaves the peak, and the rebates grow with it. A real gateway measures against its baseline.",
          "The voltage ratio of a rebate is read as the share of a house's gap to 0.94 pu that a held load closes, summed over its conductor, once for each wait.",
          "The paper's rebates by position come from a feeder of five houses with 1 kW appliances. Its average house earns 2.82, which for 120 houses is over its own bound of 100.",
          "With the paper's factors the rebates here are far above the saving in wholesale cost, so they break its condition (11). A utility would have to choose smaller factors.",
          "Prices steer nothing: they only value the supplied energy, each step at the price of its time of day. Rebates use the paper's dollar factors in any currency.");

  private final MarketDay prices;
  private final List<FeederDay> days;
  private final FeederDay uncontrolled;
  private final FeederDay controlled;
  private final Ranking atPeak;

  private FeederStudy(MarketDay prices, List<FeederDay> days) {
    this.prices = prices;
    this.days = days;
    uncontrolled = days.get(0);
    controlled = days.get(days.size() - 1);
    atPeak = Ranking.of(uncontrolled.grids().get(uncontrolled.peakStep()));
  }

  public static Findings run(Market market, long seed, Consumer<String> progress) {
    MarketDay prices = market.day(0);
    List<FeederDay> days = new ArrayList<>();
    for (Control control : Control.values()) {
      progress.accept(
          "Day " + (days.size() + 1) + " of " + Control.values().length + ": " + control.label);
      days.add(FeederDay.run(control, seed));
    }
    return new FeederStudy(prices, days).findings(market.origin(), seed);
  }

  private Findings findings(String origin, long seed) {
    String currency = prices.currency().getCurrencyCode();
    return new Findings(
        "Vivekananthan et al. (2014): rebates on an overloaded feeder",
        Place.ALL.size()
            + " simulated homes on one transformer, from noon to noon with seed "
            + seed
            + ". Energy is valued at "
            + origin
            + " for "
            + prices.date()
            + ".",
        List.of(
            sheet("The network", Figure.network()),
            sheet("Comfort", Figure.comfort()),
            sheet("Energy, kWh", Figure.energy()),
            sheet("Money, " + currency, Figure.money(prices)),
            poleSheet(currency)),
        new FeederCharts(days, uncontrolled, controlled).all(currency),
        NOTES,
        json(origin, seed));
  }

  private Sheet sheet(String title, List<Figure> figures) {
    boolean inPaper = figures.stream().anyMatch(figure -> !figure.paper().isEmpty());
    List<String> header =
        row("", day -> day.control().label, inPaper ? List.of("Paper") : List.of());
    return new Sheet(
        title,
        header,
        figures.stream()
            .map(
                figure ->
                    row(
                        figure.label(),
                        day -> Formats.decimal(figure.of().applyAsDouble(day), figure.decimals()),
                        inPaper ? List.of(figure.paper()) : List.of()))
            .toList());
  }

  private List<String> row(String name, Function<FeederDay, String> cell, List<String> paper) {
    return Stream.of(Stream.of(name), days.stream().map(cell), paper.stream())
        .flatMap(Function.identity())
        .toList();
  }

  private Sheet poleSheet(String currency) {
    return new Sheet(
        "The mean house at each pole, with overload and voltage control",
        List.of(
            "Pole",
            "Rise, pu per kW",
            "Rank",
            "Held, kWh",
            "Rebate, " + currency,
            "Paper's five houses"),
        IntStream.range(0, Place.POLES)
            .mapToObj(
                pole ->
                    List.of(
                        String.valueOf(pole + 1),
                        Formats.decimal(Place.meanAtPole(pole, atPeak::sensitivityPuPerKw), 5),
                        Formats.decimal(Place.meanAtPole(pole, atPeak::rank), 2),
                        Formats.decimal(controlled.earnedAtPole(pole, Earnings::heldKwh), 1),
                        Formats.amount(controlled.earnedAtPole(pole, Earnings::total)),
                        pole % 2 == 1 ? PAPER_REBATES.get(pole / 2) : ""))
            .toList());
  }

  private ObjectNode json(String origin, long seed) {
    ObjectNode json =
        Json.object()
            .put("study", "vivekananthan")
            .put("seed", seed)
            .put("day", prices.date().toString())
            .put("prices", origin)
            .put("currency", prices.currency().getCurrencyCode());
    for (FeederDay day : days) {
      ObjectNode figures = json.putObject(day.control().key);
      Stream.of(Figure.network(), Figure.comfort(), Figure.energy(), Figure.money(prices))
          .flatMap(List::stream)
          .forEach(figure -> figures.put(figure.key(), figure.of().applyAsDouble(day)));
    }
    ArrayNode poles = json.putArray("poles");
    for (int pole = 0; pole < Place.POLES; pole++) {
      poles
          .addObject()
          .put("pole", pole + 1)
          .put("sensitivityPuPerKw", Place.meanAtPole(pole, atPeak::sensitivityPuPerKw))
          .put("rank", Place.meanAtPole(pole, atPeak::rank))
          .put("heldKwh", controlled.earnedAtPole(pole, Earnings::heldKwh))
          .put("rebate", controlled.earnedAtPole(pole, Earnings::total));
    }
    return json;
  }
}
