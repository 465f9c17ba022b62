package energy.lull.aggregator.live;

import energy.lull.gateway.input.Json;
import energy.lull.gateway.integration.aggregator.Envelope;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.persistence.Database.Write;
import energy.lull.gateway.text.BadInput;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Currency;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Stores a batch of messages from homes in one transaction. A repeated message changes nothing. */
final class InboundBatch {
  private static final double MOST = 1e9;
  private static final int LONGEST_REFUSAL = 200;
  private static final String ONE = " WHERE home = ? AND id = ?";

  private final Books books;
  private final SendQueue outbox;
  private final Instant now;
  private final Currency currency;
  private final Beliefs beliefs;
  private final List<Write> writes = new ArrayList<>();
  private final List<Outbound> receipts = new ArrayList<>();
  private final Set<List<String>> answered = new HashSet<>();

  private record Asked(String appliance, double share, boolean isAnswered) {}

  InboundBatch(Books books, SendQueue outbox, Instant now) {
    this.books = books;
    this.outbox = outbox;
    this.now = now;
    currency = books.formats().currency();
    beliefs = new Beliefs(books);
  }

  void take(String home, String text) {
    String id = null;
    try {
      Json json = Envelope.parse(text);
      if (json.node().path("type").asText().equals(Envelope.RECEIPT)) {
        receipt(home, Envelope.id(json.get("of")), json.find("refused").map(Json::text));
        return;
      }
      id = Envelope.id(json.get("id"));
      book(home, Envelope.read(json));
      receipts.add(new Outbound(home, Envelope.receipt(id, null, now)));
    } catch (BadInput e) {
      if (id != null) {
        receipts.add(new Outbound(home, Envelope.receipt(id, e.getMessage(), now)));
      }
    }
  }

  /** Commits the batch, and only then returns its receipts. */
  List<Outbound> finish() {
    books.write(writes);
    return receipts;
  }

  private void book(String home, Envelope message) {
    Json body = message.body();
    switch (message.type()) {
      case "jobs" -> announcement(home, message);
      case "answer" -> answer(home, Envelope.id(body.get("of")), body.get("accepted").flag());
      case "delivery" ->
          writes.add(
              Write.of(
                  "UPDATE offers SET delivered = ?, kwh = ?, claimed = ?"
                      + ONE
                      + " AND delivered IS NULL",
                  body.get("delivered").flag(),
                  body.get("energyKwh").number(0, MOST),
                  body.get("amount").number(-MOST, MOST),
                  home,
                  subject("offers", home, body)));
      case "signature" ->
          writes.add(
              Write.of(
                  "UPDATE orders SET signed_kw = ?" + ONE + " AND signed_kw IS NULL",
                  body.get("signed").flag() ? body.get("quantityKw").number(0, MOST) : 0,
                  home,
                  subject("orders", home, body)));
      case "baseline" ->
          writes.add(
              Write.of(
                  "UPDATE orders SET baseline = ?" + ONE + " AND baseline IS NULL",
                  body.get("intervals").node().toString(),
                  home,
                  subject("orders", home, body)));
      case "settlement" ->
          writes.add(
              Write.of(
                  "UPDATE orders SET asked_kwh = ?, kwh = ?, claimed = ?"
                      + ONE
                      + " AND claimed IS NULL",
                  body.get("askedKwh").number(0, MOST),
                  body.get("deliveredKwh").number(0, MOST),
                  body.get("amount").number(-MOST, MOST),
                  home,
                  subject("orders", home, body)));
      default ->
          throw body.get("type")
              .mustBe("jobs, answer, delivery, signature, baseline, settlement or receipt");
    }
  }

  private void announcement(String home, Envelope message) {
    Json body = message.body();
    if (!message.expires().isAfter(now)) {
      throw new BadInput("it has expired");
    }
    if (!body.get("currency").text().equals(currency.getCurrencyCode())) {
      throw body.get("currency").mustBe(currency.getCurrencyCode());
    }
    AnnouncedJob.all(home, body);
    // A home whose clock was once ahead has stored a sequence number that it cannot exceed, so an
    // expired announcement is always replaced.
    writes.add(
        Write.of(
            "INSERT INTO homes VALUES (?, ?, ?, ?) ON CONFLICT DO UPDATE SET sequence = excluded.sequence, expires = excluded.expires, announcement = excluded.announcement WHERE excluded.sequence > sequence OR expires <= ?",
            home,
            (long) body.get("sequence").number(0, 1e15),
            Times.earlier(message.expires(), now.plus(Duration.ofDays(2))),
            message.text(),
            now));
    outbox.heardFrom(home);
  }

  private void answer(String home, String id, boolean accepted) {
    Asked asked =
        books
            .read(
                "SELECT appliance, share, accepted IS NOT NULL FROM offers" + ONE,
                row -> new Asked(row.getString(1), row.getDouble(2), row.getBoolean(3)),
                home,
                id)
            .stream()
            .findFirst()
            .orElseThrow(() -> unknown(id));
    if (!asked.isAnswered && answered.add(List.of(home, id))) {
      writes.add(Write.of("UPDATE offers SET accepted = ?" + ONE, accepted, home, id));
      writes.add(beliefs.learn(home, asked.appliance, asked.share, accepted));
    }
  }

  private void receipt(String home, String id, Optional<String> refusal) {
    String refused =
        refusal
            .map(
                text ->
                    text.substring(0, Math.min(LONGEST_REFUSAL, text.length()))
                        .replaceAll("\\p{Cc}", " "))
            .orElse(null);
    writes.add(Write.of("DELETE FROM outbox" + ONE, home, id));
    writes.add(
        Write.of(
            "UPDATE orders SET received = 1, refused = ?" + ONE + " AND NOT received",
            refused,
            home,
            id));
    if (refused != null) {
      writes.add(
          Write.of(
              "UPDATE offers SET refused = ?" + ONE + " AND accepted IS NULL", refused, home, id));
    }
    outbox.received(home, id);
  }

  private String subject(String table, String home, Json reply) {
    String id = Envelope.id(reply.get("of"));
    if (books.read("SELECT 1 FROM " + table + ONE, row -> true, home, id).isEmpty()) {
      throw unknown(id);
    }
    return id;
  }

  private static BadInput unknown(String id) {
    return new BadInput(
        "nothing of that kind with the id " + BadInput.quote(id) + " was sent to this home");
  }
}
