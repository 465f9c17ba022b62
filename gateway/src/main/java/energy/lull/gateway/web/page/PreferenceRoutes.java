package energy.lull.gateway.web.page;

import com.fasterxml.jackson.databind.node.ObjectNode;
import energy.lull.gateway.config.Config;
import energy.lull.gateway.config.ConfigFile;
import energy.lull.gateway.config.ConfigText;
import energy.lull.gateway.config.edit.Renaming;
import energy.lull.gateway.control.port.Command;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.model.home.Equipment;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.text.BadInput;
import energy.lull.gateway.web.api.Tryout;
import energy.lull.gateway.web.server.Exchange;
import energy.lull.gateway.web.server.Fields;
import energy.lull.gateway.web.server.Gateway;
import energy.lull.gateway.web.server.Route;
import io.javalin.http.Context;
import java.io.IOException;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.stream.Stream;

/** Set-up and preferences: forms that edit the config file. */
record PreferenceRoutes(Gateway gateway, Renderer pages, InstantSource clock) {
  private static final String NEW_HOME =
      """
      # Your home. The page edits this file, and so may you: Lull takes up a change within seconds.
      version: 1
      zone: UTC
      watch_only: yes  # Lull plans and counts, but switches nothing.
      prices: {}
      appliances: {}
      """;

  List<Route> all() {
    return Stream.of(
            Route.get("/setup", this::setUp),
            pages.page(
                "/preferences",
                context ->
                    pages.whole(
                        context,
                        "Preferences",
                        "preferences",
                        "preferences/page",
                        new Overview(
                            gateway,
                            Exchange.language(context),
                            Exchange.query(context).has("saved")))),
            pages.page("/edit", this::edit),
            pages.page(
                "/file",
                context ->
                    pages.whole(
                        context,
                        "The whole file",
                        "preferences",
                        "preferences/file",
                        new FileView(gateway.configFile(), Exchange.language(context)))),
            pages.form("/page/save", this::save),
            pages.trial("/page/try", this::tryOut),
            Route.get(
                "/page/remove",
                context ->
                    pages.part(
                        context,
                        "preferences/remove",
                        Removal.of(Exchange.query(context), gateway.loop().config()))),
            pages.form("/page/remove", this::remove),
            pages.form(
                "/page/file",
                context -> {
                  Fields posted = Exchange.form(context, 4 * Config.MAX_BYTES);
                  String text = posted.exact("text").replace("\r\n", "\n");
                  try {
                    gateway.configFile().edit(posted.get("version"), any -> text);
                  } catch (BadInput e) {
                    throw new BadInput(
                        String.join("\n", FormErrors.in(text, e, Exchange.language(context))));
                  }
                  saved(context, "preferences?saved");
                }))
        .map(Route::holdingSecrets)
        .toList();
  }

  private void setUp(Context context) throws InterruptedException {
    Fields query = Exchange.query(context);
    if (gateway.configFile().config().isPresent()) {
      saved(context, "./");
    } else if (query.has("zone")) {
      pages.whole(
          context,
          "Your tariff",
          "",
          "preferences/form",
          new Editor(
              HomeForms.firstTariff(new ConfigText(NEW_HOME), query),
              "first",
              "",
              "",
              3,
              List.of()));
    } else {
      pages.whole(
          context, "Where you live", "", "setup/place", HomeForms.place(new ConfigText(NEW_HOME)));
    }
  }

  private void edit(Context context) {
    Fields query = Exchange.query(context);
    if (gateway.configFile().fault().isPresent()) {
      Exchange.goTo(context, "file");
      return;
    }
    String version = gateway.configFile().version();
    Form form = form(query, gateway.configFile().text());
    boolean settingUp = query.get("form").equals("first-appliances");
    List<String> added =
        gateway.snapshot().home().equipment().stream()
            .map(Equipment::name)
            .filter(any -> settingUp)
            .toList();
    pages.whole(
        context,
        form.title(),
        settingUp ? "" : "preferences",
        "preferences/form",
        new Editor(form, query.get("form"), query.get("of"), version, settingUp ? 4 : 0, added));
  }

