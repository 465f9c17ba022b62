package energy.lull.gateway.cli;

import energy.lull.gateway.config.Config;
import energy.lull.gateway.text.BadInput;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the config file is. */
final class ConfigOption {
  private static final Path STANDARD =
      Path.of(Objects.requireNonNullElse(System.getenv("LULL_CONFIG"), "lull.yaml"));

  @Option(
      names = "--config",
      paramLabel = "FILE",
      description = "The home. Default: the variable LULL_CONFIG, or lull.yaml")
  private @Nullable Path given;

  boolean isGiven() {
    return given != null;
  }

  Path file() {
    return Objects.requireNonNullElse(given, STANDARD);
  }

  Config read() {
    if (given == null && Files.notExists(STANDARD)) {
      throw new BadInput(
          "There is no "
              + STANDARD
              + (STANDARD.isAbsolute() ? "" : " here")
              + ". Copy the example minimal.yaml to that name, or give --config.");
    }
    return Config.read(file());
  }
}
