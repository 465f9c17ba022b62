package energy.lull.gateway.app;

import energy.lull.gateway.config.WebSettings;
import energy.lull.gateway.device.Threads;
import energy.lull.gateway.web.api.Api;
import energy.lull.gateway.web.page.Pages;
import energy.lull.gateway.web.server.AuthFilter;
import energy.lull.gateway.web.server.Gateway;
import energy.lull.gateway.web.server.Route;
import energy.lull.gateway.web.server.WebServer;
import java.net.InetSocketAddress;
import java.time.InstantSource;
import java.util.List;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A supervisor with its web server and the watcher of its files. */
public final class Serving implements AutoCloseable {
  private final WebServer web;
  private final ScheduledExecutorService watch = Threads.single("files");

  public Serving(
      Supervisor supervisor,
      AuthFilter auth,
      WebSettings settings,
      InetSocketAddress address,
      InstantSource clock) {
    web =
        new WebServer(
            routes(supervisor, auth, clock).stream()
                .map(route -> route.after(any -> supervisor.awaitBeginning()))
                .toList(),
            auth,
            settings,
            address);
    var unused =
        watch.scheduleWithFixedDelay(
            () -> {
              supervisor.configFile().look();
              web.refreshCertificate();
              supervisor.lookAfterData();
            },
            1,
            1,
            TimeUnit.SECONDS);
  }

  static List<Route> routes(Gateway gateway, AuthFilter auth, InstantSource clock) {
    return Stream.concat(
            Api.routes(gateway, auth).stream(), Pages.routes(gateway, auth, clock).stream())
        .toList();
  }

  public String url() {
    return web.url();
  }

  @Override
  public void close() {
    watch.shutdownNow();
    web.close();
  }
}
