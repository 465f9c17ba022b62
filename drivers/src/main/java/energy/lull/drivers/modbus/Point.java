package energy.lull.drivers.modbus;

import static java.util.Objects.requireNonNull;

import energy.lull.drivers.points.Values;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A SunSpec point, as in "103:W". One of model 160 names its module by number or by the start of
 * its label: "160:2:DCW", "160:StCha:DCW".
 *
 * @param offset from the model's id, or from the start of the module
 * @param factorOffset of its scale factor from the model's id; 0 if it has none
 */
record Point(
    int model,
    String module,
    String name,
    int offset,
    String type,
    int factorOffset,
    boolean isWritable) {
  static final int MODULES = 160;

  private static final Pattern FORM = Pattern.compile("(\\d{1,3}):(?:([\\w]{1,16}):)?(\\w+)");
  private static final Pattern SPACES = Pattern.compile(" +");

  /** By "model:name". It is read when the first point is named. */
  static final Map<String, Point> KNOWN = table();

  static Point parse(String text) {
    Matcher parts = FORM.matcher(text);
    Point known =
        parts.matches()
            ? KNOWN.get(parts.group(1) + ":" + parts.group(3).toLowerCase(Locale.ROOT))
            : null;
    if (known == null
        || (parts.group(2) != null)
            != (known.model == MODULES && known.name.matches("DCWH?|IDStr"))) {
      throw new IllegalArgumentException(
          Values.quote(text)
              + " is not a SunSpec point that Lull knows, such as 103:W or 160:1:DCW");
    }
    return new Point(
        known.model,
        Objects.requireNonNullElse(parts.group(2), ""),
        known.name,
        known.offset,
        known.type,
        known.factorOffset,
        known.isWritable);
  }

  /** Its registers, given the addresses of its model's id and of its module. */
  Located at(int unit, int modelAt, int moduleAt) {
    boolean text = type.startsWith("text");
    return new Located(
        unit,
        new Cell(
            Cell.Table.HOLDING,
            moduleAt + offset,
            text
                ? Cell.Type.UINT16
                : Cell.Type.valueOf(type.replace("acc", "uint").toUpperCase(Locale.ROOT)),
            false),
        text ? Integer.parseInt(type.substring("text".length())) : 0,
        factorOffset == 0
            ? null
            : new Cell(Cell.Table.HOLDING, modelAt + factorOffset, Cell.Type.INT16, false),
        type.startsWith("acc"),
        true);
  }

  private static Map<String, Point> table() {
    try (InputStream file = requireNonNull(Point.class.getResourceAsStream("sunspec-points.txt"))) {
      return new String(file.readAllBytes(), StandardCharsets.UTF_8)
          .lines()
          .filter(line -> !line.isBlank() && !line.startsWith("#"))
          .map(line -> SPACES.split(line, -1))
          .flatMap(
              row ->
                  Stream.of(row[0].split(",", -1))
                      .map(
                          model ->
                              new Point(
                                  Integer.parseInt(model),
                                  "",
                                  row[1],
                                  Integer.parseInt(row[2]),
                                  row[3],
                                  row[4].equals("-") ? 0 : Integer.parseInt(row[4]),
                                  row.length > 5)))
          .collect(
              Collectors.toUnmodifiableMap(
                  point -> point.model + ":" + point.name.toLowerCase(Locale.ROOT),
                  point -> point));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
