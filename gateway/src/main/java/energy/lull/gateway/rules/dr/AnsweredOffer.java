package energy.lull.gateway.rules.dr;

import java.time.Instant;

/** An offer with its answer, as it is stored and shown. */
public record AnsweredOffer(Offer offer, Instant receivedAt, Answer answer) {
  public AnsweredOffer with(Answer next) {
    return new AnsweredOffer(offer, receivedAt, next);
  }
}
