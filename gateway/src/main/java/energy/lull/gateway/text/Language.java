package energy.lull.gateway.text;

import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.MissingResourceException;
import java.util.Optional;
import java.util.ResourceBundle;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One catalogue, {@code messages_<language>.properties}. What it lacks is said in English.
 *
 * <p>Its texts are not run through {@code MessageFormat}, which would eat their apostrophes and the
 * braces of YAML examples.
 */
public final class Language {
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{(\\d|@[a-z_]+)}");
  private static final int LONGEST_HEADER = 200;
  public static final Language ENGLISH = find(Locale.ENGLISH).orElseThrow();

  private final ResourceBundle catalogue;

  private Language(ResourceBundle catalogue) {
    this.catalogue = catalogue;
  }

  /** The first language of an Accept-Language header that has a catalogue, or else English. */
  public static Language accepting(@Nullable String header) {
    try {
      return header == null || header.length() > LONGEST_HEADER
          ? ENGLISH
          : Locale.LanguageRange.parse(header).stream()
              .filter(range -> range.getWeight() > 0)
              .flatMap(
                  range -> find(Locale.forLanguageTag(range.getRange().split("-", -1)[0])).stream())
              .findFirst()
              .orElse(ENGLISH);
    } catch (IllegalArgumentException malformed) {
      return ENGLISH;
    }
  }

  public String say(Message message) {
    return say(message, key -> key);
  }

  /** {@code setting} gives the name by which the reader knows a config key. */
  public String say(Message message, UnaryOperator<String> setting) {
    return PLACEHOLDER
        .matcher(text(message.key()))
        .replaceAll(
            found -> {
              String name = found.group(1);
              return Matcher.quoteReplacement(
                  name.startsWith("@")
                      ? setting.apply(name.substring(1))
                      : message.args().stream()
                          .skip(Integer.parseInt(name))
                          .findFirst()
                          .map(arg -> write(arg, setting))
                          .orElse(found.group()));
            });
  }

  private String write(Arg arg, UnaryOperator<String> setting) {
    if (arg instanceof Arg.Decimal decimal) {
      return decimal.value().toPlainString().replace(".", text("format.decimal_mark"));
    }
    if (arg instanceof Arg.Moment moment) {
      return DateTimeFormatter.ofPattern(text(moment.pattern()), catalogue.getLocale())
          .format(moment.time());
    }
    return arg instanceof Arg.Text text ? text.text() : say((Message) arg, setting);
  }

  private String text(String key) {
    if (catalogue.containsKey(key)) {
      return catalogue.getString(key);
    }
    return ENGLISH.catalogue.containsKey(key) ? ENGLISH.catalogue.getString(key) : key;
  }

  private static Optional<Language> find(Locale locale) {
    try {
      return Optional.of(
          new Language(
              ResourceBundle.getBundle(
                  Language.class.getPackageName() + ".messages",
                  locale,
                  ResourceBundle.Control.getNoFallbackControl(
                      ResourceBundle.Control.FORMAT_PROPERTIES))));
    } catch (MissingResourceException none) {
      return Optional.empty();
    }
  }
}
