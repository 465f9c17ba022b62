package energy.lull.drivers.modbus;

import energy.lull.drivers.DeviceException;
import energy.lull.drivers.points.Values;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Where a number is and how it is coded, as in "input 52 float32" or "holding 7 int32 swapped".
 *
 * @param number counted from 0, as on the wire
 * @param swapped whether the low word comes first
 */
record Cell(Table table, int number, Type type, boolean swapped) {
  private static final Pattern FORM =
      Pattern.compile(
          "(holding|input|coil|discrete) +(\\d{1,5}|0x\\p{XDigit}{1,4})(?: +(u?int(?:16|32|64)|float(?:32|64)))?( +swapped)?");

  enum Table {
    HOLDING,
    INPUT,
    COIL,
    DISCRETE
  }

  enum Type {
    INT16(1, true),
    UINT16(1, false),
    INT32(2, true),
    UINT32(2, false),
    INT64(4, true),
    UINT64(4, false),
    FLOAT32(2, false),
    FLOAT64(4, false);

    final int words;
    final boolean signed;

    Type(int words, boolean signed) {
      this.words = words;
      this.signed = signed;
    }
  }

  static Cell parse(String text) {
    Matcher parts = FORM.matcher(text.toLowerCase(Locale.ROOT));
    int number =
        !parts.matches()
            ? -1
            : parts.group(2).startsWith("0x")
                ? Integer.decode(parts.group(2))
                : Integer.parseInt(parts.group(2));
    if (number < 0 || number > 0xFFFF) {
      throw new IllegalArgumentException(
          Values.quote(text)
              + " is not a register such as 'holding 40 int16' or 'input 52 float32 swapped'; the types are int16, uint16, int32, uint32, int64, uint64, float32 and float64");
    }
    return new Cell(
        Table.valueOf(parts.group(1).toUpperCase(Locale.ROOT)),
        number,
        Type.valueOf(Objects.requireNonNullElse(parts.group(3), "uint16").toUpperCase(Locale.ROOT)),
        parts.group(4) != null);
  }

  boolean isFloat() {
    return type == Type.FLOAT32 || type == Type.FLOAT64;
  }

  Span span(int unit) {
    return new Span(unit, table, number, type.words);
  }

  String decode(int[] words) {
    long bits = 0;
    for (int i = 0; i < type.words; i++) {
      bits = (bits << 16) | words[swapped ? type.words - 1 - i : i];
    }
    if (type == Type.FLOAT32) {
      return Float.toString(Float.intBitsToFloat((int) bits));
    }
    if (type == Type.FLOAT64) {
      return Double.toString(Double.longBitsToDouble(bits));
    }
    int unused = 64 - 16 * type.words;
    return type.signed ? Long.toString((bits << unused) >> unused) : Long.toUnsignedString(bits);
  }

  /**
   * Whether a decoded number is one by which devices say that they have no reading: the top of its
   * type's range, the bottom of a signed one, or a float that is no number.
   */
  boolean meansNoValue(String decoded) {
    if (isFloat()) {
      double value = Double.parseDouble(decoded);
      return Double.isNaN(value) || Math.abs(value) >= 3.4e38;
    }
    long allOnes = -1L >>> (64 - 16 * type.words);
    if (!type.signed) {
      return Long.parseUnsignedLong(decoded) == allOnes;
    }
    long top = allOnes >>> 1;
    long value = Long.parseLong(decoded);
    return value == top || value == -top - 1;
  }

  /**
   * The words for a value. One that does not fit is refused, since it would wrap to another sign.
   */
  int[] encode(double value) throws DeviceException {
    double span = Math.pow(2, 16 * type.words);
    double least = type.signed ? -span / 2 : 0;
    if (!isFloat() && (Math.rint(value) < least || Math.rint(value) >= least + span)) {
      throw new DeviceException(
          value + " does not fit register " + number + "; check its type and scale");
    }
    long bits =
        type == Type.FLOAT32
            ? Float.floatToIntBits((float) value)
            : type == Type.FLOAT64 ? Double.doubleToLongBits(value) : Math.round(value);
    return IntStream.range(0, type.words)
        .map(i -> (int) (bits >> (16 * (swapped ? i : type.words - 1 - i))) & 0xFFFF)
        .toArray();
  }
}
