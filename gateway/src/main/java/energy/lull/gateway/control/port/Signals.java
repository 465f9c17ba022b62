package energy.lull.gateway.control.port;

import energy.lull.gateway.model.home.Limit;
import energy.lull.gateway.model.tariff.MarketPrice;
import java.time.Instant;
import java.util.List;

/**
 * A utility's complete list of signals. A limit or an export price that is no longer in it is
 * cancelled.
 *
 * @param withdrawnPrices the quarter hours whose price was cancelled
 * @param notices messages for people, and events that Lull does not act on
 */
public record Signals(
    List<Limit> limits,
    List<MarketPrice> exportPrices,
    List<Instant> withdrawnPrices,
    List<String> notices) {
  public static final Signals NONE = new Signals(List.of(), List.of(), List.of(), List.of());
}
