package energy.lull.gateway.web.api;

import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvGenerator;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import energy.lull.gateway.web.server.Exchange;
import io.javalin.http.Context;
import java.io.IOException;
import java.io.StringWriter;

/** A table for a spreadsheet. */
final class Csv {
  /** The byte order mark tells a spreadsheet that the text is UTF-8. */
  private final StringWriter table = new StringWriter().append('\uFEFF');

  private final CsvGenerator cells;

  Csv(String... header) throws IOException {
    cells =
        new CsvFactory().enable(CsvGenerator.Feature.ALWAYS_QUOTE_STRINGS).createGenerator(table);
    cells.setSchema(CsvSchema.emptySchema().withLineSeparator("\r\n"));
    row().plain(header).end();
  }

  Csv row() throws IOException {
    cells.writeStartArray();
    return this;
  }

  /** Numbers, times and Lull's own words. */
  Csv plain(String... values) throws IOException {
    for (String value : values) {
      cells.writeRawValue(value);
    }
    return this;
  }

  /**
   * A user's text. A spreadsheet would run a cell that begins like a formula, even after a
   * semicolon.
   */
  Csv text(String cell) throws IOException {
    cells.writeString(cell.replaceAll("(^|;)(?=\\s*[=+@-])", "$1'"));
    return this;
  }

  void end() throws IOException {
    cells.writeEndArray();
  }

  void send(Context context, String name) throws IOException {
    cells.close();
    Exchange.send(Exchange.download(context, name), "text/csv", table.toString());
  }
}