  private void save(Context context) throws IOException, InterruptedException {
    Fields posted = Exchange.form(context);
    boolean first = posted.get("form").equals("first");
    ConfigFile file = gateway.configFile();
    // The version of a file that is not there yet is that of no text.
    String basis = first ? ConfigFile.versionOf("") : posted.get("version");
    if (posted.has(ApplianceForm.NEW_NAME)
        && !posted.get(ApplianceForm.NEW_NAME).equals(posted.get("of"))
        && basis.equals(file.version())) {
      // The name goes first, since a new name on a new device would be another appliance.
      String whole = draft(context, posted, file.text());
      String renamed =
          Renaming.of(
                  new ConfigText(file.text()), posted.get("of"), posted.get(ApplianceForm.NEW_NAME))
              .text();
      file.edit(basis, any -> renamed);
      gateway.catchUp();
      file.edit(ConfigFile.versionOf(renamed), any -> whole);
    } else {
      file.edit(basis, text -> draft(context, posted, text));
    }
    saved(
        context,
        posted.get("form").startsWith("first")
            ? "edit?form=first-appliances"
            : "preferences?saved");
  }

  private void remove(Context context) throws IOException, InterruptedException {
    Fields posted = Exchange.form(context);
    ConfigFile file = gateway.configFile();
    ObjectNode patch =
        posted.get("form").equals("meter")
            ? Json.object().putNull("meter")
            : Json.object().set("appliances", Json.object().putNull(posted.get("of")));
    try {
      file.check(new ConfigText(file.text()).patched(patch).text());
    } catch (BadInput e) {
      throw new BadInput(
          "The rest of the home needs it:\n"
              + FormErrors.in(form(posted, file.text()), e, Exchange.language(context))
                  .getMessage());
    }
    if (posted.has("off") && posted.get("version").equals(file.version())) {
      gateway.follow(new Command.SwitchOff(posted.get("of")));
    }
    file.patch(posted.get("version"), patch);
    saved(context, "preferences?saved");
  }

  private void tryOut(Context context) throws IOException, InterruptedException {
    Fields posted = Exchange.form(context);
    Config draft = gateway.configFile().check(draft(context, posted, gateway.configFile().text()));
    Tryout tryout = new Tryout(gateway, draft);
    Instant now = gateway.running().map(Gateway.Running::clock).orElse(clock).instant();
    if (form(posted, gateway.configFile().text()).trial() == Form.Trial.PRICES) {
      pages.part(
          context,
          "preferences/prices",
          new PricePreview(
              tryout.prices(now),
              draft.home().formats(),
              gateway.running().isPresent() ? Quarters.next(now) : null));
    } else {
      pages.part(
          context,
          "outcome",
          tryout.device(
              posted.get("of").isEmpty()
                  ? NewApplianceForm.nameIn(posted)
                  : posted.get(
                      posted.has(ApplianceForm.NEW_NAME) ? ApplianceForm.NEW_NAME : "of")));
    }
  }

  private void saved(Context context, String next) throws InterruptedException {
    gateway.catchUp();
    Exchange.goTo(context, next);
  }

  private String draft(Context context, Fields posted, String text) {
    String basis = posted.get("form").equals("first") ? NEW_HOME : text;
    Form form = form(posted, basis);
    try {
      ConfigText patched = new ConfigText(basis).patched(form.patch().apply(posted));
      String draft =
          (posted.has(ApplianceForm.NEW_NAME)
                  ? Renaming.of(patched, posted.get("of"), posted.get(ApplianceForm.NEW_NAME))
                  : patched)
              .text();
      gateway.configFile().check(draft);
      return draft;
    } catch (BadInput e) {
      throw FormErrors.in(form, e, Exchange.language(context));
    }
  }

  private Form form(Fields request, String text) {
    if (request.get("form").equals("first")) {
      return HomeForms.firstTariff(new ConfigText(NEW_HOME), request);
    }
    ConfigText config = new ConfigText(text);
    return switch (request.get("form")) {
      case "home" -> HomeForms.home(config, gateway.configFile().check(text).home());
      case "meter" -> DeviceFields.meter(config);
      case "tariff" -> HomeForms.tariff(config);
      case "new", "first-appliances" -> NewApplianceForm.of(config);
      default ->
          new ApplianceForm(config, gateway.configFile().check(text).home(), request.get("of"))
              .form();
    };
  }
}
