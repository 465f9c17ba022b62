package energy.lull.gateway.integration.aggregator;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.model.job.JobState;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.rules.dr.Agreement;
import energy.lull.gateway.rules.dr.Answer;
import energy.lull.gateway.rules.dr.AnsweredOffer;
import energy.lull.gateway.rules.dr.LimitEvent;
import energy.lull.gateway.rules.dr.Offer;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * The home's answers and reports, worked out from what it has stored. Beside the announcement and
 * the receipts, these are all that leaves the home.
 */
final class Outgoing {
  private static final Duration ANSWER_LASTS = Duration.ofHours(1);
  private static final Duration REPORT_LASTS = Duration.ofDays(7);

  private Outgoing() {}

  static List<Envelope> owed(Snapshot snapshot) {
    return Stream.of(
            snapshot.offers().stream()
                .filter(each -> isLinked(each.offer().id()))
                .flatMap(
                    each ->
                        Stream.concat(answer(each).stream(), delivery(each, snapshot).stream())),
            snapshot.commitments().agreements().stream()
                .filter(each -> isLinked(each.contract().id()))
                .flatMap(each -> signature(each).stream()),
            snapshot.commitments().limitEvents().stream()
                .filter(
                    each ->
                        isLinked(each.id())
                            && each.isPaid()
                            && each.state() != LimitEvent.State.WITHDRAWN)
                .flatMap(each -> Stream.concat(baseline(each).stream(), settlement(each).stream())))
        .flatMap(messages -> messages)
        .toList();
  }

  private static Optional<Envelope> answer(AnsweredOffer answered) {
    Answer.Status status = answered.answer().status();
    return status == Answer.Status.WAITING || status == Answer.Status.WITHDRAWN
        ? Optional.empty()
        : about(
            "answer",
            answered.offer().id(),
            Times.later(answered.offer().start(), answered.receivedAt()).plus(ANSWER_LASTS),
            json -> json.put("accepted", answered.answer().accepted()));
  }

  private static Optional<Envelope> delivery(AnsweredOffer answered, Snapshot snapshot) {
    Offer offer = answered.offer();
    Instant expires = offer.start().plus(REPORT_LASTS);
    return switch (answered.answer().status()) {
      case ACCEPTED ->
          snapshot
              .job(offer.job())
              .filter(
                  report ->
                      report.job().state() == JobState.DONE
                          && offer.asDeal().equals(report.job().deal()))
              .flatMap(
                  report ->
                      about(
                          "delivery",
                          offer.id(),
                          expires,
                          json ->
                              json.put("delivered", true)
                                  .put("energyKwh", rounded(report.booking().kwh()))
                                  .put(
                                      "amount",
                                      rounded(report.booking().kwh() * offer.pricePerKwh()))));
      case REPLACED, UNDELIVERED ->
          about(
              "delivery",
              offer.id(),
              expires,
              json -> json.put("delivered", false).put("energyKwh", 0).put("amount", 0));
      case WAITING, VETOED, WITHDRAWN -> Optional.empty();
    };
  }

  private static Optional<Envelope> signature(Agreement agreement) {
    boolean signed = agreement.status() == Agreement.Status.SIGNED;
    return signed || agreement.status() == Agreement.Status.DECLINED
        ? about(
            "signature",
            agreement.contract().id(),
            agreement.contract().signBy().plus(REPORT_LASTS),
            json ->
                json.put("signed", signed)
                    .put("quantityKw", signed ? agreement.quantity().kw() : 0))
        : Optional.empty();
  }

  private static Optional<Envelope> baseline(LimitEvent limitEvent) {
    return limitEvent.baseline().isEmpty()
        ? Optional.empty()
        : about(
            "baseline",
            limitEvent.id(),
            limitEvent.span().doneBy().plus(REPORT_LASTS),
            json -> {
              ArrayNode intervals = json.putArray("intervals");
              limitEvent
                  .baselineIn(limitEvent.span())
                  .list()
                  .forEach(
                      run ->
                          intervals
                              .addObject()
                              .put("start", run.start().toString())
                              .put("end", run.end().toString())
                              .put("powerKw", run.power().kw()));
            });
  }

  private static Optional<Envelope> settlement(LimitEvent limitEvent) {
    return limitEvent.state() != LimitEvent.State.OVER
        ? Optional.empty()
        : about(
            "settlement",
            limitEvent.id(),
            limitEvent.span().doneBy().plus(REPORT_LASTS),
            json ->
                json.put("askedKwh", rounded(limitEvent.askedKwh(limitEvent.span())))
                    .put("deliveredKwh", rounded(limitEvent.delivery().kwh()))
                    .put("amount", limitEvent.delivery().amount()));
  }

  private static Optional<Envelope> about(
      String type, String subject, Instant expires, Consumer<ObjectNode> fields) {
    String of = subject.substring(Incoming.PREFIX.length());
    return Optional.of(
        Envelope.of(type, type + ":" + of, expires, json -> fields.accept(json.put("of", of))));
  }

  private static boolean isLinked(String id) {
    return id.startsWith(Incoming.PREFIX);
  }

  private static double rounded(double value) {
    return Math.rint(value * 1e6) / 1e6;
  }
}
