package energy.lull.gateway.web.api;

import static energy.lull.gateway.web.server.Exchange.send;

import energy.lull.gateway.config.Config;
import energy.lull.gateway.control.port.Refusal;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.input.problem.ProblemWriter;
import energy.lull.gateway.integration.feed.PriceIntake;
import energy.lull.gateway.integration.price.PriceFile;
import energy.lull.gateway.model.tariff.PriceSeries;
import energy.lull.gateway.text.Message;
import energy.lull.gateway.web.server.Exchange;
import energy.lull.gateway.web.server.Gateway;
import energy.lull.gateway.web.server.Route;
import io.javalin.http.Context;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Prices, the plan, and how the gateway is doing. */
record StateRoutes(Gateway gateway) {
  private static final int MAX_PRICE_BYTES = 1 << 20;

  List<Route> all() {
    return List.of(
        Route.get(
            "/api/v1/prices",
            context -> send(context, ApiJson.list(gateway.snapshot().prices(), ApiJson::price))),
        Route.post("/api/v1/prices", this::takePrices),
        Route.get("/api/v1/status", context -> send(context, ApiJson.status(gateway))),
        Route.get(
            "/api/v1/problem",
            context -> send(context, ProblemWriter.write(gateway.timetable().problem()))),
        Route.get("/api/v1/plan", context -> send(context, ApiJson.plan(gateway.timetable()))),
        Route.get(
            "/metrics",
            context ->
                send(
                    context,
                    "text/plain; version=0.0.4",
                    Metrics.of(gateway.snapshot(), gateway.warnings().size(), gateway.now()))),
        Route.get("/healthz", this::health).withoutLogin());
  }

  private void takePrices(Context context) throws IOException {
    Config config = gateway.loop().config();
    if (config.pushedPrices() == null) {
      throw new Refusal(Refusal.Kind.CONFLICT, Message.of("refusal.prices_not_pushed"));
    }
    PriceSeries series =
        PriceFile.read(Exchange.body(context, MAX_PRICE_BYTES), config.pushedPrices());
    int taken =
        new PriceIntake(config.home().currency(), gateway.loop().inbox())
            .take(series, gateway.now());
    send(
        context.status(202),
        Json.object().put("received", series.points().size()).put("taken", taken));
  }

  /**
   * A plan is made each quarter hour, so an old one means that the loop is not steering. A caller
   * without a login learns no more than that.
   */
  private void health(Context context) {
    boolean well =
        gateway.running().isEmpty()
            || Optional.ofNullable(gateway.snapshot().timetable())
                .filter(
                    plan ->
                        Duration.between(plan.madeAt(), gateway.now()).abs().toHours()
                            < (gateway.isDemo() ? 24 : 1))
                .isPresent();
    send(context.status(well ? 200 : 503), "text/plain", well ? "ok\n" : "no current plan\n");
  }
}
