package energy.lull.gateway.web.page;

import energy.lull.gateway.control.port.Command;
import energy.lull.gateway.control.port.Quote;
import energy.lull.gateway.control.port.Refusal;
import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.input.ClockWords;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.input.Stamp;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.rules.dr.Answer;
import energy.lull.gateway.rules.schedule.JobReport;
import energy.lull.gateway.rules.schedule.JobRequest;
import energy.lull.gateway.text.BadInput;
import energy.lull.gateway.text.Formats;
import energy.lull.gateway.text.Message;
import energy.lull.gateway.web.api.Tryout;
import energy.lull.gateway.web.server.Exchange;
import energy.lull.gateway.web.server.Fields;
import energy.lull.gateway.web.server.Gateway;
import energy.lull.gateway.web.server.Route;
import io.javalin.http.Context;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.function.BiFunction;

/** The first page, and its buttons. */
record TodayRoutes(Gateway gateway, Renderer pages) {
  List<Route> all() {
    return List.of(
        pages.page(
            "/",
            context ->
                pages.whole(
                    context, "Today", "./", "today/page", new Today(view(context), live(context)))),
        Route.get("/page/live", context -> pages.refresh(context, live(context))),
        Route.get("/page/deadline", this::deadlineSheet),
        Route.get("/page/ask", context -> pages.part(context, "today/ask", view(context))),
        Route.get("/page/away", context -> pages.part(context, "today/away", view(context))),
        pages.trial(
            "/page/quote",
            context -> pages.part(context, "outcome", quote(Exchange.form(context)))),
        pages.button("/page/deadline", form -> job(readyBy(form))),
        pages.button(
            "/page/ask",
            form ->
                job(form.has("now") ? new Command.RunAppliance(form.get("appliance")) : ask(form))),
        pages.button("/page/start", form -> job(new Command.RunNow(form.get("job")))),
        pages.button(
            "/page/skip", form -> receipt(new Command.Skip(form.get("job")), Receipts::ofSkip)),
        pages.button(
            "/page/boost",
            form ->
                receipt(
                    new Command.Boost(form.get("appliance")),
                    (receipts, any) -> receipts.ofBoost(form.get("appliance")))),
        pages.button(
            "/page/resume",
            form -> saying(new Command.Resume(form.get("appliance")), "Back to the plan.")),
        pages.button("/page/away", this::away),
        pages.button("/page/answer", this::answer),
        pages.button(
            "/page/sign",
            form ->
                saying(
                    new Command.Sign(form.get("contract"), form.get("sign").equals("yes")),
                    form.get("sign").equals("yes") ? "Signed." : "Declined.")),
        pages.button(
            "/page/leave",
            form -> saying(new Command.LeaveLimit(form.get("limit")), "Back to the plan.")),
        pages.button("/page/switch", this::startSwitching));
  }

  private PageView view(Context context) {
    return new PageView(
        gateway.snapshot(),
        gateway.now(),
        Exchange.language(context),
        gateway.warnings(),
        gateway.editNotes());
  }

  private Live live(Context context) {
    return pages.live("page/live", "today/live", view(context));
  }

  private void deadlineSheet(Context context) {
    pages.part(
        context,
        "today/deadline",
        new Deadline(
            report(Exchange.query(context).get("job")),
            gateway.snapshot().home().formats(),
            Exchange.language(context),
            gateway.now()));
  }

  private Tryout.Outcome quote(Fields form) throws InterruptedException {
    Quote quote = gateway.ask(inbox -> inbox.quote(readyBy(form)));
    Formats formats = gateway.snapshot().home().formats();
    double extra = quote.extraForHome();
    String difference =
        Math.abs(extra) < 0.005
            ? "That costs the same."
            : "That costs " + formats.money(Math.abs(extra)) + (extra > 0 ? " more." : " less.");
    return new Tryout.Outcome(
        quote.job().warning() == null, List.of(difference, "It " + quote.job().reason() + "."));
  }

  private Command.ReadyBy readyBy(Fields form) {
    return new Command.ReadyBy(form.get("job"), moment(form));
  }

  private Command ask(Fields form) {
    Instant doneBy =
        form.get("time").isEmpty()
            ? null
            : Times.next(ClockWords.time(form.get("time")), gateway.now(), zone());
    return new Command.Ask(new JobRequest(form.get("appliance"), null, doneBy, null, null, null));
  }

  private String away(Fields form) throws InterruptedException {
    if (!form.has("day")) {
      return saying(new Command.Away(Instant.EPOCH), "Welcome back.");
    }
    if (!moment(form).isAfter(gateway.now())) {
      throw new BadInput("that time has passed");
    }
    return receipt(new Command.Away(moment(form)), (receipts, any) -> receipts.ofAway());
  }

  private String answer(Fields form) throws InterruptedException {
    Answer answer =
        gateway.ask(inbox -> inbox.decide(form.get("offer"), form.get("accept").equals("yes")));
    return "Offer " + answer.status().word() + ": " + answer.reason() + ".";
  }

  private String startSwitching(Fields unused) throws InterruptedException {
    gateway.configFile().patch(null, Json.object().put("watch_only", "no"));
    gateway.catchUp();
    return "Lull now switches your appliances.";
  }

  private Instant moment(Fields form) {
    return Stamp.date(form.get("day"))
        .atTime(ClockWords.time(form.get("time")))
        .atZone(zone())
        .toInstant();
  }

  private String saying(Command command, String notice) throws InterruptedException {
    gateway.follow(command);
    return notice;
  }

  private String job(Command command) throws InterruptedException {
    return receipt(command, (receipts, id) -> receipts.ofJob(id) + receipts.offersGivenUp());
  }

  private String receipt(Command command, BiFunction<Receipts, String, String> words)
      throws InterruptedException {
    Snapshot before = gateway.snapshot();
    String id = gateway.follow(command);
    return words.apply(new Receipts(before, gateway.snapshot(), gateway.now()), id);
  }

  private JobReport report(String id) {
    return gateway
        .snapshot()
        .job(id)
        .orElseThrow(() -> new Refusal(Refusal.Kind.UNKNOWN, Message.of("refusal.job_gone")));
  }

  private ZoneId zone() {
    return gateway.snapshot().home().zone();
  }
}
