package energy.lull.gateway.persistence;

import energy.lull.gateway.persistence.Database.Write;
import energy.lull.gateway.rules.dr.Answer;
import energy.lull.gateway.rules.dr.AnsweredOffer;
import energy.lull.gateway.rules.dr.Offer;
import java.sql.ResultSet;
import java.sql.SQLException;

/** Offers and their answers as rows. */
final class OfferRows {
  private OfferRows() {}

  static Write write(AnsweredOffer answered) {
    Offer offer = answered.offer();
    return Write.of(
        """
            INSERT INTO offers VALUES (NULL, ?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9)
            ON CONFLICT (id)
            DO UPDATE SET status = ?6, reason = ?7, reason_message = ?9
            """,
        offer.id(),
        offer.job(),
        offer.start(),
        offer.pricePerKwh(),
        answered.receivedAt(),
        answered.answer().status(),
        answered.answer().reason().toString(),
        offer.answerBy(),
        MessageJson.write(answered.answer().reason()));
  }

  static AnsweredOffer read(ResultSet row) throws SQLException {
    return new AnsweredOffer(
        new Offer(
            row.getString("id"),
            row.getString("job"),
            Database.instant(row, "start"),
            row.getDouble("price"),
            Database.instant(row, "answer_by")),
        Database.instant(row, "received_at"),
        new Answer(
            Database.constant(row, "status", Answer.Status.class),
            MessageJson.read(row, "reason")));
  }
}
