package energy.lull.gateway.web.page;

import energy.lull.gateway.control.port.Refusal;
import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.rules.dr.Answer;
import energy.lull.gateway.text.BadInput;
import energy.lull.gateway.text.BadValue;
import energy.lull.gateway.text.Message;
import energy.lull.gateway.web.api.Tryout;
import energy.lull.gateway.web.server.AuthFilter;
import energy.lull.gateway.web.server.Exchange;
import energy.lull.gateway.web.server.Fields;
import energy.lull.gateway.web.server.Gateway;
import energy.lull.gateway.web.server.Route;
import gg.jte.ContentType;
import gg.jte.TemplateEngine;
import gg.jte.output.StringOutput;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import java.util.Locale;
import java.util.Optional;

/** Turns templates into replies. */
final class Renderer {
  private final TemplateEngine templates = TemplateEngine.createPrecompiled(ContentType.Html);
  private final Gateway gateway;
  private final AuthFilter auth;

  Renderer(Gateway gateway, AuthFilter auth) {
    this.gateway = gateway;
    this.auth = auth;
  }

  /** What a button does. It returns the words for the notice. */
  @FunctionalInterface
  interface Action {
    String run(Fields form) throws InterruptedException;
  }

  /** A page that needs a running home, and until there is one leads to set-up. */
  Route page(String path, Handler handler) {
    return Route.get(
        path,
        context -> {
          if (gateway.running().isEmpty()) {
            Exchange.goTo(context, "setup");
          } else {
            handler.handle(context);
          }
        });
  }

  /** Whatever comes of a button is said in the page's notice, and the page refreshes at once. */
  Route button(String path, Action action) {
    return Route.post(
            path,
            context -> {
              Fields form = Exchange.form(context);
              try {
                String notice = action.run(form);
                part(context.header("HX-Trigger", "changed"), "notice", notice);
              } catch (Refusal | BadInput | IllegalArgumentException e) {
                // A sheet stays open, with what was typed.
                part(
                    form.has("sheet") ? context.header("HX-Retarget", "#sheet-result") : context,
                    "notice",
                    Exchange.language(context).say(Message.of("page.not_done", reasonOf(e))));
              }
            })
        .inLane(Route.Lane.TAPS);
  }

  /** A form's reply. What is wrong shows in the form, which keeps all that was typed. */
  Route form(String path, Handler handler) {
    return trial(path, handler).inLane(Route.Lane.TAPS);
  }

  /** The same for a form that changes nothing, and is tried anew each time. */
  Route trial(String path, Handler handler) {
    return Route.post(
        path,
        context -> {
          try {
            handler.handle(context);
          } catch (Refusal | BadInput | IllegalArgumentException e) {
            part(
                context,
                "outcome",
                new Tryout.Outcome(
                    false,
                    Exchange.language(context)
                        .say(reasonOf(e))
                        .lines()
                        .map(Renderer::sentence)
                        .toList()));
          }
        });
  }

  <T> void whole(Context context, String title, String tab, String template, T model) {
    Optional<Snapshot> snapshot =
        gateway.running().filter(any -> !tab.isEmpty()).map(loop -> loop.snapshots().get());
    Frame frame =
        new Frame(
            title,
            tab,
            auth.isOpen(),
            snapshot
                .map(
                    seen ->
                        seen.offers().stream()
                                .filter(each -> each.answer().status() == Answer.Status.WAITING)
                                .count()
                            + seen.commitments().waiting().size())
                .orElse(0L),
            snapshot.isEmpty() ? 0 : gateway.warnings().size());
    part(context, "layout", new Whole(frame, html(template, model)));
  }

  <T> void part(Context context, String template, T model) {
    Exchange.send(context, "text/html", html(template, model));
  }

  /** A part that keeps itself current by asking {@code address} again. */
  <T> Live live(String address, String template, T model) {
    String html = html(template, model);
    return new Live(address + "?seen=" + Integer.toHexString(html.hashCode()), html);
  }

  /**
   * A part that has not changed is not sent again, so that the page holds still under a finger or a
   * screen reader.
   */
  void refresh(Context context, Live live) {
    if (live.address().endsWith("=" + Exchange.query(context).get("seen"))) {
      context.status(204);
    } else {
      part(context, "live", live);
    }
  }

  private <T> String html(String template, T model) {
    StringOutput html = new StringOutput();
    templates.render(template + ".jte", model, html);
    return html.toString();
  }

  static String sentence(String words) {
    return words.isEmpty()
        ? words
        : words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1);
  }

  private static Message reasonOf(RuntimeException e) {
    return e instanceof Refusal refusal ? refusal.reason() : BadValue.messageOf(e);
  }
}
