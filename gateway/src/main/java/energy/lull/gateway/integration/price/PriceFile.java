package energy.lull.gateway.integration.price;

import com.fasterxml.jackson.databind.JsonNode;
import energy.lull.drivers.Settings;
import energy.lull.gateway.input.ClockWords;
import energy.lull.gateway.input.DataFile;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.input.PriceUnit;
import energy.lull.gateway.input.Spelling;
import energy.lull.gateway.input.Stamp;
import energy.lull.gateway.input.table.Hints;
import energy.lull.gateway.input.table.PriceTable;
import energy.lull.gateway.model.tariff.PriceSeries;
import energy.lull.gateway.text.BadInput;
import energy.lull.gateway.text.Message;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Map;
import java.util.stream.Stream;

/** Prices in any form that Lull knows: a service's reply, a download or a plain table. */
public final class PriceFile {
  static final String WITH_TAXES = "These are retail prices, with VAT.";
  private static final int MAX_BYTES = 8 << 20;

  private PriceFile() {}

  /** Reads a file, which may say that its prices have not been published yet. */
  public static PriceSeries read(Path file, Hints hints) {
    return DataFile.read(file, MAX_BYTES, content -> parse(content, hints));
  }

  /** Reads a message that was sent to Lull. */
  public static PriceSeries read(byte[] message, Hints hints) {
    try {
      return parse(DataFile.of(message), hints);
    } catch (IllegalArgumentException | DateTimeException e) {
      throw new BadInput(String.valueOf(e.getMessage()));
    }
  }

  /** The settings that stand for the command line's options. */
  static Hints hints(Settings settings, ZoneId homeZone) {
    Map<String, Stamp.Order> orders = Map.of("dmy", Stamp.Order.DMY, "mdy", Stamp.Order.MDY);
    return new Hints(
        settings.optional("zone", ClockWords::zone).orElse(null),
        settings.optional("unit", PriceUnit::parse).orElse(null),
        settings.optional("area", area -> area).orElse(null),
        settings.optional("column", column -> column).orElse(null),
        settings
            .optional(
                "date_order",
                order -> Spelling.choose(order, orders, Message.of("expected.date_order")))
            .orElse(null),
        homeZone);
  }

  private static PriceSeries parse(DataFile content, Hints hints) {
    Recording reply = new Recording(content.text());
    if (!reply.isJson() && !reply.isXml()) {
      return PriceTable.read(content, hints);
    }
    return PriceService.all().stream()
        .flatMap(service -> service.recognise(reply, hints).stream())
        .findFirst()
        .orElseThrow(() -> unknown(reply));
  }

  private static BadInput unknown(Recording reply) {
    if (reply.jsonWith("watts", "hourly_units", "minutely_15_units").isPresent()) {
      return new BadInput("this is a forecast of sun or weather, which holds no prices");
    }
    if (reply.text().contains("IntervalReading")) {
      return new BadInput(
          "this is Green Button usage, which holds no prices; give it to 'lull backtest --usage'");
    }
    if (reply.isJson()) {
      Json.parse(reply.text());
    }
    return reply
        .jsonWith("error", "errors", "detail", "message")
        .flatMap(
            json ->
                Stream.of("text", "reason", "detail", "message", "error")
                    .flatMap(
                        field ->
                            json
                                .search(field)
                                .map(found -> found.get(field).node())
                                .filter(JsonNode::isTextual)
                                .stream())
                    .findFirst())
        .map(
            words ->
                new BadInput("this is a service's error reply: " + BadInput.quote(words.asText())))
        .orElse(
            new BadInput(
                "it holds no prices that Lull can read; give a table, or a reply of one of the services in docs/reference/prices.md"));
  }
}
