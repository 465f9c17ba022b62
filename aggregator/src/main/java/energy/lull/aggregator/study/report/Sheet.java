package energy.lull.aggregator.study.report;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A table of figures that are already written out. Its first column names the rows. */
public record Sheet(String title, List<String> header, List<List<String>> rows) {

  public String text() {
    List<List<String>> lines = Stream.concat(Stream.of(header), rows.stream()).toList();
    int[] widths =
        IntStream.range(0, header.size())
            .map(
                column ->
                    lines.stream().mapToInt(line -> line.get(column).length()).reduce(1, Math::max))
            .toArray();
    return lines.stream()
        .map(
            line ->
                IntStream.range(0, widths.length)
                    .mapToObj(
                        column ->
                            String.format(
                                Locale.ROOT,
                                "%" + (column == 0 ? "-" : "") + widths[column] + "s",
                                line.get(column)))
                    .collect(Collectors.joining("  ", "  ", ""))
                    .stripTrailing())
        .collect(Collectors.joining("\n", title + "\n", ""));
  }
}
