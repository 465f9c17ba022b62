package energy.lull.drivers.points;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One place where a value can be read.
 *
 * @param at the transport's address: a path, a topic or a register
 * @param path where it is in the payload; see {@link #number}
 * @param factor turns the device's number into Lull's unit
 * @param on for a state, the words that mean on; empty for a number
 * @param invalid the number by which the device says that it has none
 */
public record Source(
    String at,
    String path,
    double factor,
    List<String> on,
    List<String> off,
    @Nullable Double invalid) {
  private static final String OR_ZERO = " or 0";
  private static final Pattern OR = Pattern.compile(" \\| ");
  private static final Pattern TERMS = Pattern.compile(" (?=[-+] )");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?\\d{1,20}(\\.\\d{0,40})?([eE][-+]?\\d{1,2})?");

  /** The value in a payload, if it is there. A state is 1 or 0. */
  public Optional<Double> in(Payload payload) {
    return OR.splitAsStream(path)
        .flatMap(
            choice ->
                (on.isEmpty() ? number(choice, payload) : payload.at(choice).flatMap(this::state))
                    .stream())
        .findFirst();
  }

  /** The reason why {@link #in} found no value. */
  public String complaint(Payload payload) {
    Optional<String> found =
        OR.splitAsStream(path).flatMap(choice -> payload.at(choice).stream()).findFirst();
    String expected =
        on.isEmpty()
            ? "a number"
            : "'" + on.get(0) + "' or '" + off.get(0) + "'; set 'on' and 'off'";
    return found
        .map(text -> "reads " + Values.quote(text) + ", not " + expected)
        .orElse(
            "has no value"
                + (path.isEmpty() ? " by itself" : " at " + Values.quote(path))
                + "; check the preset, channel or 'path'");
  }

  /** Of choices {@code a | b} the first that is there; each may be a sum, {@code a + b - c}. */
  private Optional<Double> number(String sum, Payload payload) {
    double total = 0;
    for (String term : TERMS.split(sum, -1)) {
      Optional<Double> value = term(term.replaceFirst("^[-+] ", ""), payload);
      if (value.isEmpty()) {
        return value;
      }
      total += term.startsWith("- ") ? -value.get() : value.get();
    }
    return Optional.of(total * factor);
  }

  /** After {@code or 0}, a null counts as 0. A path with a {@code *} gives the sum over a list. */
  private Optional<Double> term(String term, Payload payload) {
    String place =
        term.endsWith(OR_ZERO) ? term.substring(0, term.length() - OR_ZERO.length()) : term;
    if (term.endsWith(OR_ZERO) && payload.isNull(place)) {
      return Optional.of(0.0);
    }
    List<Optional<Double>> values =
        payload.eachOf(place).stream()
            .map(
                one ->
                    payload
                        .at(one)
                        .filter(NUMBER.asMatchPredicate())
                        .map(Double::valueOf)
                        .filter(each -> !each.equals(invalid)))
            .toList();
    return values.stream().anyMatch(Optional::isEmpty)
        ? Optional.empty()
        : values.stream().map(Optional::orElseThrow).reduce(Double::sum);
  }

  private Optional<Double> state(String text) {
    String word = text.replaceFirst("\\.0+$", "");
    if (on.stream().anyMatch(word::equalsIgnoreCase)) {
      return Optional.of(1.0);
    }
    return off.stream().anyMatch(word::equalsIgnoreCase) ? Optional.of(0.0) : Optional.empty();
  }
}
