package energy.lull.gateway.cli;

import energy.lull.gateway.app.Demo;
import energy.lull.gateway.app.Lifetime;
import energy.lull.gateway.app.Serving;
import energy.lull.gateway.app.Supervisor;
import energy.lull.gateway.config.Config;
import energy.lull.gateway.config.ConfigFile;
import energy.lull.gateway.config.WebSettings;
import energy.lull.gateway.input.TextFile;
import energy.lull.gateway.persistence.DataFolder;
import energy.lull.gateway.simulation.VirtualGrid;
import energy.lull.gateway.text.BadInput;
import energy.lull.gateway.web.server.AuthFilter;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "demo",
    description =
        "Runs a virtual home with a virtual aggregator. It needs no set-up and no network.")
final class DemoCommand extends Subcommand {
  private static final double FASTEST = 1_000_000;

  @Mixin private final ListenOptions listen = new ListenOptions();
  @Mixin private final PriceOptions prices = new PriceOptions();

  @Option(
      names = "--speed",
      paramLabel = "X",
      description = "Simulated seconds per second. Default: 60")
  private double speed = 60;

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "Your own home, on virtual devices. Default: the one in config/family.yaml")
  private @Nullable Path configFile;

  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "Keeps the database in this new folder.")
  private @Nullable Path data;

  private boolean greeted;

  @Override
  public Integer call() throws IOException, InterruptedException {
    if (!(speed >= 0 && speed <= FASTEST)) {
      throw new BadInput("--speed must be from 0 to 1000000");
    }
    InetSocketAddress address = listen.address("127.0.0.1");
    if (!address.getAddress().isLoopbackAddress()) {
      throw new BadInput("--bind: the demo has no login, so it listens on loopback only.");
    }
    String text =
        configFile == null ? Demo.familyText() : TextFile.read(configFile, Config.MAX_BYTES);
    Config config =
        Config.parse(text, Objects.requireNonNullElse(configFile, Path.of("family.yaml")));
    Demo demo =
        new Demo(
            prices.read(config.home().zone()).orElse(null),
            Instant.now(),
            List.of(new VirtualGrid()));
    try (Lifetime lifetime = new Lifetime();
        DataFolder folder =
            new DataFolder(data == null ? Files.createTempDirectory("lull-demo") : data)) {
      if (Files.exists(folder.database())) {
        throw new BadInput(
            folder.database()
                + " exists, and a demo must not write into it; give a new folder as --data");
      }
      try {
        // The page edits a copy, never the person's own file.
        ConfigFile copy =
            new ConfigFile(Files.writeString(folder.scratch().resolve("lull.yaml"), text));
        show(new Supervisor(copy, folder, demo.engines(speed), true), address, lifetime);
      } finally {
        if (data == null) {
          folder.delete();
        }
      }
    }
    return 0;
  }

  private void show(Supervisor supervisor, InetSocketAddress address, Lifetime lifetime)
      throws InterruptedException {
    InstantSource clock = InstantSource.system();
    try (Serving serving =
        new Serving(supervisor, new AuthFilter(null, clock), WebSettings.PLAIN, address, clock)) {
      supervisor.run(lifetime::isOver, () -> greet(serving.url()), () -> {});
    }
  }

  private void greet(String url) {
    if (!greeted) {
      greeted = true;
      out().println("The Lull demo is at " + url + " (Ctrl-C ends it)");
    }
  }
}
