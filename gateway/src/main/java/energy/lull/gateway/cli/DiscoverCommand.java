package energy.lull.gateway.cli;

import energy.lull.drivers.DeviceException;
import energy.lull.drivers.coap.CoapDriver;
import energy.lull.gateway.text.BadInput;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "discover",
    description = "Lists the resources of one CoAP host. It asks that host alone.")
final class DiscoverCommand extends Subcommand {
  @Parameters(paramLabel = "HOST", description = "Such as 192.168.1.40 or coaps://192.168.1.40")
  private String host = "";

  @Option(
      names = "--identity",
      paramLabel = "NAME",
      description = "For coaps. The key is read from the variable LULL_COAP_KEY.")
  private @Nullable String identity;

  @Override
  public Integer call() {
    try {
      CoapDriver.discover(host, identity, System.getenv("LULL_COAP_KEY")).forEach(out()::println);
      return 0;
    } catch (DeviceException | IllegalArgumentException e) {
      throw new BadInput(String.valueOf(e.getMessage()));
    }
  }
}
