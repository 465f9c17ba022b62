package energy.lull.gateway.plan;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A capacity tariff: a price on the highest import above what is already paid for.
 *
 * @param period null where each slot counts by itself
 * @param highestKw the highest periods so far, if the mean of so many is billed; otherwise empty
 */
public record Peak(
    double pricePerKw, double alreadyKw, @Nullable Period period, List<Double> highestKw) {
  public Peak {
    highestKw = List.copyOf(highestKw);
  }

  public Peak(double pricePerKw, double alreadyKw) {
    this(pricePerKw, alreadyKw, null, List.of());
  }

  /**
   * The time over which import is averaged, and how much of the running one lies before the plan.
   */
  public record Period(int minutes, double elapsedMinutes, double drawnKwh) {}

  /** How many periods are averaged. */
  public int count() {
    return Math.max(1, highestKw.size());
  }

  /** The first slot of each period, and then the number of slots. */
  public int[] edges(Slots slots) {
    IntStream.Builder edges = IntStream.builder().add(0);
    double minutes = period == null ? 0 : period.elapsedMinutes();
    for (int slot = 0; slot < slots.count() - 1; slot++) {
      minutes += slots.minutes(slot);
      if (period == null || minutes >= period.minutes() - 1e-6) {
        edges.add(slot + 1);
        minutes = 0;
      }
    }
    return edges.add(slots.count()).build().toArray();
  }

  /** The mean import of the period that has these slots. */
  public double meanKw(Slots slots, int from, int until, IntToDoubleFunction gridKw) {
    double kwh = from == 0 && period != null ? period.drawnKwh() : 0;
    for (int slot = from; slot < until; slot++) {
      kwh += Math.max(0, gridKw.applyAsDouble(slot)) * slots.hours(slot);
    }
    return kwh / hours(slots, from, until);
  }

  public double hours(Slots slots, int from, int until) {
    return ((from == 0 && period != null ? period.elapsedMinutes() : 0)
            + slots.minutes(from)
            + (until - from - 1.0) * slots.minutes())
        / 60;
  }

  public double[] meansKw(Slots slots, Series gridKw) {
    int[] edges = edges(slots);
    return IntStream.range(1, edges.length)
        .mapToDouble(i -> meanKw(slots, edges[i - 1], edges[i], gridKw::get))
        .toArray();
  }

  public double cost(double... meansKw) {
    double sum = 0;
    for (double kw : billed(meansKw)) {
      sum += kw;
    }
    return pricePerKw * Math.max(0, sum / count() - alreadyKw);
  }

  /** The mean that any number of further periods may reach at no further cost. */
  public double freeKw(double... meansKw) {
    double[] billed = billed(meansKw);
    double spareKw = Math.max(0, count() * alreadyKw - Arrays.stream(billed).sum());
    double levelKw = billed[0];
    for (int raised = 1; raised <= billed.length; raised++) {
      double stepKw =
          Math.min(spareKw / raised, raised < billed.length ? billed[raised] - levelKw : spareKw);
      levelKw += stepKw;
      spareKw -= stepKw * raised;
      if (spareKw < 1e-12) {
        break;
      }
    }
    return levelKw;
  }

  /** The periods that count, the lowest first. */
  private double[] billed(double[] meansKw) {
    double[] billed = new double[count()];
    Arrays.setAll(billed, i -> highestKw.isEmpty() ? 0 : highestKw.get(i));
    Arrays.sort(billed);
    for (double kw : meansKw) {
      if (kw > billed[0]) {
        billed[0] = kw;
        Arrays.sort(billed);
      }
    }
    return billed;
  }
}
