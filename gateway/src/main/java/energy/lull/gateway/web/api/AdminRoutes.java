package energy.lull.gateway.web.api;

import energy.lull.gateway.config.ConfigText;
import energy.lull.gateway.config.edit.Redaction;
import energy.lull.gateway.control.port.Refusal;
import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.input.problem.ProblemWriter;
import energy.lull.gateway.persistence.Backup;
import energy.lull.gateway.text.Message;
import energy.lull.gateway.web.auth.Scope;
import energy.lull.gateway.web.server.AuthFilter;
import energy.lull.gateway.web.server.Exchange;
import energy.lull.gateway.web.server.Gateway;
import energy.lull.gateway.web.server.Route;
import io.javalin.http.Context;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Looking after the gateway: backups, the diagnostic bundle, tokens and the password. */
record AdminRoutes(Gateway gateway, AuthFilter auth) {
  List<Route> all() {
    return List.of(
        Route.get("/api/v1/backup", this::backUp).holdingSecrets(),
        Route.post("/api/v1/restore", this::restore),
        Route.get("/api/v1/diagnostics", this::diagnostics).holdingSecrets(),
        Route.get(
                "/api/v1/tokens",
                context ->
                    Exchange.send(
                        context,
                        ApiJson.list(
                            auth.accounts().tokens(),
                            token ->
                                Json.object()
                                    .put("name", token.name())
                                    .put("scope", token.scope().word())
                                    .put("madeAt", token.madeAt().toString()))))
            .holdingSecrets(),
        Route.post("/api/v1/tokens", this::makeToken),
        Route.put(
            "/api/v1/password",
            context -> {
              Json body = Exchange.json(context).only("old", "new");
              auth.changePassword(context, body.get("old").text(), body.get("new").text());
              context.status(204);
            }),
        Route.delete(
            "/api/v1/tokens/{name}",
            context -> {
              if (!auth.accounts().revoke(context.pathParam("name"))) {
                throw new Refusal(Refusal.Kind.UNKNOWN, Message.of("refusal.unknown_token"));
              }
              context.status(204);
            }));
  }

  private void backUp(Context context) throws IOException {
    Backup backup =
        Backup.take(gateway.configFile().goodText(), gateway.loop().archive(), gateway.scratch());
    try {
      backup.writeTo(zip(context, "lull-backup-" + new SavingsBook(gateway).today()));
    } finally {
      backup.discard();
    }
  }

  private void restore(Context context) throws IOException, InterruptedException {
    if (gateway.isDemo()) {
      throw new Refusal(Refusal.Kind.CONFLICT, Message.of("refusal.demo_no_restore"));
    }
    Backup backup = Backup.unpack(context.bodyInputStream(), gateway.scratch());
    try {
      gateway.restore(backup);
    } finally {
      backup.discard();
    }
    Exchange.send(context, ApiJson.status(gateway));
  }

  private void diagnostics(Context context) throws IOException {
    Snapshot snapshot = gateway.snapshot();
    Map<String, String> files = new LinkedHashMap<>();
    files.put(
        "about.txt",
        "Lull "
            + Api.class.getPackage().getImplementationVersion()
            + "\nJava "
            + Runtime.version()
            + " on "
            + System.getProperty("os.name")
            + " "
            + System.getProperty("os.arch")
            + "\n");
    // A mistake in the config is left out, with the config itself: it may quote a secret.
    files.put(
        "config.yaml",
        gateway.configFile().fault().isPresent()
            ? "# It has a mistake; run 'lull check'.\n"
            : Redaction.of(new ConfigText(gateway.configFile().text())));
    files.put("status.json", ApiJson.status(gateway).without("awayUntil").toPrettyString());
    files.put("jobs.json", ApiJson.list(snapshot.jobs(), ApiJson::job).toPrettyString());
    if (snapshot.timetable() != null) {
      files.put("problem.json", ProblemWriter.write(snapshot.timetable().problem()).toString());
      files.put("plan.json", ApiJson.plan(snapshot.timetable()).toString());
    }
    ZipOutputStream zip = new ZipOutputStream(zip(context, "lull-diagnostics"));
    for (Map.Entry<String, String> file : files.entrySet()) {
      zip.putNextEntry(new ZipEntry(file.getKey()));
      zip.write(file.getValue().getBytes(StandardCharsets.UTF_8));
    }
    zip.finish();
  }

  private void makeToken(Context context) throws IOException {
    Json body = Exchange.json(context).only("name", "scope");
    Scope scope =
        Stream.of(Scope.values())
            .filter(each -> each.word().equals(body.get("scope").text()))
            .findFirst()
            .orElseThrow(() -> body.get("scope").mustBe("read or full"));
    Exchange.send(
        context.status(201),
        Json.object().put("token", auth.accounts().makeToken(body.get("name").text(), scope)));
  }

  private static OutputStream zip(Context context, String name) throws IOException {
    return Exchange.download(context, name + ".zip")
        .contentType("application/zip")
        .res()
        .getOutputStream();
  }
}
