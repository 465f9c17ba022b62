package energy.lull.aggregator.live;

import energy.lull.gateway.input.Json;
import energy.lull.gateway.integration.aggregator.Envelope;
import energy.lull.gateway.integration.aggregator.Outbox;
import energy.lull.gateway.persistence.Database.Write;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Says which stored messages are to go now, whichever process stored them. */
final class SendQueue {
  private final Books books;
  private final Map<String, Bundle> byHome = new LinkedHashMap<>();
  private long lastLine;

  private record Bundle(List<Envelope> owed, Outbox repeats) {}

  private record Row(long line, Outbound post) {}

  SendQueue(Books books) {
    this.books = books;
  }

  /** Takes whole homes until it has {@code enough} messages, and marks them as sent. */
  List<Outbound> due(Instant now, int enough) {
    fetch(enough, now);
    List<Outbound> due = new ArrayList<>();
    for (Map.Entry<String, Bundle> home : byHome.entrySet()) {
      Bundle bundle = home.getValue();
      bundle.owed.removeIf(message -> !message.expires().isAfter(now));
      if (due.size() < enough) {
        bundle
            .repeats
            .due(bundle.owed, now)
            .forEach(message -> due.add(new Outbound(home.getKey(), message)));
      }
    }
    byHome.values().removeIf(bundle -> bundle.owed.isEmpty());
    return due;
  }

  void received(String home, String id) {
    Optional.ofNullable(byHome.get(home))
        .ifPresent(bundle -> bundle.owed.removeIf(message -> message.id().equals(id)));
  }

  /** Lets a home that is back online get its messages at once. */
  void heardFrom(String home) {
    Optional.ofNullable(byHome.get(home)).ifPresent(bundle -> bundle.repeats.startOver());
  }

  void reconnected() {
    byHome.keySet().forEach(this::heardFrom);
  }

  static Write dropExpired(Instant now) {
    return Write.of("DELETE FROM outbox WHERE expires <= ?", now);
  }

  private void fetch(int most, Instant now) {
    for (Row row :
        books.read(
            "SELECT * FROM outbox WHERE line > ? AND expires > ? ORDER BY line LIMIT ?",
            SendQueue::row,
            lastLine,
            now,
            most)) {
      lastLine = row.line;
      byHome
          .computeIfAbsent(row.post.home(), any -> new Bundle(new ArrayList<>(), new Outbox()))
          .owed
          .add(row.post.message());
    }
  }

  private static Row row(ResultSet row) throws SQLException {
    return new Row(
        row.getLong("line"),
        new Outbound(row.getString("home"), Envelope.read(Json.parse(row.getString("message")))));
  }
}
