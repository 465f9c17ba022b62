package energy.lull.aggregator.live;

import com.fasterxml.jackson.databind.node.ObjectNode;
import energy.lull.drivers.Power;
import energy.lull.gateway.input.ClockWords;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.integration.aggregator.Envelope;
import energy.lull.gateway.model.time.DailyHours;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.persistence.Database.Write;
import energy.lull.gateway.rules.dr.Contract;
import energy.lull.gateway.rules.dr.Pay;
import energy.lull.gateway.text.BadInput;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Stores contracts, calls and limits for sending. Each has one id for all its homes. */
public record Orders(Books books, Instant now) {
  private static final Duration WITHDRAWAL_LASTS = Duration.ofDays(7);

  /** What has been stored. */
  public record Placed(String id, int homes) {}

  /** With no homes named, it goes to all that have ever announced themselves. */
  public Placed propose(Contract contract, List<String> homes) {
    return place(
        "contract",
        contract.term(),
        contract.signBy(),
        chosen(homes),
        json -> {
          json.put("kind", contract.kind().word())
              .put("zone", contract.zone().getId())
              .put("period", contract.period().text())
              .put("minutesPerDay", contract.perDay().toMinutes())
              .put("minKw", contract.least().kw())
              .put("maxKw", contract.most().kw())
              .put("rewardPerKwh", contract.rewardPerKwh())
              .put("penaltyPerKwh", contract.penaltyPerKwh())
              .put("currency", currency());
          Optional.ofNullable(contract.shiftTo())
              .ifPresent(hours -> json.put("shiftTo", hours.text()));
        });
  }

  /** It goes to the homes that have signed, or to those of them that are named. */
  public Placed call(String contract, Window span, List<String> homes) {
    List<Order> copies = copiesOf(contract);
    Order terms = copies.get(0);
    if (!terms.message().type().equals("contract") || terms.withdrawn()) {
      throw new BadInput(
          contract + (terms.withdrawn() ? " has been withdrawn." : " is not a contract."));
    }
    Json body = terms.message().body();
    DailyHours period = ClockWords.hours(body.get("period").text());
    if (!terms.span().holds(span)
        || period.within(span, ZoneId.of(body.get("zone").text())).stream()
            .noneMatch(day -> day.holds(span))) {
      throw new BadInput(
          contract
              + " can be called only within "
              + period.text()
              + " on a day of its term; give another --start or --for.");
    }
    List<String> signers =
        copies.stream()
            .filter(copy -> copy.signedKw().orElse(0) > 0)
            .map(Order::home)
            .filter(home -> homes.isEmpty() || homes.contains(home))
            .toList();
    if (signers.isEmpty()) {
      throw new BadInput(
          (homes.isEmpty() ? "No home" : "None of these homes")
              + " has signed "
              + contract
              + " yet.");
    }
    return place("call", span, span.doneBy(), signers, json -> json.put("contract", contract));
  }

  public Placed limit(Power most, Window span, Pay pay, List<String> homes) {
    return place(
        "limit",
        span,
        span.doneBy(),
        chosen(homes),
        json -> {
          json.put("limitKw", most.kw());
          if (pay instanceof Pay.Rebate rebate) {
            json.putObject("rebate")
                .put("energyFactor", rebate.energyFactor())
                .put("energyLimitKwh", rebate.energyLimitKwh())
                .put("currency", currency());
          }
        });
  }

  public Placed withdraw(String id) {
    List<Order> copies = copiesOf(id);
    Instant end = copies.get(0).span().doneBy();
    if (!end.isAfter(now)) {
      throw new BadInput(id + " is over.");
    }
    List<Write> writes = new ArrayList<>();
    for (Order copy : copies) {
      Envelope message =
          Envelope.of(
              "withdrawal",
              "withdrawal:" + id,
              Times.earlier(end, now.plus(WITHDRAWAL_LASTS)),
              json -> json.set("message", copy.message().body().node()));
      if (!copy.withdrawn()) {
        writes.add(new Outbound(copy.home(), message).enqueue());
      }
    }
    writes.add(Write.of("UPDATE orders SET withdrawn = 1 WHERE id = ?", id));
    books.write(writes);
    return new Placed(id, copies.size());
  }

  private Placed place(
      String type, Window span, Instant expires, List<String> homes, Consumer<ObjectNode> fields) {
    String id = type + "-" + Ids.fresh();
    Envelope message =
        Envelope.of(
            type,
            id,
            expires,
            json ->
                fields.accept(
                    json.put("start", span.notBefore().toString())
                        .put("end", span.doneBy().toString())));
    List<Write> writes = new ArrayList<>();
    for (String home : homes) {
      writes.add(
          Write.of(
              "INSERT INTO orders (home, id, starts, ends, message) VALUES (?, ?, ?, ?, ?)",
              home,
              id,
              span.notBefore(),
              span.doneBy(),
              message.text()));
      writes.add(new Outbound(home, message).enqueue());
    }
    books.write(writes);
    return new Placed(id, homes.size());
  }

  private List<Order> copiesOf(String id) {
    List<Order> copies = books.read("SELECT * FROM orders WHERE id = ?", Order::read, id);
    if (copies.isEmpty()) {
      throw new BadInput(
          "Nothing has the id " + BadInput.quote(id) + "; 'lull aggregator books' lists them.");
    }
    return copies;
  }

  private List<String> chosen(List<String> named) {
    List<String> known =
        books.read("SELECT home FROM homes ORDER BY home", row -> row.getString(1));
    if (known.isEmpty()) {
      throw new BadInput("No home has announced itself yet.");
    }
    for (String home : named) {
      if (!known.contains(home)) {
        throw new BadInput(
            "--home: "
                + BadInput.quote(home)
                + " has never announced itself; 'lull aggregator books' lists the homes.");
      }
    }
    return named.isEmpty() ? known : named.stream().distinct().toList();
  }

  private String currency() {
    return books.formats().currency().getCurrencyCode();
  }
}
