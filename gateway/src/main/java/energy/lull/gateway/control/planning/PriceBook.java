package energy.lull.gateway.control.planning;

import energy.lull.gateway.control.port.Journal;
import energy.lull.gateway.control.port.Signals;
import energy.lull.gateway.model.tariff.MarketPrice;
import energy.lull.gateway.model.tariff.Price;
import energy.lull.gateway.model.tariff.Prices;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.model.tariff.Tariff;
import energy.lull.gateway.model.tariff.Terms;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.rules.forecast.Forecast;
import energy.lull.gateway.rules.forecast.SeasonalForecast;
import energy.lull.gateway.text.Message;
import java.time.Instant;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The prices that are known, the estimates for the rest, and the tariff on top of both. */
public final class PriceBook implements Prices {
  /** With nothing known, any level price gives the same plan: every job at its usual time. */
  private static final double WITHOUT_HISTORY = 0.1;

  private final Tariff tariff;
  private final ZoneId zone;
  private final History history;
  private final Journal journal;
  private final Instant since;
  private final NavigableMap<Instant, MarketPrice> market = new TreeMap<>();
  private final NavigableMap<Instant, Terms> pastTerms = new TreeMap<>();
  private final Map<Instant, Double> exportPrices = new HashMap<>();

  /** A cache, since every plan and every reason asks for the same few hundred prices. */
  private final Map<Instant, Price> worked = new HashMap<>();

  private long workedRevision;
  private @Nullable Forecast estimate;

  public PriceBook(
      Tariff tariff, ZoneId zone, History history, Journal journal, Journal.Recalled recalled) {
    this.history = history;
    this.tariff = tariff;
    this.zone = zone;
    this.journal = journal;
    since = Quarters.floor(recalled.pricesSince());
    recalled.prices().forEach(price -> market.put(price.quarter(), price));
    recalled.exportPrices().forEach(price -> exportPrices.put(price.quarter(), price.perKwh()));
    recalled.terms().forEach(terms -> pastTerms.put(terms.quarter(), terms));
  }

  @Override
  public Price at(Instant time) {
    if (workedRevision != history.revision()) {
      worked.clear();
      workedRevision = history.revision();
    }
    return worked.computeIfAbsent(Quarters.floor(time), this::work);
  }

  private Price work(Instant quarter) {
    Terms terms = pastTerms.get(quarter);
    terms = terms == null ? termsAt(quarter) : terms;
    double surplusKw = history.surplusKw(quarter);
    if (!terms.needsMarket()) {
      return new Price(terms, 0, false, surplusKw);
    }
    MarketPrice known = market.get(quarter);
    return known == null
        ? new Price(terms, estimate().at(quarter), true, surplusKw)
        : new Price(terms, known.perKwh(), false, surplusKw);
  }

  /** Adds to what is known, and says whether any price changed. */
  public boolean learn(List<MarketPrice> prices, Instant now) {

    boolean changed = false;
    for (MarketPrice price : prices) {
      MarketPrice known = market.get(price.quarter());
      boolean settled =
          known != null && (known.realTime() || price.quarter().isBefore(Quarters.floor(now)));
      if (!price.equals(known) && (price.realTime() || !settled)) {
        market.put(price.quarter(), price);
        // Do not overwrite the stored prices that were paid under an earlier source.
        if (!price.quarter().isBefore(since)) {
          journal.save(price);
        }
        changed = true;
      }
    }
    if (changed) {
      market.headMap(Times.earlier(now, market.lastKey()).minus(Journal.METER_MEMORY)).clear();
      estimate = null;
      worked.clear();
    }
    return changed;
  }

  /** Applies a utility's export prices and withdrawals, and returns whether any price changed. */
  public boolean follow(Signals signals, Instant now) {
    Map<Instant, Double> listed =
        signals.exportPrices().stream()
            .collect(Collectors.toMap(MarketPrice::quarter, MarketPrice::perKwh));
    List<Instant> changed =
        Stream.concat(listed.keySet().stream(), exportPrices.keySet().stream())
            .distinct()
            .filter(
                quarter ->
                    quarter.isAfter(now)
                        && !Objects.equals(listed.get(quarter), exportPrices.get(quarter)))
            .toList();
    changed.forEach(
        quarter ->
            journal.saveExportPrice(
                quarter, exportPrices.compute(quarter, (any, old) -> listed.get(quarter))));
    List<Instant> withdrawn =
        signals.withdrawnPrices().stream()
            .filter(quarter -> quarter.isAfter(now) && market.containsKey(quarter))
            .toList();
    withdrawn.forEach(market::remove);
    withdrawn.forEach(journal::forgetPrice);
    if (changed.isEmpty() && withdrawn.isEmpty()) {
      return false;
    }
    estimate = null;
    worked.clear();
    return true;
  }

  /**
   * Stores the tariff's terms for each quarter hour that has begun, including those of a downtime.
   */
  public void fixTermsUpTo(Instant now) {
    Instant oldest = Quarters.floor(now.minus(Journal.PRICE_MEMORY));
    Instant from =
        pastTerms.isEmpty()
            ? Quarters.floor(now)
            : Times.later(oldest, Quarters.next(pastTerms.lastKey()));
    for (Instant quarter = from; !quarter.isAfter(now); quarter = Quarters.next(quarter)) {
      Terms terms = termsAt(quarter);
      pastTerms.put(quarter, terms);
      journal.save(terms);
      if (exportPrices.remove(quarter) != null) {
        journal.saveExportPrice(quarter, null);
      }
    }
    pastTerms.headMap(oldest).clear();
    worked.clear();
  }

  public Optional<Message> warning(Instant now) {

    return at(now).estimated() ? Optional.of(Message.of("price.missing")) : Optional.empty();
  }

  private Terms termsAt(Instant quarter) {
    Terms terms = tariff.termsAt(quarter, zone);
    Double export = exportPrices.get(quarter);
    return export == null ? terms : terms.feedingInAt(export);
  }

  private Forecast estimate() {
    if (estimate == null) {
      SeasonalForecast forecast =
          new SeasonalForecast(
              zone,
              market.values().stream()
                  .mapToDouble(MarketPrice::perKwh)
                  .average()
                  .orElse(WITHOUT_HISTORY));
      market.forEach((quarter, price) -> forecast.observe(quarter, price.perKwh()));
      estimate = forecast;
    }
    return estimate;
  }
}
