package energy.lull.aggregator.study.hansen;

import energy.lull.aggregator.market.MarketDay;
import energy.lull.aggregator.pricing.Load;
import energy.lull.gateway.plan.Series;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;

/**
 * Homes and their appliances. The 18 types are those of the paper's simulator (IPEMS/SGRA): six
 * kinds, each used at three times of day.
 */
public final class Town {
  private record Kind(double penetration, double kw, double kwDeviation, Series shape) {
    Kind(double penetration, double kw, double kwDeviation, int slots) {
      this(penetration, kw, kwDeviation, Series.constant(slots, 1.0 / slots));
    }
  }

  private record Habit(double hour, double deviation) {}

  private record Owned(int home, Kind kind, Habit habit, double kw, double alpha) {}

  private static final List<Kind> KINDS =
      List.of(
          new Kind(0.7, 0.5, 0.05, 4),
          new Kind(0.5, 0.75, 0.1, 3),
          new Kind(0.3, 1, 0.2, 2),
          new Kind(1, 0.25, 0.01, 8),
          new Kind(0.1, 1.5, 0.3, 2),
          new Kind(0.8, 0.4, 0.05, 6));
  private static final List<Habit> HABITS =
      List.of(new Habit(7, 1), new Habit(14, 3), new Habit(17, 1));
  private static final double LEAST_KW = 0.05;

  private final long seed;
  private final List<Owned> appliances = new ArrayList<>();

  public Town(int homes, Alphas alphas, long seed) {
    this.seed = seed;
    SplittableRandom random = new SplittableRandom(seed);
    int types = KINDS.size() * HABITS.size();
    IntToDoubleFunction alpha = alphas.source(types, seed);
    for (int home = 0; home < homes; home++) {
      for (int type = 0; type < types; type++) {
        Kind kind = KINDS.get(type % KINDS.size());
        if (random.nextDouble() < kind.penetration()) {
          appliances.add(
              new Owned(
                  home,
                  kind,
                  HABITS.get(type / KINDS.size()),
                  Math.max(LEAST_KW, random.nextGaussian(kind.kw(), kind.kwDeviation())),
                  alpha.applyAsDouble(type)));
        }
      }
    }
  }

  /** One load for each appliance, in the same order each day, with new usual starts and windows. */
  public List<Load> loads(int day) {
    SplittableRandom random = new SplittableRandom(Objects.hash(seed, day));
    return appliances.stream().map(each -> load(each, random)).toList();
  }

  public int homeOf(int load) {
    return appliances.get(load).home();
  }

  private static Load load(Owned appliance, RandomGenerator random) {
    int slots = appliance.kind().shape().size();
    int latest = MarketDay.SLOTS - slots;
    double hour = random.nextGaussian(appliance.habit().hour(), appliance.habit().deviation());
    int usual = (int) Math.max(0, Math.min(latest, Math.round(hour / MarketDay.SLOT_HOURS)));
    int width = random.nextInt(slots, MarketDay.SLOTS + 1);
    int first = usual - width / 2;
    return new Load(
        appliance.kind().shape(),
        appliance.kw() * slots * MarketDay.SLOT_HOURS,
        Math.max(0, first),
        Math.min(latest, first + width),
        usual,
        appliance.alpha());
  }
}
