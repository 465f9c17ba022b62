package energy.lull.gateway.simulation;

import energy.lull.gateway.control.port.Inbox;
import energy.lull.gateway.control.port.Journal;
import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.model.tariff.MarketPrice;
import energy.lull.gateway.model.tariff.PricePoint;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.model.time.Window;
import java.time.Instant;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Publishes a series as an exchange would, and never sooner. */
public final class VirtualMarket implements Simulation.Actor {
  private final Series series;
  private final UnaryOperator<Instant> knownUntil;
  private @Nullable Instant publishedUntil;

  /** The prices whose intervals end within a span, or at its end. */
  @FunctionalInterface
  public interface Series {
    List<PricePoint> within(Window span);
  }

  /** Makes a market; {@code knownUntil} says how far prices are out at a time. */
  public VirtualMarket(Series series, UnaryOperator<Instant> knownUntil) {
    this.series = series;
    this.knownUntil = knownUntil;
  }

  public static Series of(List<PricePoint> points) {
    NavigableMap<Instant, PricePoint> byEnd = new TreeMap<>();
    points.forEach(point -> byEnd.put(point.end(), point));
    return span -> List.copyOf(byEnd.subMap(span.notBefore(), false, span.doneBy(), true).values());
  }

  @Override
  public void act(Instant now, Snapshot seen, Inbox inbox) {
    Instant until = Quarters.floor(knownUntil.apply(now));
    Instant from =
        publishedUntil == null ? Quarters.floor(now).minus(Journal.METER_MEMORY) : publishedUntil;
    if (from.isBefore(until)) {
      inbox.prices(MarketPrice.byQuarter(series.within(new Window(from, until)), false));
      publishedUntil = until;
    }
  }
}
