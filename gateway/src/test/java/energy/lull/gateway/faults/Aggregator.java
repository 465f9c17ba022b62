package energy.lull.gateway.faults;

import com.fasterxml.jackson.databind.JsonNode;
import energy.lull.gateway.integration.aggregator.Envelope;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.rules.dr.LimitEvent;
import energy.lull.gateway.testing.LinkMessages;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The far end of the link, behind a network that drops, delays, repeats and reorders. */
final class Aggregator {
  /** After a curtailment, the home keeps calm for so long. */
  private static final Duration LONGEST_CALM = Duration.ofHours(2);

  private final Agenda agenda;
  private final List<String> arrived = new ArrayList<>();
  private final Set<String> withdrawn = new HashSet<>();
  private final Map<String, Boolean> answers = new LinkedHashMap<>();
  private List<JsonNode> jobs = List.of();
  private final List<String> signed = new ArrayList<>();
  private Instant limitedUntil = Instant.EPOCH;
  private int sent;

  Aggregator(Agenda agenda) {
    this.agenda = agenda;
  }

  /** What the home has said to each offer. */
  Map<String, Boolean> answers() {
    return answers;
  }

  boolean hasWithdrawn(String offer) {
    return withdrawn.contains(offer);
  }

  Instant limitedUntil() {
    return limitedUntil;
  }

  List<String> takeArrived() {
    List<String> taken = List.copyOf(arrived);
    arrived.clear();
    return taken;
  }

  void hear(Envelope message) {
    JsonNode body = LinkMessages.up(message.text());
    switch (message.type()) {
      case "jobs" -> jobs = body.get("jobs").valueStream().toList();
      case "answer" -> {
        Boolean earlier = answers.put(body.get("of").asText(), body.get("accepted").asBoolean());
        Promise.require(
            earlier == null || earlier == body.get("accepted").asBoolean(),
            () -> "the answer has changed: " + body);
        if (earlier == null) {
          agenda.tell("the home says " + body);
        }
      }
      case "signature" -> {
        if (body.path("quantityKw").asDouble() > 0 && !signed.contains(body.get("of").asText())) {
          signed.add(body.get("of").asText());
        }
      }
      default -> {}
    }
    if (!message.type().equals(Envelope.RECEIPT) && agenda.chance(0.9)) {
      arrived.add(Envelope.receipt(message.id(), null, agenda.now()).text());
    }
  }

  void offer() {
    if (jobs.isEmpty()) {
      return;
    }
    JsonNode job = agenda.oneOf(jobs);
    Instant from = Times.later(agenda.now(), Instant.parse(job.get("notBefore").asText()));
    Instant start = Quarters.next(from.plusSeconds(agenda.span(60, 6 * 3600)));
    send(
        "offer",
        start,
        "'job': '"
            + job.get("id").asText()
            + "', 'start': '"
            + start
            + "', 'pricePerKwh': "
            + agenda.random.nextInt(-5, 25) / 100.0
            + ", 'currency': 'EUR'");
  }

  void limit() {
    Instant start = agenda.now().plusSeconds(agenda.span(1, 4 * 3600));
    Instant end = start.plusSeconds(agenda.span(600, 2 * 3600));
    limitedUntil = Times.later(limitedUntil, end.plus(LimitEvent.AFTERMATH));
    send(
        "limit",
        end,
        "'start': '" + start + "', 'end': '" + end + "', 'limitKw': " + agenda.random.nextInt(6));
  }

  /** Calls on a contract, or proposes one while few are signed. */
  void call() {
    if (signed.isEmpty() || agenda.chance(0.1)) {
      propose();
      return;
    }
    Instant start = agenda.now().plusSeconds(agenda.span(600, 4 * 3600));
    Instant end = start.plusSeconds(agenda.span(900, 2 * 3600));
    limitedUntil = Times.later(limitedUntil, end.plus(LONGEST_CALM));
    send(
        "call",
        end,
        "'contract': '"
            + agenda.oneOf(signed)
            + "', 'start': '"
            + start
            + "', 'end': '"
            + end
            + "'");
  }

  private void propose() {
    send(
        "contract",
        agenda.now().plusSeconds(86_400),
        "'kind': '"
            + agenda.oneOf(List.of("curtailment", "charging", "charging"))
            + "', 'start': '"
            + agenda.now()
            + "', 'end': '"
            + agenda.now().plus(Duration.ofDays(30))
            + "', 'zone': 'UTC', 'period': '00:00-23:45', 'minutesPerDay': 360, 'maxKw': 5,"
            + " 'rewardPerKwh': 0.4, 'penaltyPerKwh': 0.1, 'currency': 'EUR'");
  }

  private void send(String type, Instant expires, String fields) {
    String id = type + sent++;
    String text = LinkMessages.down(type, id, expires, fields);
    agenda.tell("the aggregator sends " + text);
    carry(text);
    if (agenda.chance(0.2)) {
      withdrawn.add(id);
      agenda.tell("and withdraws it");
      carry(LinkMessages.down("withdrawal", "back" + id, expires, "'message': " + text));
    }
  }

  private void carry(String text) {
    for (int copies = agenda.random.nextInt(4); copies > 0; copies--) {
      agenda.after(agenda.span(1, 2 * 3600), () -> arrived.add(text));
    }
  }
}
