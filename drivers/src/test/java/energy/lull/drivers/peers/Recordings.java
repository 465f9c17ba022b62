package energy.lull.drivers.peers;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Other people's recordings of devices, which are kept outside the project. */
public final class Recordings {
  private static final Path FOLDER =
      Path.of(System.getProperty("lull.reference", "../../shared"), "protocols", "data");

  private Recordings() {}

  /** Without the folder, the test is skipped. */
  public static Path file(String name) {
    assumeTrue(Files.isDirectory(FOLDER), "no recordings at " + FOLDER);
    return FOLDER.resolve(name);
  }
}
