package energy.lull.gateway.web.api;

import com.fasterxml.jackson.databind.node.ObjectNode;
import energy.lull.gateway.config.Config;
import energy.lull.gateway.config.ConfigFile;
import energy.lull.gateway.config.ConfigText;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.input.TextFile;
import energy.lull.gateway.web.server.Exchange;
import energy.lull.gateway.web.server.Gateway;
import energy.lull.gateway.web.server.Route;
import io.javalin.http.Context;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The config file, and trying a change to it. */
record ConfigRoutes(Gateway gateway) {
  List<Route> all() {
    return List.of(
        Route.get("/api/v1/config", this::send).holdingSecrets(),
        Route.put(
            "/api/v1/config",
            context -> {
              String text = TextFile.decode(Exchange.body(context, Config.MAX_BYTES));
              gateway.configFile().edit(basis(context), any -> text);
              sendOnceApplied(context);
            }),
        Route.patch(
            "/api/v1/config",
            context -> {
              gateway.configFile().patch(basis(context), Exchange.json(context).node());
              sendOnceApplied(context);
            }),
        Route.post("/api/v1/config/test-device", this::testDevice),
        Route.post(
            "/api/v1/config/test-prices",
            context ->
                Exchange.send(
                    context,
                    ApiJson.list(
                        tryout(Exchange.json(context).only("patch")).prices(gateway.now()),
                        ApiJson::price))));
  }

  private void testDevice(Context context) throws IOException, InterruptedException {
    Json body = Exchange.json(context).only("appliance", "patch");
    Tryout.Outcome outcome = tryout(body).device(body.get("appliance").text());
    ObjectNode json = Json.object().put("works", outcome.works());
    outcome.lines().forEach(json.putArray("lines")::add);
    Exchange.send(context, json);
  }

  private Tryout tryout(Json body) {
    ConfigFile file = gateway.configFile();
    return new Tryout(
        gateway,
        file.check(
            new ConfigText(file.text())
                .patched(body.find("patch").map(Json::node).orElse(Json.object()))
                .text()));
  }

  private void sendOnceApplied(Context context) throws InterruptedException {
    gateway.catchUp();
    send(context);
  }

  private void send(Context context) {
    // The version is read first: if the file changes in between, an edit is refused and nothing is
    // lost.
    context.header("ETag", "\"" + gateway.configFile().version() + "\"");
    Exchange.send(context, "application/yaml", gateway.configFile().text());
  }

  private static @Nullable String basis(Context context) {
    String tag = context.header("If-Match");
    return tag == null || tag.equals("*") ? null : tag.replaceAll("^W/|\"", "");
  }
}
