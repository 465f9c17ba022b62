package energy.lull.gateway.web.api;

import energy.lull.gateway.web.server.Exchange;
import io.javalin.http.Context;

/** A table for a spreadsheet. */
final class Csv {
  /** The byte order mark tells a spreadsheet that the text is UTF-8. */
  private final StringBuilder text = new StringBuilder("\uFEFF");

  Csv(String header) {
    row(header);
  }

  void row(String... cells) {
    text.append(String.join(",", cells)).append("\r\n");
  }

  void send(Context context, String name) {
    Exchange.send(Exchange.download(context, name), "text/csv", text.toString());
  }

  /**
   * A spreadsheet would run a cell that begins like a formula, even after splitting at a semicolon.
   */
  static String text(String cell) {
    return "\"" + cell.replaceAll("(^|;)(?=\\s*[=+@-])", "$1'").replace("\"", "\"\"") + "\"";
  }
}
