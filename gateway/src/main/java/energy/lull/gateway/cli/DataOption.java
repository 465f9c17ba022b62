package energy.lull.gateway.cli;

import energy.lull.gateway.persistence.DataFolder;
import energy.lull.gateway.web.auth.Accounts;
import java.nio.file.Path;
import java.time.InstantSource;
import java.util.Objects;
import picocli.CommandLine.Option;

/** Where the database is. */
final class DataOption {
  @Option(
      names = "--data",
      paramLabel = "DIR",
      description = "The database's folder. Default: the variable LULL_DATA, or data")
  private Path data = Path.of(Objects.requireNonNullElse(System.getenv("LULL_DATA"), "data"));

  DataFolder open() {
    return new DataFolder(data);
  }

  /** They need no lock, and so can be changed while the daemon runs. */
  Accounts accounts() {
    return new Accounts(data, InstantSource.system());
  }
}
