package energy.lull.gateway.model.tariff;

import java.util.Currency;

/**
 * What stored prices and sums of money mean.
 *
 * @param source stands for the service and its area; empty for a fixed price
 */
public record PriceOrigin(String source, Currency currency) {}
