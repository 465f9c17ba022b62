package energy.lull.gateway.input;

import energy.lull.drivers.Power;
import energy.lull.gateway.model.job.Energy;
import energy.lull.gateway.text.Arg;
import energy.lull.gateway.text.BadValue;
import energy.lull.gateway.text.Message;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Currency;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Numbers with units, as people write them. A unit is never guessed from the size of a number. Each
 * method throws a {@link BadValue} with an example of what it takes.
 */
public final class Quantities {
  private static final String NUMBER = "[-+]?(?:\\d{1,9}(?:[.,]\\d{1,12})?|[.,]\\d{1,12})";
  private static final Pattern WITH_UNIT =
      Pattern.compile("([€$£]?) ?(" + NUMBER + ") ?(\\D{0,20})");
  private static final Pattern DURATION =
      Pattern.compile(
          "(?:("
              + NUMBER
              + ")(?:hours?|hrs?|h|:))?(?:("
              + NUMBER
              + ")(?:minutes?|mins?|m|$))?(?:(\\d{1,6})(?:seconds?|secs?|s))?");
  private static final double VOLTS = 230;

  private Quantities() {}

  /** An amount of money or a price, in whole units of its currency, if it names one. */
  public record Money(double amount, @Nullable Currency currency) {}

  private record Measure(BigDecimal number, String unit) {
    double times(String factor) {
      return number.multiply(new BigDecimal(factor)).doubleValue();
    }
  }

  public static Power power(String text) {
    return power(text, 0);
  }

  /** A power, or with a number of phases also a current at 230 V. */
  public static Power power(String text, int phases) {
    Message example = Message.of("expected.power");
    Measure measure = measure(text, example);
    double watts =
        switch (measure.unit()) {
          case "kw" -> measure.times("1000");
          case "w", "watt", "watts" -> measure.times("1");
          case "a" -> measure.times("1") * VOLTS * phases;
          default -> throw not(text, example);
        };
    if (watts < 1 || watts > 1e6) {
      throw not(
          text,
          measure.unit().equals("a") && phases == 0
              ? example
              : Message.of("expected.power_in_range"));
    }
    return new Power(Math.rint(watts));
  }

  public static Energy energy(String text) {
    Message example = Message.of("expected.energy");
    Measure measure = measure(text, example);
    double kwh =
        switch (measure.unit()) {
          case "kwh" -> measure.times("1");
          case "wh" -> measure.times("0.001");
          default -> throw not(text, example);
        };
    if (kwh < 0.01 || kwh > 10_000) {
      throw not(text, Message.of("expected.energy_in_range"));
    }
    return new Energy(kwh);
  }

  /** Such as "1h45", "1:45", "90 min" or "1.5 h"; up to a day. */
  public static Duration duration(String text) {
    String packed = text.toLowerCase(Locale.ROOT).replace(" ", "").replace(',', '.');
    Matcher parts = DURATION.matcher(packed);
    if (!packed.matches("0|.*[a-z:].*") || packed.contains("-") || !parts.matches()) {
      throw not(text, Message.of("expected.duration"));
    }
    double seconds = 3600 * part(parts, 1) + 60 * part(parts, 2) + part(parts, 3);
    if (seconds > Duration.ofDays(1).toSeconds()) {
      throw not(text, Message.of("expected.duration_in_range"));
    }
    return Duration.ofSeconds(Math.round(seconds));
  }

  /** A number within limits, whose unit in lower case and without spaces matches a pattern. */
  public static double in(String text, String unit, Message example, double least, double most) {
    Measure measure = measure(text, example);
    double value = measure.times("1");
    if (!measure.unit().matches(unit) || value < least || value > most) {
      throw not(text, example);
    }
    return value;
  }

  /** Such as "20%" or "0.2"; from 0 to 1. */
  public static double share(String text) {
    Message example = Message.of("expected.share");
    Measure measure = measure(text, example);
    double share = measure.unit().equals("%") ? measure.times("0.01") : measure.times("1");
    if (!measure.unit().matches("%?") || share < 0 || share > 1) {
      throw not(text, example);
    }
    return share;
  }

  /** Such as "8 ct/kWh", "8 ct" or "41.17 EUR/MWh"; the result is per kWh. */
  public static Money price(String text) {
    return money(text, Message.of("expected.price"), true);
  }

  public static Money money(String text) {
    return money(text, Message.of("expected.money"), false);
  }

  private static Money money(String text, Message example, boolean perEnergy) {
    Measure measure = measure(text, example);
    if (measure.number().signum() == 0 && measure.unit().isEmpty()) {
      return new Money(0, null);
    }
    String unit = measure.unit();
    boolean namesEnergy = unit.endsWith("wh");
    PriceUnit parsed =
        PriceUnit.of(namesEnergy ? unit : unit + "/kwh")
            .filter(any -> perEnergy || !namesEnergy)
            .orElseThrow(() -> not(text, example));
    return new Money(parsed.perKwh(measure.number()), parsed.currency());
  }

  private static Measure measure(String text, Message example) {
    Matcher parts = WITH_UNIT.matcher(text.strip());
    if (!parts.matches()) {
      throw not(text, example);
    }
    String number = parts.group(2);
    String unit = (parts.group(1) + parts.group(3)).toLowerCase(Locale.ROOT).replace(" ", "");
    if (number.matches("[1-9]\\d{0,2},\\d{3}")
        || (unit.matches("wh?") && number.matches("[1-9]\\d{0,2}\\.\\d{3}"))) {
      throw new BadValue(Message.of("value.ambiguous_number", Arg.quoted(text)));
    }
    return new Measure(new BigDecimal(number.replace(',', '.')), unit);
  }

  private static double part(Matcher parts, int group) {
    return parts.group(group) == null ? 0 : Double.parseDouble(parts.group(group));
  }

  static BadValue not(String text, Message expected) {
    return new BadValue(Message.of("value.is_not", Arg.quoted(text), expected));
  }
}
