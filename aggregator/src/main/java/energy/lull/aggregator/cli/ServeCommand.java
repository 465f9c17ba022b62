package energy.lull.aggregator.cli;

import static java.util.Objects.requireNonNull;

import energy.lull.aggregator.live.Books;
import energy.lull.aggregator.live.RoundTimes;
import energy.lull.aggregator.live.Server;
import energy.lull.drivers.mqtt.Mailbox;
import energy.lull.gateway.app.Lifetime;
import energy.lull.gateway.cli.Commands;
import energy.lull.gateway.cli.Subcommand;
import energy.lull.gateway.input.ClockWords;
import energy.lull.gateway.integration.aggregator.Topics;
import energy.lull.gateway.persistence.DataFolder;
import energy.lull.gateway.text.Formats;
import java.io.IOException;
import java.time.InstantSource;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParentCommand;

@Command(name = "serve", description = "Collects jobs, makes offers each day, and keeps the books.")
final class ServeCommand extends Subcommand {
  @Mixin private final BrokerOptions broker = new BrokerOptions();
  @Mixin private final BoardOptions prices = new BoardOptions();
  @Mixin private final DataOption data = new DataOption();
  @ParentCommand private @Nullable Aggregator root;

  @Option(
      names = "--at",
      paramLabel = "TIME",
      split = ",",
      defaultValue = "16:00",
      description = "When offers are made. Default: ${DEFAULT-VALUE}")
  private List<String> at = new ArrayList<>();

  @Option(
      names = "--local-zone",
      paramLabel = "ZONE",
      description = "The homes' zone. Default: this machine's")
  private String localZone = ZoneId.systemDefault().getId();

  @Override
  @SuppressWarnings("try") // The folder is held only for its lock.
  public Integer call() throws IOException {
    ZoneId zone = Commands.option("--local-zone", localZone, ClockWords::zone);
    RoundTimes rounds =
        new RoundTimes(
            at.stream().map(text -> Commands.option("--at", text, ClockWords::time)).toList(),
            zone);
    Mailbox.Address address = broker.address();
    Formats formats = new Formats(zone, prices.currency(zone));
    InstantSource clock = requireNonNull(root).clock;
    try (Lifetime lifetime = new Lifetime();
        DataFolder lock = new DataFolder(data.folder);
        Books books = Books.keep(data.folder, zone, formats.currency());
        Mailbox mailbox = Mailbox.forCrowd(address, Topics.FROM_ALL)) {
      Server server =
          new Server(books, mailbox, rounds, now -> prices.board(formats, now), out()::println);
      while (!lifetime.isOver()) {
        Thread.sleep(
            switch (server.step(clock.instant().truncatedTo(ChronoUnit.SECONDS))) {
              case BUSY -> 0;
              case IDLE -> 200;
              case FAILING -> 2000;
            });
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    return 0;
  }
}
