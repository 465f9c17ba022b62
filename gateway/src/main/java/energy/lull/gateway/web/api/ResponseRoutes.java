package energy.lull.gateway.web.api;

import com.fasterxml.jackson.databind.node.ObjectNode;
import energy.lull.drivers.Power;
import energy.lull.gateway.control.port.Command;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.model.home.Limit;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.rules.dr.Agreement;
import energy.lull.gateway.rules.dr.Contract;
import energy.lull.gateway.rules.dr.Delivery;
import energy.lull.gateway.rules.dr.LimitEvent;
import energy.lull.gateway.rules.dr.Pay;
import energy.lull.gateway.rules.dr.Welfare;
import energy.lull.gateway.text.Formats;
import energy.lull.gateway.web.server.Exchange;
import energy.lull.gateway.web.server.Gateway;
import energy.lull.gateway.web.server.Route;
import io.javalin.http.Context;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** Temporary limits and contracts. */
record ResponseRoutes(Gateway gateway) {
  private static final int MAX_LOGGED = 50_000;

  List<Route> all() {
    return List.of(
        Route.get(
            "/api/v1/limits",
            context ->
                Exchange.send(
                    context,
                    ApiJson.list(
                        gateway.snapshot().commitments().limitEvents(), ResponseRoutes::limit))),
        Route.post("/api/v1/limits", this::setLimit),
        Route.delete(
            "/api/v1/limits/{id}",
            context -> {
              gateway.follow(new Command.LeaveLimit(context.pathParam("id")));
              sendLimit(context, context.pathParam("id"));
            }),
        Route.get("/api/v1/limits.csv", this::log),
        Route.get(
            "/api/v1/contracts",
            context ->
                Exchange.send(
                    context,
                    ApiJson.list(
                        gateway.snapshot().commitments().agreements(), ResponseRoutes::contract))),
        Route.post("/api/v1/signatures", this::sign));
  }

  private void setLimit(Context context) throws IOException, InterruptedException {
    Json body = Exchange.json(context).only("limitKw", "minutes");
    sendLimit(
        context.status(201),
        gateway.follow(
            new Command.SetLimit(
                Power.ofKw(body.get("limitKw").number(0, 1000)),
                Duration.ofMinutes(body.get("minutes").integer(1, 10_080)))));
  }

  private void sign(Context context) throws IOException, InterruptedException {
    Json body = Exchange.json(context).only("contract", "sign");
    String id = body.get("contract").text();
    gateway.follow(new Command.Sign(id, body.get("sign").flag()));
    Exchange.send(context, contract(gateway.snapshot().commitments().agreement(id).orElseThrow()));
  }

  private void sendLimit(Context context, String id) {
    Exchange.send(context, limit(gateway.snapshot().commitments().limitEvent(id).orElseThrow()));
  }

  private void log(Context context) throws IOException {
    Csv csv =
        new Csv(
            "start",
            "end",
            "set_by",
            "appliances",
            "limit_kw",
            "highest_kw",
            "watched_minutes",
            "switched_off",
            "delivered_kwh",
            "earned");
    for (LimitEvent each :
        gateway
            .loop()
            .archive()
            .limits(new Window(Instant.EPOCH, gateway.now().plusSeconds(1)), MAX_LOGGED)) {
      Delivery delivery = each.delivery();
      csv.row()
          .plain(
              each.span().notBefore().toString(),
              each.state().isOpen() ? "" : each.span().doneBy().toString(),
              each.limit().source().word())
          .text(String.join(", ", each.limit().members()))
          .plain(
              each.pay() instanceof Pay.Reward ? "" : Formats.decimal(each.limit().most().kw(), 3),
              Formats.decimal(delivery.peak().kw(), 3),
              Formats.decimal(delivery.watched().toSeconds() / 60.0, 1))
          .text(String.join(", ", each.shed()))
          .plain(Formats.decimal(delivery.kwh(), 3), Formats.decimal(delivery.amount(), 6))
          .end();
    }
    csv.send(context, "lull-limits.csv");
  }

  private static ObjectNode limit(LimitEvent limitEvent) {
    Limit limit = limitEvent.limit();
    Pay.Reward call = limitEvent.pay() instanceof Pay.Reward reward ? reward : null;
    ObjectNode json =
        ApiJson.span(limit.span().notBefore(), limit.span().doneBy())
            .put("id", limit.id())
            .put("source", limit.source().word())
            .put("state", limitEvent.state().word())
            .put("optedOut", limitEvent.optedOut())
            .put("limitKw", call == null ? Double.valueOf(limit.most().kw()) : null)
            .put("contract", call == null ? null : call.contract())
            .put("highestKw", ApiJson.rounded(limitEvent.delivery().peak().kw()))
            .put("deliveredKwh", ApiJson.rounded(limitEvent.delivery().kwh()))
            .put("earned", limitEvent.delivery().amount());
    limit.members().forEach(json.putArray("appliances")::add);
    limitEvent.shed().forEach(json.putArray("shed")::add);
    return json;
  }

  private static ObjectNode contract(Agreement agreement) {
    Contract contract = agreement.contract();
    Welfare hour = agreement.perHour();
    ObjectNode json =
        ApiJson.span(contract.term().notBefore(), contract.term().doneBy())
            .put("id", contract.id())
            .put("kind", contract.kind().word())
            .put("status", agreement.status().word())
            .put("zone", contract.zone().getId())
            .put("period", contract.period().text())
            .put("shiftTo", contract.shiftTo() == null ? null : contract.shiftTo().text())
            .put("minutesPerDay", contract.perDay().toMinutes())
            .put("signBy", contract.signBy().toString())
            .put("rewardPerKwh", contract.rewardPerKwh())
            .put("penaltyPerKwh", contract.penaltyPerKwh())
            .put("quantityKw", agreement.quantity().kw());
    json.putObject("perHour")
        .put("reward", ApiJson.rounded(hour.reward()))
        .put("penalty", ApiJson.rounded(hour.penalty()))
        .put("discomfort", ApiJson.rounded(hour.discomfort()))
        .put("sum", ApiJson.rounded(hour.sum()));
    return json;
  }
}
