package energy.lull.aggregator.pricing;

import energy.lull.gateway.plan.Series;
import java.util.Arrays;
import java.util.Comparator;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Searches the incentive prices alone, since each load's best start follows from them exactly.
 *
 * <p>It climbs by pricing one slot at a time, and leaves a local peak by kicking a few neighbouring
 * prices and climbing again around them. A random sample of the loads finds the rough shape
 * cheaply, and all loads then refine it. Two chains run side by side. Work is counted, so a seed
 * gives the same prices on any machine.
 */
public final class PriceSearch {
  /** The kicks that a round is usually given. */
  public static final int THOROUGH = 1000;

  private static final int CHAINS = 2;
  private static final int SAMPLE = 5000;
  private static final int MAX_SWEEPS = 12;
  private static final int WIDEST_KICK = 8;
  private static final int AROUND_KICK = 3;

  /** A sweep that gains less than this share ends a climb. */
  private static final double SETTLED = 2e-5;

  private final PriceList list;
  private final SlotPricer pricer;
  private final SplittableRandom random;

  private PriceSearch(Auction auction, double[] prices, SplittableRandom random) {
    list = new PriceList(auction, prices);
    pricer = new SlotPricer(list);
    this.random = random;
  }

  public static Pricing run(Auction auction, long seed, int kicks) {
    PriceList best =
        IntStream.range(0, CHAINS)
            .parallel()
            .mapToObj(
                chain ->
                    new PriceList(
                        auction,
                        chain(auction, new SplittableRandom(seed * CHAINS + chain), kicks)))
            .max(Comparator.comparingDouble(PriceList::profit))
            .orElseThrow();
    return new Pricing(Series.of(best.prices), Levelling.bids(best));
  }

  private static double[] chain(Auction auction, SplittableRandom random, int kicks) {
    Auction sample = auction.sample(SAMPLE, random);
    PriceSearch rough =
        DoubleStream.of(0.5, 0.75, 1)
            .mapToObj(
                share ->
                    new PriceSearch(
                            sample,
                            Arrays.stream(auction.cap)
                                .map(cap -> auction.floor + share * (cap - auction.floor))
                                .toArray(),
                            random)
                        .climb(0, auction.slots - 1))
            .max(Comparator.comparingDouble(search -> search.list.profit()))
            .orElseThrow()
            .explore(kicks);
    if (sample.size() == auction.size()) {
      return rough.list.prices;
    }
    return new PriceSearch(auction.sample(auction.size(), random), rough.list.prices, random)
        .climb(0, auction.slots - 1)
        .explore(kicks * (SAMPLE / 2) / auction.size())
        .list
        .prices;
  }

  private PriceSearch explore(int kicks) {
    int slots = list.prices.length;
    PriceList best = new PriceList(list.auction, list.prices);
    for (int kick = 0; kick < kicks; kick++) {
      int from = random.nextInt(slots);
      int to = Math.min(slots - 1, from + random.nextInt(WIDEST_KICK));
      kick(from, to);
      climb(Math.max(0, from - AROUND_KICK), Math.min(slots - 1, to + AROUND_KICK));
      if (list.profit() >= best.profit()) {
        best.copyFrom(list);
      } else {
        list.copyFrom(best);
      }
    }
    return kicks == 0 ? this : climb(0, slots - 1);
  }

  /** Half of the kicks tilt the prices and keep their mean, which no single slot's move can. */
  private void kick(int from, int to) {
    double floor = list.auction.floor;
    boolean tilts = random.nextBoolean();
    double size = random.nextDouble(-0.4, 0.4);
    list.vacate(from, to);
    for (int slot = from; slot <= to; slot++) {
      double cap = list.auction.cap[slot];
      double shift = tilts ? size * Math.signum(2.0 * slot - from - to) : size;
      list.prices[slot] = Math.max(floor, Math.min(cap, list.prices[slot] + shift * (cap - floor)));
    }
    list.refill(from, to);
  }

  private PriceSearch climb(int from, int to) {
    boolean rising = true;
    for (int sweep = 0; sweep < MAX_SWEEPS && rising; sweep++) {
      int offset = random.nextInt(to - from + 1);
      double gained = 0;
      for (int i = 0; i <= to - from; i++) {
        gained += pricer.improve(from + (offset + i) % (to - from + 1));
      }
      rising = gained > SETTLED * list.profit();
    }
    return this;
  }
}
