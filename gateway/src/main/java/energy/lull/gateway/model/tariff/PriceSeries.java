package energy.lull.gateway.model.tariff;

import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.Currency;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The prices in one reply or file.
 *
 * @param origin what it was recognised as, in words
 * @param points in order of time; none if they have not been published yet
 * @param currency null where it does not say; so too the publication
 * @param notes what was assumed or left out in reading it
 */
public record PriceSeries(
    String origin,
    List<PricePoint> points,
    @Nullable Currency currency,
    @Nullable Publication publication,
    List<String> notes) {
  private static final Duration LONGEST = Duration.ofDays(5 * 366);

  public PriceSeries {
    points = points.stream().distinct().sorted(Comparator.comparing(PricePoint::start)).toList();
    notes = List.copyOf(notes);
    if (!points.isEmpty()
        && Duration.between(points.get(0).start(), points.get(points.size() - 1).end())
                .compareTo(LONGEST)
            > 0) {
      throw new IllegalArgumentException("its prices span more than the limit of 5 years");
    }
  }

  public PriceSeries(
      String origin,
      List<PricePoint> points,
      @Nullable Currency currency,
      @Nullable Publication publication) {
    this(origin, points, currency, publication, List.of());
  }

  public Instant start() {
    return points.get(0).start();
  }

  public Instant end() {
    return points.get(points.size() - 1).end();
  }

  public boolean isRealTime() {
    return publication != null && publication.isRealTime();
  }

  public PriceSeries with(List<PricePoint> others) {
    return new PriceSeries(origin, others, currency, publication, notes);
  }

  public PriceSeries noting(String note) {
    return new PriceSeries(
        origin,
        points,
        currency,
        publication,
        Stream.concat(notes.stream(), Stream.of(note)).toList());
  }

  /** The prices that touch a span. */
  public List<PricePoint> within(Instant from, Instant until) {
    return points.stream()
        .filter(point -> point.end().isAfter(from) && point.start().isBefore(until))
        .toList();
  }

  /** The mean over the time that has a price. */
  public double mean() {
    ToDoubleFunction<PricePoint> seconds =
        point -> point.end().getEpochSecond() - point.start().getEpochSecond();
    return points.stream().mapToDouble(point -> point.perKwh() * seconds.applyAsDouble(point)).sum()
        / points.stream().mapToDouble(seconds).sum();
  }
}
