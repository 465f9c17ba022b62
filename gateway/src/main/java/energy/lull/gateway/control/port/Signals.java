package energy.lull.gateway.control.port;

import energy.lull.gateway.model.home.Limit;
import energy.lull.gateway.model.tariff.MarketPrice;
import java.time.Instant;
import java.util.List;

/**
 * All that a utility's server says just now. A limit or an export price that it no longer names is
 * cancelled.
 *
 * @param withdrawnPrices the quarter hours whose price it has taken back
 * @param notices what is for people to read, and what Lull does not act on
 */
public record Signals(
    List<Limit> limits,
    List<MarketPrice> exportPrices,
    List<Instant> withdrawnPrices,
    List<String> notices) {
  public static final Signals NONE = new Signals(List.of(), List.of(), List.of(), List.of());
}
