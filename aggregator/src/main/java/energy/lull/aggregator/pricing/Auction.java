package energy.lull.aggregator.pricing;

import static java.util.Objects.requireNonNull;

import energy.lull.gateway.plan.Series;
import energy.lull.gateway.rules.dr.Alpha;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;

/**
 * One round's loads and prices, laid out for searching. The incentive price of a slot lies between
 * its {@code floor} and its {@code cap}, and that of a run is the mean over its slots.
 */
public final class Auction {
  /** Homes count in millionths of the currency, so an offer stays this far inside their limit. */
  private static final double ROUNDING = 3e-6;

  final int slots;
  final double floor;
  final double[] cap;

  /** By shape: the slots of a run, and the spot price per kWh of a run from each start. */
  final int[] length;

  final double[][] purchase;

  /** By load. Money is per kWh; {@code ceiling} is the highest price that its owner takes. */
  final int[] shape;

  final int[] first;
  final int[] last;
  final int[] usual;
  final double[] kwh;
  final double[] relief;
  final double[] ceiling;

  private final List<Load> loads;
  private final Series spot;
  private final Series retail;
  private final boolean ownPlans;

  /**
   * Lays out a round.
   *
   * @param retail the price that homes pay without an offer
   * @param ownPlans whether an offer must also beat the home's own cheapest start
   */
  public Auction(List<Load> loads, Series spot, Series retail, boolean ownPlans) {
    this.loads = List.copyOf(loads);
    this.spot = spot;
    this.retail = retail;
    this.ownPlans = ownPlans;
    slots = spot.size();
    // Where a home is paid to draw, an offer has to pay it more.
    floor = 2 * retail.stream().reduce(0, Math::min);
    cap =
        IntStream.range(0, slots)
            .mapToDouble(slot -> Math.max(floor + 1e-4, Math.max(spot.get(slot), retail.get(slot))))
            .toArray();
    Map<Series, Integer> numbers = new HashMap<>();
    List<Load> examples = new ArrayList<>();
    for (Load load : loads) {
      if (numbers.putIfAbsent(load.shape(), examples.size()) == null) {
        examples.add(load);
      }
    }
    length = examples.stream().mapToInt(Load::slots).toArray();
    purchase =
        examples.stream()
            .map(
                load ->
                    IntStream.rangeClosed(0, slots - load.slots())
                        .mapToDouble(start -> load.perKwh(spot, start))
                        .toArray())
            .toArray(double[][]::new);
    shape = loads.stream().mapToInt(load -> requireNonNull(numbers.get(load.shape()))).toArray();
    first = loads.stream().mapToInt(Load::first).toArray();
    last = loads.stream().mapToInt(Load::last).toArray();
    usual = loads.stream().mapToInt(Load::usual).toArray();
    kwh = loads.stream().mapToDouble(Load::kwh).toArray();
    relief = loads.stream().mapToDouble(load -> load.perKwh(spot, load.usual())).toArray();
    ceiling = loads.stream().mapToDouble(this::ceilingOf).toArray();
  }

  public int size() {
    return loads.size();
  }

  /**
   * No prices earn more than this. It gives each load a price of its own: the highest that its
   * owner takes and the caps allow, at the start where that pays best. Shared prices are one such
   * choice.
   */
  public double bound() {
    double[][] dearest = runPrices(cap);
    double sum = 0;
    for (int load = 0; load < size(); load++) {
      double most = ceiling[load] + 2 * ROUNDING / kwh[load];
      double best = 0;
      for (int start = first[load]; start <= last[load] && most >= floor; start++) {
        if (start != usual[load]) {
          best =
              Math.max(
                  best,
                  relief[load]
                      + Math.min(most, dearest[shape[load]][start])
                      - purchase[shape[load]][start]);
        }
      }
      sum += kwh[load] * best;
    }
    return sum;
  }

  /** By shape and start. */
  double[][] runPrices(double[] prices) {
    double[][] table = new double[length.length][];
    for (int kind = 0; kind < length.length; kind++) {
      table[kind] = new double[purchase[kind].length];
      for (int start = 0; start < table[kind].length; start++) {
        table[kind][start] = runPrice(prices, kind, start);
      }
    }
    return table;
  }

  double runPrice(double[] prices, int kind, int start) {
    double sum = 0;
    for (int slot = start; slot < start + length[kind]; slot++) {
      sum += prices[slot];
    }
    return sum / length[kind];
  }

  /**
   * So many of the loads, drawn at random, with like ones side by side so that the processor
   * predicts its branches.
   */
  Auction sample(int most, RandomGenerator random) {
    double share = (double) most / size();
    return new Auction(
        IntStream.range(0, size())
            .filter(any -> random.nextDouble() < share)
            .boxed()
            .sorted(
                Comparator.<Integer>comparingInt(load -> shape[load])
                    .thenComparingInt(load -> first[load] / 8)
                    .thenComparingInt(load -> last[load] / 8)
                    .thenComparingDouble(load -> ceiling[load]))
            .map(loads::get)
            .toList(),
        spot,
        retail,
        ownPlans);
  }

  private double ceilingOf(Load load) {
    double most = Alpha.highestCost(load.alpha(), load.perKwh(retail, load.usual()));
    for (int start = load.first(); ownPlans && start <= load.last(); start++) {
      most = Math.min(most, load.perKwh(retail, start));
    }
    return most - ROUNDING / load.kwh();
  }
}
