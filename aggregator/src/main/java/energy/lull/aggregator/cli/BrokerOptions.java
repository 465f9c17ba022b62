package energy.lull.aggregator.cli;

import energy.lull.drivers.mqtt.Mailbox;
import energy.lull.gateway.cli.Commands;
import energy.lull.gateway.input.TextFile;
import energy.lull.gateway.text.BadInput;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The broker, and the login. A password is never an argument, which other users could read. */
final class BrokerOptions {
  @Option(
      names = "--broker",
      paramLabel = "URL",
      required = true,
      description = "Such as mqtts://broker.example.org.")
  private String broker = "";

  @Option(names = "--user", paramLabel = "NAME", description = "Default: ${DEFAULT-VALUE}")
  private String user = "aggregator";

  @Option(
      names = "--password-file",
      paramLabel = "FILE",
      description = "Holds the password. Default: the variable LULL_BROKER_PASSWORD")
  private @Nullable Path passwordFile;

  @Option(
      names = "--ca-file",
      paramLabel = "FILE",
      description = "The certificates to trust, as PEM. Default: the system's")
  private @Nullable Path authority;

  Mailbox.Address address() {
    String password =
        passwordFile == null
            ? System.getenv("LULL_BROKER_PASSWORD")
            : TextFile.read(passwordFile, 4096).strip();
    Mailbox.Address address =
        Commands.option(
            "--broker",
            broker,
            url -> Mailbox.Address.of(url, password == null ? null : user, password, authority));
    if (address.isExposed()
        || (authority != null && !broker.regionMatches(true, 0, "mqtts:", 0, 6))) {
      throw new BadInput("--broker: the link needs TLS; write it as mqtts://host");
    }
    return address;
  }
}
