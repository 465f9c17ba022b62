package energy.lull.drivers.modbus;

import energy.lull.drivers.points.Values;
import java.util.List;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A register, or the first of some SunSpec points that a device has, as in "unit 200 203:W|213:W".
 *
 * @param unit empty for the device's own
 * @param textWords the length of a text; 0 for a number
 * @param mask the bits that count; -1 for all
 * @param function16 whether even a single register is written by that function
 */
record Place(
    OptionalInt unit,
    @Nullable Cell cell,
    int textWords,
    List<Point> points,
    long mask,
    boolean function16) {
  private static final Pattern FORM =
      Pattern.compile(
          "(?i)(?:unit (?<unit>\\d{1,3}) )?(?<where>.+?)(?: text (?<text>\\d{1,3}))?(?: & (?<mask>\\d{1,10}|0x\\p{XDigit}{1,8}))?(?<fc16> fc16)?");
  private static final Pattern OR = Pattern.compile(" ?\\| ?");

  static Place parse(String text) {
    Matcher parts = FORM.matcher(text);
    String where = parts.matches() ? parts.group("where") : text;
    boolean sunSpec = where.matches("\\d+:.*");
    Cell cell = sunSpec ? null : Cell.parse(where);
    String mask = parts.group("mask");
    return new Place(
        parts.group("unit") == null
            ? OptionalInt.empty()
            : OptionalInt.of(Values.whole(parts.group("unit"), 0, 255)),
        cell,
        parts.group("text") == null ? 0 : Values.whole(parts.group("text"), 1, Span.MAX_COUNT),
        sunSpec ? OR.splitAsStream(where).map(Point::parse).toList() : List.of(),
        mask == null ? -1 : mask.matches("\\d+") ? Long.parseLong(mask) : Long.decode(mask),
        parts.group("fc16") != null);
  }

  boolean isWritable() {
    return textWords == 0
        && mask == -1
        && (cell == null
            ? points.stream().allMatch(Point::isWritable)
            : cell.table() == Cell.Table.HOLDING || cell.table() == Cell.Table.COIL);
  }
}
