package energy.lull.gateway.text;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Currency;
import java.util.Locale;

/** Times and money as the household reads them, the same in any host zone and locale. */
public record Formats(ZoneId zone, Currency currency) {
  private static final DateTimeFormatter TIME =
      DateTimeFormatter.ofPattern("HH:mm", Locale.ENGLISH);
  private static final DateTimeFormatter DAY =
      DateTimeFormatter.ofPattern("EEE d MMM", Locale.ENGLISH);
  private static final DateTimeFormatter WEEKDAY =
      DateTimeFormatter.ofPattern("EEE", Locale.ENGLISH);

  public String time(Instant time) {
    return TIME.format(time.atZone(zone));
  }

  public String day(Instant time) {
    return DAY.format(time.atZone(zone));
  }

  public String weekday(Instant time) {
    return WEEKDAY.format(time.atZone(zone));
  }

  public String dayAndTime(Instant time) {
    return weekday(time) + " " + time(time);
  }

  /** Such as "0.31 EUR". */
  public String money(double amount) {
    return Arg.money(amount, this).toString();
  }

  /** Such as "23.4 ct/kWh". */
  public String price(double perKwh) {
    return Arg.price(perKwh, this).toString();
  }

  /** The hundredth part of the currency. */
  public String smallUnit() {
    return switch (currency.getCurrencyCode()) {
      case "GBP" -> "p";
      case "DKK", "NOK" -> "øre";
      case "SEK" -> "öre";
      default -> "ct";
    };
  }

  public static String amount(double amount) {
    return decimal(amount, 2);
  }

  /** Such as "1 h 45 min". */
  public static String duration(Duration time) {
    return Arg.duration(time).toString();
  }

  /** A number with so many decimals, and never a negative zero. */
  public static String decimal(double value, int decimals) {
    return BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP).toPlainString();
  }
}
