package energy.lull.gateway.input.table;

import energy.lull.gateway.input.DataFile;
import energy.lull.gateway.input.Xml;
import energy.lull.gateway.text.BadInput;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a home's meter recorded, in kWh.
 *
 * @param use in order of time, and never none
 * @param solar what was generated or fed in; none if the file does not say
 */
public record Usage(List<Interval> use, List<Interval> solar, List<String> notes) {
  private static final int MAX_BYTES = 16 << 20;
  private static final double MAX_MEAN_KW = 100;

  /** What a column's numbers are. */
  public enum Unit {
    KWH,
    WH,
    KW,
    W;

    double kwh(Interval number) {
      return number.value()
          * (this == KW || this == W ? number.hours() : 1)
          / (this == WH || this == W ? 1000 : 1);
    }
  }

  public Usage {
    if (use.isEmpty()) {
      throw new BadInput("it holds no readings of electricity");
    }
    if (use.stream().anyMatch(each -> each.hours() > 2)) {
      throw new BadInput("its readings are too far apart; ask for an export by the hour or finer");
    }
    if (!isOfAHome(use) || !isOfAHome(solar)) {
      throw new BadInput(
          "it comes to over 100 kW on average, which is no home; give --usage-unit or --usage-column");
    }
  }

  private static boolean isOfAHome(List<Interval> kwh) {
    return Math.abs(kwh.stream().mapToDouble(Interval::value).sum())
        <= MAX_MEAN_KW * kwh.stream().mapToDouble(Interval::hours).sum();
  }

  /** Reads Green Button XML or a table; {@code unit} is what a person says of it. */
  public static Usage read(Path file, Hints hints, @Nullable Unit unit) {
    return DataFile.read(
        file,
        MAX_BYTES,
        content ->
            content.text().stripLeading().startsWith("<")
                ? GreenButton.read(Xml.parse(content.text()))
                : UsageTable.read(content, hints, unit));
  }
}
