package energy.lull.gateway.cli;

import energy.lull.gateway.app.Demo;
import energy.lull.gateway.app.Serving;
import energy.lull.gateway.app.Supervisor;
import energy.lull.gateway.config.ConfigFile;
import energy.lull.gateway.config.WebSettings;
import energy.lull.gateway.persistence.DataFolder;
import energy.lull.gateway.simulation.VirtualGrid;
import energy.lull.gateway.web.auth.Accounts;
import energy.lull.gateway.web.auth.Scope;
import energy.lull.gateway.web.server.AuthFilter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.URI;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Goes once through what a gateway does as it starts, and ends. {@code lull prepare} has the JVM
 * archive the classes that this loads.
 */
final class Warmup {
  private static final List<String> PAGES =
      List.of("", "page/live", "offers", "savings", "health", "preferences", "api/v1/status");

  private Warmup() {}

  public static void main(String[] args) throws IOException, InterruptedException {
    Path scratch = Files.createTempDirectory("lull-rehearsal");
    try (DataFolder folder = new DataFolder(scratch)) {
      try {
        Path config = Files.writeString(scratch.resolve("lull.yaml"), Demo.familyText());
        PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
        Lull.execute(nowhere, nowhere, "--version");
        serve(new ConfigFile(config), folder, new Accounts(scratch, InstantSource.system()));
      } finally {
        folder.delete();
      }
    }
  }

  /** Unlike the demo it has a login, since an installer runs it as root. */
  private static void serve(ConfigFile file, DataFolder folder, Accounts accounts)
      throws InterruptedException {
    Demo demo = new Demo(null, Instant.now(), List.of(new VirtualGrid()));
    Supervisor supervisor = new Supervisor(file, folder, demo.engines(0), true);
    String token = accounts.makeToken("rehearsal", Scope.FULL);
    AtomicBoolean visited = new AtomicBoolean();
    supervisor.run(
        visited::get,
        () -> {
          try (Serving serving =
              new Serving(
                  supervisor,
                  new AuthFilter(accounts, InstantSource.system()),
                  WebSettings.PLAIN,
                  new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
                  InstantSource.system())) {
            PAGES.forEach(page -> fetch(serving.url() + page, token));
          }
          visited.set(true);
        },
        () -> {});
  }

  private static void fetch(String url, String token) {
    try {
      URLConnection connection = URI.create(url).toURL().openConnection(Proxy.NO_PROXY);
      connection.setRequestProperty("Authorization", "Bearer " + token);
      try (InputStream page = connection.getInputStream()) {
        page.transferTo(OutputStream.nullOutputStream());
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
