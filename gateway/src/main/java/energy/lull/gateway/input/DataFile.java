package energy.lull.gateway.input;

import energy.lull.gateway.text.BadInput;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The content of a file that a person brings, which is text or a workbook whatever its name says.
 */
public final class DataFile {
  private final byte @Nullable [] workbook;
  private String text;

  private DataFile(byte[] bytes) {
    workbook = Workbook.looksLikeOne(bytes) ? bytes : null;
    text = workbook != null ? "" : TextFile.withoutFence(TextFile.decode(bytes));
  }

  private DataFile checked() {
    if (text.indexOf(0) >= 0) {
      throw new BadInput("this is not a text file; save it as CSV or XLSX");
    }
    if (text.isBlank() && workbook == null) {
      throw new BadInput("it is empty");
    }
    return this;
  }

  public static DataFile of(byte[] bytes) {
    return new DataFile(bytes).checked();
  }

  /** Reads a file and parses it, putting its name before any complaint. */
  public static <T> T read(Path file, int mostBytes, Function<DataFile, T> parser) {
    DataFile content = new DataFile(TextFile.bytes(file, mostBytes));
    try {
      return parser.apply(content.checked());
    } catch (BadInput | IllegalArgumentException | DateTimeException e) {
      throw new BadInput(file + ": " + e.getMessage());
    }
  }

  /** Empty for a workbook. */
  public String text() {
    return text;
  }

  /**
   * Its table of times and {@code what}, such as "a price", for which {@code example} shows a row.
   * It takes the place of the text, since the two together may not fit in memory.
   */
  public Table table(int mostRows, String what, String example) {
    Optional<Table> table =
        workbook != null
            ? Table.of(Workbook.sheets(workbook, mostRows))
            : Table.parse(text, mostRows);
    text = "";
    return table.orElseThrow(
        () ->
            new BadInput(
                "no row with a time and "
                    + what
                    + " was found among the first "
                    + Table.ROWS_SEARCHED
                    + " rows, which is the limit; remove any long title, or write rows such as "
                    + example
                    + ", with dates as text and not as a spreadsheet's day numbers"));
  }
}
