package energy.lull.gateway.cli;

import energy.lull.gateway.text.BadInput;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.UnknownHostException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the page is served. */
final class ListenOptions {
  @Option(
      names = "--port",
      paramLabel = "N",
      description = "Default: ${DEFAULT-VALUE}; 0 takes any free port.")
  private int port = 8150;

  @Option(
      names = "--bind",
      paramLabel = "ADDRESS",
      description = "The address to listen on. Default: all for run, 127.0.0.1 for demo")
  private @Nullable String bind;

  InetSocketAddress address(String standard) {
    if (port < 0 || port > 65535) {
      throw new BadInput("--port must be from 0 to 65535");
    }
    String text = Objects.requireNonNullElse(bind, standard);
    try {
      // Names other than localhost are not looked up: what they point at can change.
      if (!text.matches("localhost|\\d{1,3}(\\.\\d{1,3}){3}|\\[?[\\da-fA-F]*:[\\da-fA-F:]*]?")) {
        throw new UnknownHostException(text);
      }
      return new InetSocketAddress(InetAddress.getByName(text), port);
    } catch (UnknownHostException e) {
      throw new BadInput(
          "--bind: " + BadInput.quote(text) + " is not an address, such as 127.0.0.1");
    }
  }
}
