package energy.lull.gateway.web.page;

import energy.lull.gateway.input.TextFile;
import energy.lull.gateway.web.server.AuthFilter;
import energy.lull.gateway.web.server.Exchange;
import energy.lull.gateway.web.server.Gateway;
import energy.lull.gateway.web.server.Route;
import java.time.InstantSource;
import java.util.List;
import java.util.stream.Stream;

/**
 * All of the household's pages, and their files. Every link in them is relative, and every page is
 * in one folder.
 */
public final class Pages {
  private static final String HTMX = "/META-INF/resources/webjars/htmx.org/2.0.10/dist/htmx.min.js";

  private Pages() {}

  public static List<Route> routes(Gateway gateway, AuthFilter auth, InstantSource clock) {
    Renderer pages = new Renderer(gateway, auth);
    List<Route> files =
        List.of(
            file("/page/lull.css", "lull.css", "text/css"),
            file("/page/lull.js", "lull.js", "text/javascript"),
            file("/page/icon.svg", "icon.svg", "image/svg+xml"),
            file("/page/htmx.js", HTMX, "text/javascript"));
    return Stream.of(
            new TodayRoutes(gateway, pages).all(),
            new ReportRoutes(gateway, pages).all(),
            new PreferenceRoutes(gateway, pages, clock).all(),
            new LoginRoutes(gateway, auth, pages).all(),
            files)
        .flatMap(List::stream)
        .toList();
  }

  private static Route file(String path, String resource, String type) {
    return Route.get(
            path,
            context ->
                Exchange.send(
                    context.header("Cache-Control", "max-age=600"),
                    type,
                    TextFile.resource(Pages.class, resource)))
        .withoutLogin();
  }
}
