package energy.lull.gateway.input;

import energy.lull.gateway.text.Message;
import java.math.BigDecimal;
import java.util.Currency;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Such as EUR/MWh or ct/kWh.
 *
 * @param places how far the decimal point moves left to give whole currency units per kWh
 * @param currency null where the unit does not say, as with cents
 */
public record PriceUnit(int places, @Nullable Currency currency) {
  private static final Pattern UNIT =
      Pattern.compile("(?:^|[^\\p{L}])(\\p{L}{1,8}?|[€$£¢])[ _]?(?:/|per|_)[ _]?([km]) ?wh");

  public static final PriceUnit EUROS = new PriceUnit(3, Currency.getInstance("EUR"));

  /** The unit that a text names anywhere in it, as a column's header does. */
  public static Optional<PriceUnit> of(String text) {
    Matcher found = UNIT.matcher(" " + text.toLowerCase(Locale.ROOT).replaceAll("[€$£¢]", " $0"));
    if (!found.find()) {
      return Optional.empty();
    }
    int places = found.group(2).equals("m") ? 3 : 0;
    return switch (found.group(1)) {
      case "c", "ct", "cts", "cent", "cents", "¢", "øre", "öre", "rp" ->
          Optional.of(new PriceUnit(places + 2, null));
      case "p", "pence" -> whole(places + 2, "GBP");
      case "€", "euro", "euros" -> whole(places, "EUR");
      case "£" -> whole(places, "GBP");
      case "$", "kr" -> Optional.of(new PriceUnit(places, null));
      default -> whole(places, found.group(1).toUpperCase(Locale.ROOT));
    };
  }

  public static PriceUnit parse(String text) {
    return of(text).orElseThrow(() -> Quantities.not(text, Message.of("expected.price_unit")));
  }

  public double perKwh(BigDecimal price) {
    return price.scaleByPowerOfTen(-places).doubleValue();
  }

  private static Optional<PriceUnit> whole(int places, String code) {
    try {
      return Optional.of(new PriceUnit(places, Currency.getInstance(code)));
    } catch (IllegalArgumentException e) {
      return Optional.empty();
    }
  }
}
