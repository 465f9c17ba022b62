package energy.lull.aggregator.pricing;

import energy.lull.gateway.plan.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** The paper's steady-state genetic search over prices and starts, as the baseline. */
public final class Genitor {
  public static final int MAX_ITERATIONS = 500_000;

  private static final int POPULATION = 100;
  private static final int SEEDED = 50;
  private static final double BIAS = 1.4;
  private static final double MUTATION = 0.01;
  private static final int PATIENCE = 10_000;

  private final Auction auction;
  private final SplittableRandom random;

  /** Best first. */
  private final List<Chromosome> ranked = new ArrayList<>();

  /** A start's gene is kept as the slot that it stands for, which is the same search. */
  private static final class Chromosome {
    final double[] prices;
    final short[] starts;
    double profit;

    Chromosome(Auction auction) {
      prices = new double[auction.slots];
      starts = new short[auction.size()];
    }
  }

  private Genitor(Auction auction, long seed) {
    this.auction = auction;
    random = new SplittableRandom(seed);
  }

  /**
   * Runs to the paper's stopping rule; {@code progress} hears of every ten thousandth iteration.
   */
  public static Pricing run(Auction auction, long seed, IntConsumer progress) {
    Chromosome best = new Genitor(auction, seed).evolve(progress);
    double[][] runPrices = auction.runPrices(best.prices);
    return new Pricing(
        Series.of(best.prices),
        IntStream.range(0, auction.size())
            .mapToObj(
                load ->
                    new Bid(
                        load, best.starts[load], runPrices[auction.shape[load]][best.starts[load]]))
            .filter(
                bid ->
                    bid.start() != auction.usual[bid.load()]
                        && bid.pricePerKwh() <= auction.ceiling[bid.load()])
            .toList());
  }

  private Chromosome evolve(IntConsumer progress) {
    IntStream.range(0, POPULATION).forEach(number -> insert(founder(number)));
    Chromosome son = new Chromosome(auction);
    Chromosome daughter = new Chromosome(auction);
    int improvedAt = 0;
    for (int iteration = 1;
        iteration <= MAX_ITERATIONS && iteration - improvedAt <= PATIENCE;
        iteration++) {
      double best = ranked.get(0).profit;
      int father = rank();
      int mother =
          IntStream.generate(this::rank).filter(rank -> rank != father).findFirst().orElseThrow();
      cross(ranked.get(father), ranked.get(mother), son, daughter);
      insert(mutate(son));
      insert(mutate(daughter));
      son = ranked.remove(POPULATION + 1);
      daughter = ranked.remove(POPULATION);
      improvedAt = ranked.get(0).profit > best ? iteration : improvedAt;
      if (iteration % PATIENCE == 0) {
        progress.accept(iteration);
      }
    }
    return ranked.get(0);
  }

  private Chromosome founder(int number) {
    Chromosome founder = new Chromosome(auction);
    Arrays.setAll(
        founder.prices,
        slot -> price(slot, number < SEEDED ? number / (SEEDED - 1.0) : random.nextDouble()));
    for (int load = 0; load < founder.starts.length; load++) {
      founder.starts[load] = anyStart(load);
    }
    return founder;
  }

  /** Whitley's linear bias. */
  private int rank() {
    return (int)
        (POPULATION
            * (BIAS - Math.sqrt(BIAS * BIAS - 4 * (BIAS - 1) * random.nextDouble()))
            / (2 * (BIAS - 1)));
  }

  private void cross(Chromosome father, Chromosome mother, Chromosome son, Chromosome daughter) {
    cross(father.prices, mother.prices, son.prices, daughter.prices, auction.slots);
    cross(father.starts, mother.starts, son.starts, daughter.starts, auction.size());
  }

  /** Two-point crossover of arrays of one type. */
  private <A> void cross(A father, A mother, A son, A daughter, int genes) {
    int one = random.nextInt(genes + 1);
    int other = random.nextInt(genes + 1);
    int from = Math.min(one, other);
    System.arraycopy(father, 0, son, 0, genes);
    System.arraycopy(mother, 0, daughter, 0, genes);
    System.arraycopy(mother, from, son, from, Math.abs(one - other));
    System.arraycopy(father, from, daughter, from, Math.abs(one - other));
  }

  private Chromosome mutate(Chromosome child) {
    for (int slot = spared(); slot < child.prices.length; slot += 1 + spared()) {
      child.prices[slot] = price(slot, random.nextDouble());
    }
    for (int load = spared(); load < child.starts.length; load += 1 + spared()) {
      child.starts[load] = anyStart(load);
    }
    return child;
  }

  /** How many genes go by before the next one mutates. */
  private int spared() {
    return (int) (random.nextExponential() / -Math.log1p(-MUTATION));
  }

  private double price(int slot, double share) {
    return auction.floor + share * (auction.cap[slot] - auction.floor);
  }

  private short anyStart(int load) {
    return (short) random.nextInt(auction.first[load], auction.last[load] + 1);
  }

  private void insert(Chromosome child) {
    double[][] runPrices = auction.runPrices(child.prices);
    double profit = 0;
    for (int load = 0; load < child.starts.length; load++) {
      int start = child.starts[load];
      double price = runPrices[auction.shape[load]][start];
      if (start != auction.usual[load] && price <= auction.ceiling[load]) {
        profit +=
            auction.kwh[load]
                * (auction.relief[load] + price - auction.purchase[auction.shape[load]][start]);
      }
    }
    child.profit = profit;
    int place = ranked.size();
    while (place > 0 && ranked.get(place - 1).profit < profit) {
      place--;
    }
    ranked.add(place, child);
  }
}
