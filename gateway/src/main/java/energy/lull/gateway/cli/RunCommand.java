package energy.lull.gateway.cli;

import energy.lull.gateway.app.ConfigLock;
import energy.lull.gateway.app.Daemon;
import energy.lull.gateway.app.Lifetime;
import energy.lull.gateway.app.Machine;
import energy.lull.gateway.app.Serving;
import energy.lull.gateway.app.Supervisor;
import energy.lull.gateway.config.ConfigFile;
import energy.lull.gateway.config.WebSettings;
import energy.lull.gateway.persistence.DataFolder;
import energy.lull.gateway.web.auth.Accounts;
import energy.lull.gateway.web.server.AuthFilter;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.util.Optional;
import java.util.function.Supplier;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
    name = "run",
    description =
        "Controls the home, and serves its page. Without a config file, the page leads through set-up.")
final class RunCommand extends Subcommand {
  /** The exit status of a stop at which some device did not reach its safe state. */
  private static final int NOT_ALL_SAFE = 3;

  @Mixin private final ConfigOption configFile = new ConfigOption();
  @Mixin private final ListenOptions listen = new ListenOptions();
  @Mixin private final DataOption data = new DataOption();

  private final Supplier<Machine> machines;
  private boolean greeted;

  RunCommand() {
    this(Machine::real);
  }

  RunCommand(Supplier<Machine> machines) {
    this.machines = machines;
  }

  @Override
  @SuppressWarnings("try") // The lock is held by the try block, and never read.
  public Integer call() throws IOException, InterruptedException {
    // A real home's switchings belong in the log; a simulated one's would flood it.
    System.setProperty("org.slf4j.simpleLogger.log.devices", "info");
    InetSocketAddress address = listen.address("0.0.0.0");
    ConfigFile file = new ConfigFile(configFile.file());
    try (Lifetime lifetime = new Lifetime();
        DataFolder folder = data.open();
        ConfigLock unused = new ConfigLock(configFile.file());
        Machine machine = machines.get()) {
      machine.notes.keptIn(folder.deviceNotes());
      machine.alerter.rememberIn(folder.sentAlerts(), machine.clock.instant());
      Accounts accounts = data.accounts();
      Optional<String> code = accounts.code();
      Supervisor supervisor =
          new Supervisor(
              file,
              folder,
              (config, journal, archive) -> new Daemon(config, journal, archive, machine),
              false);
      WebSettings web = file.config().map(config -> config.links().web()).orElse(WebSettings.PLAIN);
      try (Serving serving =
          new Serving(
              supervisor, new AuthFilter(accounts, machine.clock), web, address, machine.clock)) {
        supervisor.run(
            lifetime::isOver,
            () -> greet(file, serving.url(), address, code),
            machine.watchdog::feed);
      }
      SafeCommand.tell(machine.unsafe, err());
      return lifetime.endWith(machine.unsafe.isEmpty() ? 0 : NOT_ALL_SAFE);
    }
  }

  private void greet(
      ConfigFile file, String url, InetSocketAddress address, Optional<String> code) {
    if (!greeted) {
      greeted = true;
      String verb =
          file.config()
              .map(
                  config ->
                      config.home().watchOnly() ? "watching, and switches nothing," : "running")
              .orElse("waiting to be set up");
      out()
          .println(
              "Lull is "
                  + verb
                  + " at "
                  + url
                  + (address.getAddress().isAnyLocalAddress()
                      ? " and at this machine's other addresses"
                      : ""));
      code.ifPresent(
          letters ->
              out().println("To choose a password, give the page this one-time code: " + letters));
    }
  }
}
