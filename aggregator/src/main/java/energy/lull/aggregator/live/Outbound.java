package energy.lull.aggregator.live;

import energy.lull.gateway.integration.aggregator.Envelope;
import energy.lull.gateway.persistence.Database.Write;

/** A message for a home. */
record Outbound(String home, Envelope message) {
  /** Stores it, to be sent until its receipt comes. */
  Write enqueue() {
    return Write.of(
        "INSERT OR IGNORE INTO outbox (home, id, expires, message) VALUES (?, ?, ?, ?)",
        home,
        message.id(),
        message.expires(),
        message.text());
  }
}
