package energy.lull.aggregator.live;

import energy.lull.gateway.input.Json;
import energy.lull.gateway.integration.aggregator.Envelope;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.persistence.Database;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/** One home's copy of a contract, a call or a limit, and what the home has said of it. */
record Order(
    String home,
    Envelope message,
    Window span,
    boolean withdrawn,
    boolean received,
    @Nullable String refused,
    OptionalDouble signedKw,
    Optional<Settlement> settlement) {
  /** As the home has measured it. */
  record Settlement(double askedKwh, double kwh, double claimed) {}

  static Order read(ResultSet row) throws SQLException {
    OptionalDouble claimed = Books.number(row, "claimed");
    return new Order(
        row.getString("home"),
        Envelope.read(Json.parse(row.getString("message"))),
        new Window(Database.instant(row, "starts"), Database.instant(row, "ends")),
        row.getBoolean("withdrawn"),
        row.getBoolean("received"),
        row.getString("refused"),
        Books.number(row, "signed_kw"),
        claimed.isEmpty()
            ? Optional.empty()
            : Optional.of(
                new Settlement(
                    row.getDouble("asked_kwh"), row.getDouble("kwh"), claimed.getAsDouble())));
  }

  String state() {
    if (settlement.isPresent()) {
      return "settled";
    } else if (refused != null) {
      return "refused (" + refused + ")";
    } else if (withdrawn) {
      return "withdrawn";
    } else if (signedKw.isPresent()) {
      return signedKw.getAsDouble() > 0 ? "signed" : "declined";
    }
    return received ? "received" : "not received";
  }
}
