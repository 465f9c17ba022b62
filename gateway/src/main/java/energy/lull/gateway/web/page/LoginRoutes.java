package energy.lull.gateway.web.page;

import energy.lull.gateway.text.BadInput;
import energy.lull.gateway.web.api.Tryout;
import energy.lull.gateway.web.auth.Scope;
import energy.lull.gateway.web.server.AuthFilter;
import energy.lull.gateway.web.server.Exchange;
import energy.lull.gateway.web.server.Fields;
import energy.lull.gateway.web.server.Gateway;
import energy.lull.gateway.web.server.Route;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import java.io.IOException;
import java.util.List;

/** Logging in and out, the password and the tokens. */
record LoginRoutes(Gateway gateway, AuthFilter auth, Renderer pages) {
  List<Route> all() {
    return List.of(
        Route.get("/login", context -> show(context, "", "")).withoutLogin(),
        Route.post("/login", this::logIn).withoutLogin(),
        Route.post(
            "/logout",
            context -> {
              auth.showOut(context);
              Exchange.goTo(context, "login");
            }),
        Route.get(
                "/access",
                context ->
                    pages.whole(
                        context,
                        "Password and tokens",
                        "preferences",
                        "preferences/access",
                        auth.accounts().tokens()))
            .holdingSecrets(),
        pages.form("/password", this::changePassword),
        pages.form(
            "/page/token",
            context -> {
              Fields form = Exchange.form(context);
              String secret =
                  auth.accounts()
                      .makeToken(
                          form.get("name"),
                          form.get("scope").equals(Scope.FULL.word()) ? Scope.FULL : Scope.READ);
              pages.part(
                  context.header("HX-Trigger", "changed"),
                  "outcome",
                  new Tryout.Outcome(true, List.of("Copy it now; it is not shown again.", secret)));
            }),
        Route.post(
            "/page/revoke",
            context -> {
              auth.accounts().revoke(Exchange.form(context).get("name"));
              Exchange.goTo(context, "access");
            }));
  }

  private void show(Context context, String code, String problem) {
    if (auth.isOpen()) {
      Exchange.goTo(context, "./");
    } else if (auth.accounts().hasPassword()) {
      pages.whole(context, "Log in", "", "login", problem);
    } else {
      pages.whole(
          context,
          "Welcome",
          "",
          "setup/welcome",
          new Welcome(gateway.configFile().config().isEmpty(), code, problem));
    }
  }

  private void logIn(Context context) throws IOException {
    Fields form = Exchange.form(context);
    boolean first = !auth.accounts().hasPassword();
    try {
      if (!auth.guess(
          context,
          accounts ->
              first
                  ? accounts.isCode(form.get("code"))
                  : accounts.isPassword(form.exact("password")))) {
        show(
            context.status(403),
            form.get("code"),
            first ? "That is not the code." : "That is not the password.");
        return;
      }
      if (first) {
        auth.accounts().setPassword(form.exact("password"));
      }
      auth.letIn(context);
      Exchange.goTo(context, "./");
    } catch (HttpResponseException e) {
      show(context.status(e.getStatus()), form.get("code"), String.valueOf(e.getMessage()));
    } catch (BadInput e) {
      show(context.status(400), form.get("code"), String.valueOf(e.getMessage()));
    }
  }

  private void changePassword(Context context) throws IOException {
    Fields form = Exchange.form(context);
    auth.changePassword(context, form.exact("old"), form.exact("new"));
    auth.letIn(context);
    pages.part(
        context,
        "outcome",
        new Tryout.Outcome(true, List.of("Changed. All other browsers are logged out.")));
  }
}
