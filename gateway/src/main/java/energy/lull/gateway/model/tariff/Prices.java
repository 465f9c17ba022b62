package energy.lull.gateway.model.tariff;

import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;

/** A price for any time, known or estimated. */
@FunctionalInterface
public interface Prices {
  /** The price of the quarter hour that holds an instant. */
  Price at(Instant time);

  /** The prices of the quarter hours that touch a span. */
  default List<Price> between(Instant from, Instant until) {
    return Stream.iterate(Quarters.floor(from), until::isAfter, Quarters::next)
        .map(this::at)
        .toList();
  }
}
