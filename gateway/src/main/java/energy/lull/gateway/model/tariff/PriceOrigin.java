package energy.lull.gateway.model.tariff;

import java.util.Currency;

/**
 * The source and currency that stored prices and amounts refer to.
 *
 * @param source identifies the service and its area; empty for a fixed price
 */
public record PriceOrigin(String source, Currency currency) {}
