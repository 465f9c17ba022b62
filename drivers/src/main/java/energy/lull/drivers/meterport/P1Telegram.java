package energy.lull.drivers.meterport;

import energy.lull.drivers.Quantity;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The lines of a P1 telegram, between its header and the {@code !}. */
final class P1Telegram {
  private static final Pattern MEASUREMENT =
      Pattern.compile(
          "1-0:(\\d{1,3})\\.([78])\\.(\\d{1,3})(?:\\*255)?"
              + "\\(([-+]?\\d{1,12}(?:\\.\\d{1,9})?)\\*((?i)k?Wh?|A)\\)");

  /** A code with values, or values that continue the line before. */
  private static final Pattern DATA =
      Pattern.compile(
          "(?:\\d-\\d{1,2}:\\w{1,3}\\.\\w{1,3}\\.\\d{1,3}(?:[*.]\\d{1,3})?)?\\([ -~]*\\)");

  private static final Pattern NEEDED =
      Pattern.compile("1-0:(?:[246]?[12]|1[56]|[357][16])\\.[78]\\.");

  private final List<String> lines;

  P1Telegram(String text) {
    lines = text.lines().skip(1).filter(line -> !line.isEmpty()).toList();
  }

  /** The Dutch and Belgian version lines came with the checksum, so their telegrams have one. */
  boolean needsChecksum() {
    return lines.stream()
        .anyMatch(line -> line.startsWith("1-3:0.2.8(") || line.startsWith("0-0:96.1.4("));
  }

  /** Without a checksum, a line that was passed over could be the export or half of a counter. */
  boolean isWellFormed() {
    return !lines.isEmpty()
        && lines.stream()
            .allMatch(
                line ->
                    (NEEDED.matcher(line).lookingAt() ? MEASUREMENT : DATA)
                        .matcher(line)
                        .matches());
  }

  Map<Quantity, Double> readings() throws BadTelegram {
    Registers registers = new Registers();
    for (String line : lines) {
      Matcher parts = MEASUREMENT.matcher(line);
      if (parts.matches()) {
        String unit = parts.group(5).toLowerCase(Locale.ROOT);
        registers.put(
            Integer.parseInt(parts.group(1)),
            Integer.parseInt(parts.group(2)),
            Integer.parseInt(parts.group(3)),
            unit.equals("a")
                ? Registers.Unit.AMPERE
                : unit.endsWith("h") ? Registers.Unit.WATT_HOUR : Registers.Unit.WATT,
            new BigDecimal(parts.group(4)).movePointRight(unit.startsWith("k") ? 3 : 0));
      }
    }
    return registers.readings();
  }
}
