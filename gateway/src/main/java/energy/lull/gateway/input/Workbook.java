package energy.lull.gateway.input;

import energy.lull.gateway.text.BadInput;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamException;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Row;
import org.dhatim.fastexcel.reader.Sheet;
import org.jspecify.annotations.Nullable;

/** An XLSX file as rows of the text that its cells show. */
final class Workbook {
  private static final int MAX_CHARACTERS = 16 << 20;
  private static final MathContext SHOWN_DIGITS = new MathContext(15);
  private static final Pattern LITERALS =
      Pattern.compile("\"[^\"]*\"|\\\\.|\\[[^]]*]|(?i:general)");
  private static final Pattern DATE_LETTER = Pattern.compile("(?i)[ydh]");
  private static final Set<Integer> BUILT_IN_DATES = Set.of(14, 15, 16, 17, 18, 19, 20, 21, 22);

  private Workbook() {}

  static boolean looksLikeOne(byte[] bytes) {
    return bytes.length > 4 && bytes[0] == 'P' && bytes[1] == 'K' && bytes[2] == 3 && bytes[3] == 4;
  }

  /** Each sheet's rows that are not empty. */
  static List<List<Table.Row>> sheets(byte[] bytes, int mostRows) {
    try {
      WorkbookCheck.pass(bytes);
      try (ReadableWorkbook book =
          new ReadableWorkbook(new ByteArrayInputStream(bytes), new ReadingOptions(true, true))) {
        LocalDateTime dayZero =
            (book.isDate1904() ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, 30))
                .atStartOfDay();
        List<List<Table.Row>> sheets = new ArrayList<>();
        int rowCount = 0;
        int characters = 0;
        for (Sheet sheet : book.getSheets().toList()) {
          List<Table.Row> kept = new ArrayList<>();
          try (Stream<Row> rows = sheet.openStream()) {
            for (Iterator<Table.Row> each =
                    rows.map(row -> row(row, dayZero)).filter(row -> !row.isEmpty()).iterator();
                each.hasNext(); ) {
              kept.add(each.next());
              characters += kept.get(kept.size() - 1).length();
              checkSize(++rowCount, mostRows, characters);
            }
          }
          sheets.add(kept);
        }
        return sheets;
      }
    } catch (IOException | XMLStreamException | RuntimeException e) {
      throw e instanceof BadInput refusal
          ? refusal
          : new BadInput(
              "this is an archive or a damaged workbook; unpack it, or save it again as XLSX or CSV");
    }
  }

  private static void checkSize(int rows, int mostRows, int characters) {
    if (rows > mostRows) {
      throw Table.tooManyRows(mostRows);
    }
    // Any number of cells can show the same long text.
    if (characters > MAX_CHARACTERS) {
      throw new BadInput("its cells show more than the limit of 16 MiB of text");
    }
  }

  private static Table.Row row(Row row, LocalDateTime dayZero) {
    return new Table.Row(
        row.getRowNum(),
        row.stream().limit(Table.MAX_COLUMNS).map(cell -> text(cell, dayZero)).toList());
  }

  private static String text(@Nullable Cell cell, LocalDateTime dayZero) {
    if (cell == null) {
      return "";
    }
    if (!(cell.getValue() instanceof BigDecimal number)) {
      return TextFile.plain(cell.getText()).strip();
    }
    if (!isDate(cell)) {
      BigDecimal shown = number.round(SHOWN_DIGITS).stripTrailingZeros();
      return Math.abs(shown.scale()) > 40 ? shown.toString() : shown.toPlainString();
    }
    LocalDateTime time = dayZero.plusSeconds(Math.round(number.doubleValue() * 86_400));
    return number.doubleValue() < 1 ? time.toLocalTime().toString() : time.toString();
  }

  private static boolean isDate(Cell cell) {
    String format = cell.getDataFormatString();
    return (cell.getDataFormatId() != null && BUILT_IN_DATES.contains(cell.getDataFormatId()))
        || (format != null && DATE_LETTER.matcher(LITERALS.matcher(format).replaceAll("")).find());
  }
}
