package energy.lull.gateway.persistence;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import energy.lull.drivers.Power;
import energy.lull.gateway.control.port.Commitments;
import energy.lull.gateway.input.ClockWords;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.model.home.ContractKind;
import energy.lull.gateway.model.home.Limit;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.rules.dr.Agreement;
import energy.lull.gateway.rules.dr.Contract;
import energy.lull.gateway.rules.dr.Delivery;
import energy.lull.gateway.rules.dr.LimitEvent;
import energy.lull.gateway.rules.dr.Pay;
import energy.lull.gateway.rules.dr.Welfare;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;

/** Limits and contracts as rows. */
final class CommitmentRows {
  private CommitmentRows() {}

  static Commitments recall(
      Database database, Instant lastAlive, PriceOrigins origins, boolean watchOnly)
      throws SQLException {
    Instant since = lastAlive.minus(Commitments.MEMORY);
    return new Commitments(
        database.query(
            "SELECT * FROM limits WHERE ends >= ? OR state IN ('expected', 'in_force') ORDER BY made_at, starts",
            CommitmentRows::limitEvent,
            since),
        database.query(
            "SELECT * FROM contracts WHERE ends >= ? ORDER BY sign_by",
            CommitmentRows::agreement,
            since),
        origins.total(database, PriceOrigins.Book.REWARDS, watchOnly));
  }

  static Database.Write write(LimitEvent limitEvent, boolean watchOnly) {
    Limit limit = limitEvent.limit();
    Delivery delivery = limitEvent.delivery();
    return Database.Write.of(
        "REPLACE INTO limits VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
        limit.id(),
        limit.span().notBefore(),
        limit.span().doneBy(),
        limit.source(),
        limit.most().watts(),
        write(limit.members()),
        limit.madeAt(),
        write(limitEvent.pay()),
        limitEvent.state(),
        limitEvent.optedOut(),
        JobRows.write(limitEvent.baseline()).toString(),
        write(limitEvent.shed()),
        delivery.watched().toSeconds(),
        delivery.peak().watts(),
        delivery.kwh(),
        delivery.micros(),
        watchOnly);
  }

  static List<Database.Write> renamed(Database database, UnaryOperator<String> name)
      throws SQLException {
    return database.query(
        "SELECT * FROM main.limits WHERE members != '[]' OR shed != '[]'",
        row ->
            Database.Write.of(
                "UPDATE main.limits SET members = ?, shed = ? WHERE id = ? AND starts = ?",
                write(names(row.getString("members")).stream().map(name).toList()),
                write(names(row.getString("shed")).stream().map(name).toList()),
                row.getString("id"),
                row.getString("starts")));
  }

  static LimitEvent limitEvent(ResultSet row) throws SQLException {
    return new LimitEvent(
        new Limit(
            row.getString("id"),
            Database.constant(row, "source", Limit.Source.class),
            span(row),
            new Power(row.getDouble("watts")),
            names(row.getString("members")),
            Database.instant(row, "made_at")),
        pay(Json.parse(row.getString("pay"))),
        Database.constant(row, "state", LimitEvent.State.class),
        row.getBoolean("opted_out"),
        JobRows.runs(Json.parse(row.getString("baseline"))),
        names(row.getString("shed")),
        new Delivery(
            Duration.ofSeconds(row.getLong("watched_seconds")),
            new Power(row.getDouble("peak_watts")),
            row.getDouble("delivered_kwh"),
            row.getLong("earned")));
  }

  static Database.Write write(Agreement agreement) {
    Contract contract = agreement.contract();
    Welfare welfare = agreement.perHour();
    return Database.Write.of(
        "REPLACE INTO contracts VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
        contract.id(),
        contract.kind(),
        contract.term().notBefore(),
        contract.term().doneBy(),
        contract.zone().getId(),
        contract.period().text(),
        contract.shiftTo() == null ? null : contract.shiftTo().text(),
        contract.perDay().toSeconds(),
        contract.least().watts(),
        contract.most().watts(),
        contract.rewardPerKwh(),
        contract.penaltyPerKwh(),
        contract.signBy(),
        agreement.status(),
        agreement.quantity().watts(),
        agreement.expectedShare(),
        welfare.reward(),
        welfare.penalty(),
        welfare.discomfort());
  }

  private static Agreement agreement(ResultSet row) throws SQLException {
    String shiftTo = row.getString("shift_to");
    return new Agreement(
        new Contract(
            row.getString("id"),
            Database.constant(row, "kind", ContractKind.class),
            span(row),
            ZoneId.of(row.getString("zone")),
            ClockWords.hours(row.getString("period")),
            shiftTo == null ? null : ClockWords.hours(shiftTo),
            Duration.ofSeconds(row.getLong("seconds_per_day")),
            new Power(row.getDouble("least_watts")),
            new Power(row.getDouble("most_watts")),
            row.getDouble("reward"),
            row.getDouble("penalty"),
            Database.instant(row, "sign_by")),
        Database.constant(row, "status", Agreement.Status.class),
        new Power(row.getDouble("watts")),
        row.getDouble("expected_share"),
        new Welfare(
            row.getDouble("hour_reward"),
            row.getDouble("hour_penalty"),
            row.getDouble("hour_discomfort")));
  }

  private static String write(Pay pay) {
    ObjectNode json = Json.object();
    if (pay instanceof Pay.Rebate rebate) {
      json.put("energyFactor", rebate.energyFactor())
          .put("energyLimitKwh", rebate.energyLimitKwh())
          .put("voltageFactor", rebate.voltageFactor())
          .put("voltageGain", rebate.voltageGain());
    } else if (pay instanceof Pay.Reward reward) {
      json.put("contract", reward.contract())
          .put("watts", reward.quantity().watts())
          .put("reward", reward.rewardPerKwh())
          .put("penalty", reward.penaltyPerKwh())
          .put("calmUntil", reward.calmUntil().toString());
    }
    return json.toString();
  }

  private static Pay pay(Json json) {
    ToDoubleFunction<String> number = field -> json.get(field).number(0, Double.MAX_VALUE);
    if (json.find("contract").isPresent()) {
      return new Pay.Reward(
          json.get("contract").text(),
          new Power(number.applyAsDouble("watts")),
          number.applyAsDouble("reward"),
          number.applyAsDouble("penalty"),
          json.get("calmUntil").instant());
    }
    return json.fields().isEmpty()
        ? Pay.NOTHING
        : new Pay.Rebate(
            number.applyAsDouble("energyFactor"),
            number.applyAsDouble("energyLimitKwh"),
            number.applyAsDouble("voltageFactor"),
            number.applyAsDouble("voltageGain"));
  }

  private static Window span(ResultSet row) throws SQLException {
    return new Window(Database.instant(row, "starts"), Database.instant(row, "ends"));
  }

  private static String write(List<String> names) {
    ArrayNode json = Json.array();
    names.forEach(json::add);
    return json.toString();
  }

  private static List<String> names(String json) {
    return Json.parse(json).list().stream().map(Json::text).toList();
  }
}
