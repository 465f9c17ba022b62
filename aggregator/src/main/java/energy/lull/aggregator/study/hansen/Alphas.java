package energy.lull.aggregator.study.hansen;

import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.hipparchus.random.RandomDataGenerator;

/**
 * How α is spread over the appliances. No household takes more than its usual cost, so α ends at 1.
 */
public enum Alphas {
  CONSTANT("α = 0.75"),
  GAUSSIAN("Gaussian α"),
  /** Each type of appliance has a mean of its own, around which its owners vary. */
  CVB("CVB α"),
  ONE("α = 1");

  private static final double MEAN = 0.75;
  private static final double SPREAD = 0.1;
  private static final double SPREAD_IN_TYPE = 0.05;

  final String words;

  Alphas(String words) {
    this.words = words;
  }

  /** Draws an α for an appliance of the type with a number. */
  IntToDoubleFunction source(int types, long seed) {
    RandomDataGenerator random = new RandomDataGenerator(seed);
    double[] means =
        DoubleStream.generate(() -> gamma(random, MEAN, SPREAD)).limit(types).toArray();
    return type ->
        Math.min(
            1,
            switch (this) {
              case CONSTANT -> MEAN;
              case GAUSSIAN -> random.nextNormal(MEAN, SPREAD);
              case CVB -> gamma(random, means[type], SPREAD_IN_TYPE);
              case ONE -> 1;
            });
  }

  private static double gamma(RandomDataGenerator random, double mean, double deviation) {
    return random.nextGamma(Math.pow(mean / deviation, 2), deviation * deviation / mean);
  }
}
