package energy.lull.gateway.web.api;

import static energy.lull.gateway.web.server.Exchange.send;

import energy.lull.gateway.control.port.Command;
import energy.lull.gateway.control.port.Quote;
import energy.lull.gateway.control.port.Refusal;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.model.home.Equipment;
import energy.lull.gateway.model.job.Energy;
import energy.lull.gateway.rules.dr.Offer;
import energy.lull.gateway.rules.schedule.JobRequest;
import energy.lull.gateway.text.Arg;
import energy.lull.gateway.text.Message;
import energy.lull.gateway.web.server.Exchange;
import energy.lull.gateway.web.server.Gateway;
import energy.lull.gateway.web.server.Route;
import io.javalin.http.Context;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** Jobs, offers and the household's overrides. */
record JobRoutes(Gateway gateway) {
  private static final int LONGEST_ID = 200;
  private static final double DEAREST = 100_000;

  List<Route> all() {
    return List.of(
        Route.get("/api/v1/jobs", this::list),
        Route.post(
            "/api/v1/jobs",
            context ->
                sendJob(context.status(201), new Command.Ask(request(Exchange.json(context))))),
        Route.patch("/api/v1/jobs/{id}", context -> sendJob(context, readyBy(context))),
        Route.delete(
            "/api/v1/jobs/{id}",
            context -> sendJob(context, new Command.Skip(context.pathParam("id")))),
        Route.post(
            "/api/v1/jobs/{id}/start",
            context -> sendJob(context, new Command.RunNow(context.pathParam("id")))),
        Route.post("/api/v1/jobs/{id}/quote", this::quote),
        Route.get(
            "/api/v1/offers",
            context -> send(context, ApiJson.list(gateway.snapshot().offers(), ApiJson::offer))),
        Route.post("/api/v1/offers", this::offer).inLane(Route.Lane.OFFERS),
        Route.post("/api/v1/answers", this::decide),
        Route.post(
            "/api/v1/boost", context -> sendStatus(context, new Command.Boost(appliance(context)))),
        Route.post(
            "/api/v1/resume",
            context -> sendStatus(context, new Command.Resume(appliance(context)))),
        Route.put(
            "/api/v1/away",
            context ->
                sendStatus(
                    context,
                    new Command.Away(Exchange.json(context).only("until").get("until").instant()))),
        Route.delete(
            "/api/v1/away", context -> sendStatus(context, new Command.Away(Instant.EPOCH))));
  }

  /** Before the first plan, the list would wrongly suggest that no job is open. */
  private void list(Context context) {
    var unused = gateway.timetable();
    send(context, ApiJson.list(gateway.snapshot().jobs(), ApiJson::job));
  }

  private static JobRequest request(Json body) {
    body.only("appliance", "notBefore", "doneBy", "energyKwh", "minutes", "alpha");
    return new JobRequest(
        id(body.get("appliance")),
        body.find("notBefore").map(Json::instant).orElse(null),
        body.find("doneBy").map(Json::instant).orElse(null),
        body.find("energyKwh").map(value -> new Energy(value.number(0.01, 10_000))).orElse(null),
        body.find("minutes")
            .map(value -> Duration.ofMinutes(value.integer(1, 10_080)))
            .orElse(null),
        body.find("alpha").map(value -> value.number(0, 1)).orElse(null));
  }

  private static Command.ReadyBy readyBy(Context context) throws IOException {
    return new Command.ReadyBy(
        context.pathParam("id"), Exchange.json(context).only("doneBy").get("doneBy").instant());
  }

  private String appliance(Context context) throws IOException {
    String name = id(Exchange.json(context).only("appliance").get("appliance"));
    return gateway.snapshot().home().equipment().stream()
        .map(Equipment::name)
        .filter(name::equalsIgnoreCase)
        .findFirst()
        .orElseThrow(
            () ->
                new Refusal(
                    Refusal.Kind.UNKNOWN,
                    Message.of("refusal.unknown_appliance", Arg.quoted(name))));
  }

  private void quote(Context context) throws IOException, InterruptedException {
    Command.ReadyBy change = readyBy(context);
    Quote quote = gateway.ask(inbox -> inbox.quote(change));
    send(
        context,
        Json.object()
            .put("extraForHome", ApiJson.rounded(quote.extraForHome()))
            .set("job", ApiJson.job(quote.job())));
  }

  /** Further fields are let through, since another party writes these messages. */
  private void offer(Context context) throws IOException, InterruptedException {
    Json body = Exchange.json(context);
    Offer offer =
        new Offer(
            id(body.get("id")),
            id(body.get("job")),
            body.get("start").instant(),
            body.get("pricePerKwh").number(-DEAREST, DEAREST));
    send(context, ApiJson.answer(offer.id(), gateway.ask(inbox -> inbox.offer(offer))));
  }

  private void decide(Context context) throws IOException, InterruptedException {
    Json body = Exchange.json(context).only("offer", "accept");
    String id = id(body.get("offer"));
    send(
        context,
        ApiJson.answer(id, gateway.ask(inbox -> inbox.decide(id, body.get("accept").flag()))));
  }

  private void sendJob(Context context, Command command) throws InterruptedException {
    String id = gateway.follow(command);
    send(
        context,
        gateway.snapshot().job(id).map(ApiJson::job).orElseGet(() -> Json.object().put("id", id)));
  }

  private void sendStatus(Context context, Command command) throws InterruptedException {
    gateway.follow(command);
    send(context, ApiJson.status(gateway));
  }

  private static String id(Json json) {
    if (json.text().isBlank()
        || json.text().length() > LONGEST_ID
        || json.text().matches("(?s).*[\\p{Cc}\\p{Cs}].*")) {
      throw json.mustBe("one line of 1 to " + LONGEST_ID + " characters");
    }
    return json.text();
  }
}
