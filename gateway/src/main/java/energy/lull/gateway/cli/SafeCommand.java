package energy.lull.gateway.cli;

import energy.lull.gateway.app.ConfigLock;
import energy.lull.gateway.app.Daemon;
import energy.lull.gateway.app.Machine;
import energy.lull.gateway.config.Config;
import energy.lull.gateway.persistence.Archive;
import energy.lull.gateway.persistence.DamagedDatabase;
import energy.lull.gateway.persistence.DataFolder;
import energy.lull.gateway.persistence.SqliteJournal;
import energy.lull.gateway.text.BadInput;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "safe",
    description = "Puts every device in its safe state, as after a crash, and exits.")
final class SafeCommand extends Subcommand {
  @Mixin private final ConfigOption configFile = new ConfigOption();
  @Mixin private final DataOption data = new DataOption();

  @Override
  @SuppressWarnings("try") // The lock is held by the try block, and never read.
  public Integer call() throws IOException, InterruptedException {
    Config config = configFile.read();
    try (ConfigLock unused = new ConfigLock(configFile.file());
        DataFolder folder = data.open();
        SqliteJournal journal = journalIn(folder, config);
        Machine machine = machineFor(folder);
        Daemon daemon =
            new Daemon(config, journal, new Archive(folder.database(), false), machine)) {
      Map<String, String> unsafe = daemon.leave();
      tell(unsafe, err());
      return unsafe.isEmpty() ? 0 : 1;
    }
  }

  private static Machine machineFor(DataFolder folder) {
    Machine machine = Machine.real();
    machine.notes.keptIn(folder.deviceNotes());
    return machine;
  }

  static void tell(Map<String, String> unsafe, PrintWriter err) {
    unsafe.forEach((name, cause) -> err.println(name + " may not be in its safe state: " + cause));
    err.flush();
  }

  /**
   * The database tells what a person has switched off. It may be unusable, and even the cause of
   * the crash.
   */
  private SqliteJournal journalIn(DataFolder folder, Config config) {
    try {
      SqliteJournal journal =
          SqliteJournal.open(folder.database(), config.home().watchOnly()).readAhead();
      journal.adopt(config.identities(), config.priceOrigin());
      return journal;
    } catch (BadInput | DamagedDatabase e) {
      err().println(e.getMessage());
      return SqliteJournal.inMemory();
    }
  }
}
