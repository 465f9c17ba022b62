package energy.lull.drivers.modbus;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A place whose registers are known.
 *
 * @param factor the register that holds its power of ten, if it has one
 * @param accumulator whether 0 means "no value"
 */
record Located(
    int unit,
    Cell cell,
    int textWords,
    @Nullable Cell factor,
    boolean accumulator,
    boolean sunSpec) {
  private static final int MAX_EXPONENT = 10;

  /**
   * A value and its factor come in one request where they fit, since a device may change the factor
   * as it runs.
   */
  List<Span> spans() {
    if (factor == null) {
      return List.of(own());
    }
    Span both = own().joinedWith(factor.span(unit));
    return both.count() <= Span.MAX_COUNT ? List.of(both) : List.of(own(), factor.span(unit));
  }

  Formula.Reading in(Registers.Words words, long mask) {
    int[] own = words.of(own(), spans().get(0));
    if (textWords > 0) {
      ByteBuffer bytes = ByteBuffer.allocate(2 * own.length);
      Arrays.stream(own).forEach(word -> bytes.putChar((char) word));
      return new Formula.Reading(
          new String(bytes.array(), StandardCharsets.UTF_8).replaceFirst("(?s)\\x00.*", "").strip(),
          Optional.empty());
    }
    String text = cell.decode(own);
    if (mask != -1 && !cell.isFloat()) {
      long bits = new BigInteger(text).longValue() & mask;
      return new Formula.Reading(Long.toString(bits), Optional.of((double) bits));
    }
    boolean none = accumulator ? text.equals("0") : cell.meansNoValue(text);
    if (!sunSpec) {
      return new Formula.Reading(text, none ? Optional.empty() : Optional.of(Double.valueOf(text)));
    }
    return exponent(words)
        .filter(any -> !none)
        .map(exponent -> new BigDecimal(text).scaleByPowerOfTen(exponent))
        .map(value -> new Formula.Reading(value.toPlainString(), Optional.of(value.doubleValue())))
        .orElse(Formula.Reading.NONE);
  }

  Optional<Integer> exponent(Registers.Words words) {
    if (factor == null) {
      return Optional.of(0);
    }
    List<Span> spans = spans();
    return Optional.of(
            Integer.valueOf(
                factor.decode(words.of(factor.span(unit), spans.get(spans.size() - 1)))))
        .filter(exponent -> Math.abs(exponent) <= MAX_EXPONENT);
  }

  private Span own() {
    return textWords > 0 ? new Span(unit, cell.table(), cell.number(), textWords) : cell.span(unit);
  }
}
