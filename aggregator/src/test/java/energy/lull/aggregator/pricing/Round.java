package energy.lull.aggregator.pricing;

import energy.lull.gateway.plan.Series;
import energy.lull.gateway.rules.dr.Alpha;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A small random round, and its answers by brute force. */
final class Round {
  static final int SLOTS = 16;

  private static final List<Series> SHAPES =
      List.of(Series.of(1), Series.of(0.5, 0.5), Series.of(0.6, 0.3, 0.1));

  final List<Load> loads;
  final Series spot;
  final Series retail;
  private final boolean ownPlans;

  /** Prices lie between {@code lowest} and 10 ct/kWh. */
  Round(long seed, double lowest, boolean ownPlans) {
    SplittableRandom random = new SplittableRandom(seed);
    this.ownPlans = ownPlans;
    spot = Series.of(SLOTS, slot -> random.nextDouble(lowest, 0.1));
    retail = Series.of(SLOTS, slot -> random.nextDouble(lowest, 0.1));
    loads = Stream.generate(() -> load(random)).limit(60).toList();
  }

  Auction auction() {
    return new Auction(loads, spot, retail, ownPlans);
  }

  double profit(List<Bid> bids) {
    return bids.stream().mapToDouble(this::profit).sum();
  }

  /** Tries every start of every load. */
  List<Bid> bestBids(Series prices) {
    return IntStream.range(0, loads.size())
        .mapToObj(
            index ->
                IntStream.rangeClosed(loads.get(index).first(), loads.get(index).last())
                    .mapToObj(start -> bid(index, start, prices))
                    .filter(bid -> isTaken(bid) && profit(bid) > 0)
                    .max(Comparator.comparingDouble(this::profit)))
        .flatMap(Optional::stream)
        .toList();
  }

  /** A home counts in millionths, so it needs a few of them to spare. */
  boolean isTaken(Bid bid) {
    Load load = loads.get(bid.load());
    double cost = load.kwh() * bid.pricePerKwh() + 2.999e-6;
    return bid.start() != load.usual()
        && bid.start() >= load.first()
        && bid.start() <= load.last()
        && cost <= Alpha.highestCost(load.alpha(), load.kwh() * load.perKwh(retail, load.usual()))
        && (!ownPlans
            || IntStream.rangeClosed(load.first(), load.last())
                .allMatch(start -> cost <= load.kwh() * load.perKwh(retail, start)));
  }

  private double profit(Bid bid) {
    return Trade.of(loads.get(bid.load()), bid, spot).profit();
  }

  private Bid bid(int index, int start, Series prices) {
    int slots = loads.get(index).slots();
    return new Bid(
        index,
        start,
        Arrays.stream(prices.toArray(), start, start + slots).reduce(0, Double::sum) / slots);
  }

  private static Load load(SplittableRandom random) {
    Series shape = SHAPES.get(random.nextInt(SHAPES.size()));
    int latest = SLOTS - shape.size();
    int usual = random.nextInt(latest + 1);
    return new Load(
        shape,
        random.nextDouble(0.3, 2),
        random.nextInt(usual + 1),
        random.nextInt(usual, latest + 1),
        usual,
        random.nextDouble(0.5, 1));
  }
}
