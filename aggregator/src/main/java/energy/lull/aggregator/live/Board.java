package energy.lull.aggregator.live;

import static java.util.Objects.requireNonNull;

import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.plan.Series;
import energy.lull.gateway.text.BadInput;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The prices of a round, by quarter hour from {@code start}.
 *
 * @param retail what homes are thought to pay for energy without an offer
 */
public record Board(Instant start, Series spot, Series retail) {
  /** A home needs time to answer, and to switch. */
  private static final Duration LEAD = Duration.ofMinutes(5);

  private static final int MAX_SLOTS = 192;

  /** All the quarter hours ahead that have both prices, up to the first that lacks one. */
  public static Board ahead(
      Instant now,
      Function<Instant, @Nullable Double> spot,
      Function<Instant, @Nullable Double> retail) {
    Instant start = Quarters.ceiling(now.plus(LEAD));
    List<Instant> quarters =
        Stream.iterate(start, Quarters::next)
            .limit(MAX_SLOTS)
            .takeWhile(quarter -> spot.apply(quarter) != null && retail.apply(quarter) != null)
            .toList();
    if (quarters.isEmpty()) {
      throw new BadInput("There is no price for " + start + "; bring the price file up to date.");
    }
    return new Board(start, series(quarters, spot), series(quarters, retail));
  }

  Instant startOf(int slot) {
    return start.plus(Quarters.LENGTH.multipliedBy(slot));
  }

  /** It may lie outside the board. */
  long slotOf(Instant time) {
    return Duration.between(start, Quarters.floor(time)).dividedBy(Quarters.LENGTH);
  }

  private static Series series(List<Instant> quarters, Function<Instant, @Nullable Double> price) {
    return Series.of(quarters.size(), slot -> requireNonNull(price.apply(quarters.get(slot))));
  }
}
