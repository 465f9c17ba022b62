package energy.lull.gateway.persistence;

import com.fasterxml.jackson.databind.JsonNode;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.text.Arg;
import energy.lull.gateway.text.Message;
import java.math.BigDecimal;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.LocalDateTime;
import org.jspecify.annotations.Nullable;

/** A message beside its English text, so that an old record can be shown in any language. */
final class MessageJson {
  private MessageJson() {}

  static @Nullable String write(@Nullable Message message) {
    return message == null ? null : json(message).toString();
  }

  /**
   * The message of a text column. The text stands in if the row has none, or this release words it
   * otherwise.
   */
  static Message read(ResultSet row, String column) throws SQLException {
    String english = row.getString(column);
    return Database.added(row, column + "_message")
        .map(json -> (Message) arg(Json.parse(json).node()))
        .filter(message -> message.toString().equals(english))
        .orElse(Message.verbatim(english));
  }

  /** A text is a string, and a message a list that begins with its key. */
  private static JsonNode json(Arg arg) {
    if (arg instanceof Arg.Decimal decimal) {
      return Json.object().put("n", decimal.value().toPlainString());
    }
    if (arg instanceof Arg.Moment moment) {
      return Json.object().put("at", moment.time().toString()).put("as", moment.pattern());
    }
    if (arg instanceof Message message) {
      return Json.array()
          .add(message.key())
          .addAll(message.args().stream().map(MessageJson::json).toList());
    }
    return Json.object().textNode(((Arg.Text) arg).text());
  }

  private static Arg arg(JsonNode json) {
    if (json.has("n")) {
      return new Arg.Decimal(new BigDecimal(json.get("n").asText()));
    }
    if (json.has("at")) {
      return new Arg.Moment(LocalDateTime.parse(json.get("at").asText()), json.get("as").asText());
    }
    return json.isArray()
        ? new Message(
            json.get(0).asText(), json.valueStream().skip(1).map(MessageJson::arg).toList())
        : Arg.text(json.asText());
  }
}
