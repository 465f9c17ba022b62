package energy.lull.gateway.text;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;

/**
 * An argument of a {@link Message}. It keeps its type, so that each language writes it in its own
 * way.
 */
public sealed interface Arg permits Arg.Text, Arg.Decimal, Arg.Moment, Message {
  /** A name or a driver's own text, which no language changes. */
  record Text(String text) implements Arg {}

  record Decimal(BigDecimal value) implements Arg {}

  /** {@code pattern} is the key of its pattern in the catalogue. */
  record Moment(LocalDateTime time, String pattern) implements Arg {}

  static Arg text(String text) {
    return new Text(text);
  }

  static Arg quoted(String text) {
    return new Text(BadInput.quote(text));
  }

  static Arg number(long value) {
    return new Decimal(BigDecimal.valueOf(value));
  }

  static Arg number(double value) {
    return new Decimal(BigDecimal.valueOf(value));
  }

  static Arg number(double value, int decimals) {
    return new Decimal(BigDecimal.valueOf(value).setScale(decimals, RoundingMode.HALF_UP));
  }

  static Arg time(Instant time, Formats home) {
    return new Moment(LocalDateTime.ofInstant(time, home.zone()), "format.time");
  }

  static Arg dayAndTime(Instant time, Formats home) {
    return new Moment(LocalDateTime.ofInstant(time, home.zone()), "format.day_and_time");
  }

  static Message money(double amount, Formats home) {
    return Message.of("format.money", number(amount, 2), text(home.currency().getCurrencyCode()));
  }

  static Message price(double perKwh, Formats home) {
    return Message.of("format.price", number(100 * perKwh, 1), text(home.smallUnit()));
  }

  static Message duration(Duration time) {
    long minutes = Math.round(time.toSeconds() / 60.0);
    if (minutes < 60) {
      return Message.of("format.minutes", number(minutes));
    }
    return minutes % 60 == 0
        ? Message.of("format.hours", number(minutes / 60))
        : Message.of("format.hours_and_minutes", number(minutes / 60), number(minutes % 60));
  }
}
