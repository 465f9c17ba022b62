package energy.lull.gateway.config;

import energy.lull.gateway.input.Quantities;
import energy.lull.gateway.text.Arg;
import energy.lull.gateway.text.BadValue;
import energy.lull.gateway.text.Message;
import java.time.ZoneId;
import java.util.Currency;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reads the file's amounts, and sees that they are all in one currency. */
final class MoneyReader {
  private static final Map<String, String> NOT_EUROS =
      Map.of(
          "Europe/London",
          "GBP",
          "Europe/Oslo",
          "NOK",
          "Europe/Stockholm",
          "SEK",
          "Europe/Copenhagen",
          "DKK",
          "Europe/Zurich",
          "CHF",
          "Europe/Warsaw",
          "PLN",
          "Europe/Prague",
          "CZK");

  private @Nullable Currency named;
  private @Nullable Currency ofService;

  MoneyReader(Section top) {
    named = top.optional("currency", MoneyReader::code).orElse(null);
  }

  double price(String text) {
    return inHomeCurrency(Quantities.price(text));
  }

  double amount(String text) {
    double amount = inHomeCurrency(Quantities.money(text));
    if (amount < 0) {
      throw new BadValue(Message.of("config.negative"));
    }
    return amount;
  }

  /** Takes a price service's currency as the home's. */
  void follow(Currency service) {
    check(service);
    ofService = service;
  }

  @Nullable Currency known() {
    return named == null ? ofService : named;
  }

  boolean isNamed() {
    return named != null;
  }

  /** As named, or else the price service's, or else a guess from the zone. */
  Currency currency(ZoneId zone) {
    String usual =
        zone.getId().startsWith("America/")
            ? "USD"
            : zone.getId().startsWith("Australia/")
                ? "AUD"
                : NOT_EUROS.getOrDefault(zone.getId(), "EUR");
    return Objects.requireNonNullElse(known(), Currency.getInstance(usual));
  }

  private double inHomeCurrency(Quantities.Money money) {
    if (money.currency() != null) {
      check(money.currency());
      named = money.currency();
    }
    return money.amount();
  }

  private void check(Currency currency) {
    Currency known = known();
    if (known != null && !known.equals(currency)) {
      throw new BadValue(
          Message.of("config.other_currency", currency.toString(), known.toString()));
    }
  }

  private static Currency code(String text) {
    try {
      return Currency.getInstance(text.toUpperCase(Locale.ROOT));
    } catch (IllegalArgumentException e) {
      throw new BadValue(Message.of("config.bad_currency", Arg.quoted(text)));
    }
  }
}
