package energy.lull.gateway.rules.dr;

import energy.lull.gateway.model.job.Deal;
import java.time.Instant;

/** "Start this job then, and pay this for its energy." */
public record Offer(String id, String job, Instant start, double pricePerKwh, Instant answerBy) {
  /** One that may be answered until it starts. */
  public Offer(String id, String job, Instant start, double pricePerKwh) {
    this(id, job, start, pricePerKwh, start);
  }

  public Deal asDeal() {
    return new Deal(id, start, pricePerKwh);
  }
}
