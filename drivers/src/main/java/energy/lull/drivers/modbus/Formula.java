package energy.lull.drivers.modbus;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A Modbus address as the config spells it: one register or SunSpec point, or a sum of several, as
 * in "input 30865 int32 - input 30867 int32 or 0".
 *
 * @param atLeastZero whether a negative sum counts as 0
 */
record Formula(List<Term> terms, boolean atLeastZero) {
  private static final int MAX_TERMS = 12;
  private static final String AT_LEAST_ZERO = " but at least 0";
  private static final Pattern TERMS = Pattern.compile(" (?=[-+] )");
  private static final Pattern TERM =
      Pattern.compile(
          "(?<sign>[-+] )?(?<place>.+?)(?: \\* (?<factor>-?\\d{1,9}(?:\\.\\d{1,9})?))?(?: (?<how>negative if|positive if|unless) (?<other>.+?))?(?: (?<lack>or 0|if any))?");

  /** What a term without a value counts as. */
  enum Lack {
    /** The whole has no value. */
    SPOILS,
    /** 0 where the device says that it has no value, as an inverter does at night. */
    OR_ZERO,
    /** 0 too where it lacks the SunSpec model. */
    IF_ANY
  }

  /** What another place has to do with a term. */
  enum Condition {
    NEGATIVE_IF,
    POSITIVE_IF,
    /** The term has no value if the other has one. */
    UNLESS
  }

  record Term(
      Place place, double factor, @Nullable Condition condition, @Nullable Place other, Lack lack) {
    Optional<Double> value(Function<Place, Reading> readings) {
      Reading reading = readings.apply(place);
      Optional<Double> value = reading.number();
      if (condition != null && other != null) {
        Optional<Double> flag = readings.apply(other).number();
        value =
            condition == Condition.UNLESS
                ? value.filter(any -> flag.isEmpty())
                : value.flatMap(
                    size ->
                        flag.map(
                            set ->
                                (set != 0) == (condition == Condition.NEGATIVE_IF)
                                    ? -Math.abs(size)
                                    : Math.abs(size)));
      }
      boolean zero =
          lack == Lack.IF_ANY || (lack == Lack.OR_ZERO && !reading.equals(Reading.ABSENT));
      return value.map(number -> number * factor).or(() -> Optional.of(0.0).filter(any -> zero));
    }
  }

  /**
   * What a place holds.
   *
   * @param text as the device gave it
   * @param number empty where that means "no value"
   */
  record Reading(String text, Optional<Double> number) {
    static final Reading ABSENT = new Reading("no such SunSpec model", Optional.empty());
    static final Reading NONE = new Reading("none", Optional.empty());
  }

  static Formula parse(String text) {
    String spaced = text.strip().replaceAll("\\s+", " ");
    boolean atLeastZero = spaced.endsWith(AT_LEAST_ZERO);
    String[] terms =
        TERMS.split(
            atLeastZero ? spaced.substring(0, spaced.length() - AT_LEAST_ZERO.length()) : spaced,
            -1);
    if (terms.length > MAX_TERMS || text.length() > 1000) {
      throw new IllegalArgumentException(
          "a sum may have at most " + MAX_TERMS + " registers and 1,000 characters");
    }
    return new Formula(Stream.of(terms).map(Formula::term).toList(), atLeastZero);
  }

  /** Its one place, if nothing is reckoned from that. */
  Optional<Place> plain() {
    Term first = terms.get(0);
    return Optional.of(first.place())
        .filter(
            any ->
                terms.size() == 1
                    && !atLeastZero
                    && first.equals(new Term(first.place(), 1, null, null, Lack.SPOILS)));
  }

  Stream<Place> places() {
    return terms.stream()
        .flatMap(term -> Stream.concat(Stream.of(term.place()), Stream.ofNullable(term.other())));
  }

  Reading value(Function<Place, Reading> readings) {
    if (plain().isPresent()) {
      return readings.apply(plain().get());
    }
    double sum = 0;
    for (Term term : terms) {
      Optional<Double> value = term.value(readings);
      if (value.isEmpty()) {
        return readings.apply(term.place()).equals(Reading.ABSENT) ? Reading.ABSENT : Reading.NONE;
      }
      sum += value.get();
    }
    double total = atLeastZero ? Math.max(0, sum) : sum;
    return new Reading(Double.toString(total), Optional.of(total));
  }

  private static Term term(String text) {
    Matcher parts = TERM.matcher(text);
    if (!parts.matches()) {
      throw new IllegalArgumentException("a register is missing, such as 'holding 40 int16'");
    }
    String how = parts.group("how");
    String lack = parts.group("lack");
    return new Term(
        Place.parse(parts.group("place")),
        ("- ".equals(parts.group("sign")) ? -1 : 1)
            * Double.parseDouble(Objects.requireNonNullElse(parts.group("factor"), "1")),
        how == null ? null : Condition.valueOf(how.toUpperCase(Locale.ROOT).replace(' ', '_')),
        how == null ? null : Place.parse(parts.group("other")),
        lack == null ? Lack.SPOILS : lack.equals("or 0") ? Lack.OR_ZERO : Lack.IF_ANY);
  }
}
