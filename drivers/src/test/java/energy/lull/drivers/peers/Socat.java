package energy.lull.drivers.peers;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;

/** A serial port: a pseudo-terminal whose other end is a TCP server on loopback. */
public final class Socat extends Peer {
  private final String program = Programs.require("socat").toString();
  private final Path port;
  private final String server;

  public Socat(Path port, String server) throws IOException {
    this.port = port;
    this.server = server;
    start();
  }

  @Override
  public void start() throws IOException {
    Files.deleteIfExists(port);
    launch(program, "PTY,raw,echo=0,link=" + port, "TCP:" + server);
    await()
        .atMost(Duration.ofSeconds(30))
        .pollInterval(Duration.ofMillis(20))
        .until(() -> Files.exists(port));
  }
}
