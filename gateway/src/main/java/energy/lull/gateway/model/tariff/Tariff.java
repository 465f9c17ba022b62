package energy.lull.gateway.model.tariff;

import java.time.Instant;
import java.time.ZoneId;
import java.util.Collections;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * What the household pays.
 *
 * @param changes the conditions from some times on
 */
public record Tariff(Conditions first, NavigableMap<Instant, Conditions> changes) {
  public Tariff {
    changes = Collections.unmodifiableNavigableMap(new TreeMap<>(changes));
  }

  public boolean followsMarket() {
    return all().anyMatch(conditions -> conditions.energy() == null);
  }

  public boolean chargesForCapacity() {
    return all().anyMatch(conditions -> conditions.capacity() != null);
  }

  /** The same fees on top of market prices. */
  public Tariff onMarket() {
    NavigableMap<Instant, Conditions> later = new TreeMap<>(changes);
    later.replaceAll((from, conditions) -> conditions.onMarket());
    return new Tariff(first.onMarket(), later);
  }

  public Conditions at(Instant time) {
    Map.Entry<Instant, Conditions> change = changes.floorEntry(time);
    return change == null ? first : change.getValue();
  }

  public Terms termsAt(Instant quarter, ZoneId zone) {
    return at(quarter).termsAt(quarter.atZone(zone));
  }

  private Stream<Conditions> all() {
    return Stream.concat(Stream.of(first), changes.values().stream());
  }
}
