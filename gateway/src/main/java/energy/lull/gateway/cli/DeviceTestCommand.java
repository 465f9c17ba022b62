package energy.lull.gateway.cli;

import static java.util.Objects.requireNonNull;

import energy.lull.drivers.Wiring;
import energy.lull.gateway.config.Config;
import energy.lull.gateway.device.DeviceNotes;
import energy.lull.gateway.device.GuidedTrial;
import energy.lull.gateway.device.Observer;
import energy.lull.gateway.device.Trial;
import energy.lull.gateway.input.Spelling;
import energy.lull.gateway.model.home.Battery;
import energy.lull.gateway.model.home.Equipment;
import energy.lull.gateway.model.home.Generation;
import energy.lull.gateway.model.home.Site;
import energy.lull.gateway.persistence.DataFolder;
import energy.lull.gateway.text.Message;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "test",
    description =
        "Switches one appliance's device over and back, and says what is wrong. For a battery or a solar meter's inverter, it tries each mode.")
final class DeviceTestCommand extends Subcommand {
  @ParentCommand private DevicesCommand parent = new DevicesCommand();
  @Mixin private final ConfigOption configFile = new ConfigOption();

  @Mixin private final DataOption data = new DataOption();

  @Parameters(paramLabel = "NAME", arity = "1..*", description = "The appliance, or 'solar meter'.")
  private List<String> words = List.of();

  @Option(
      names = "--force",
      description = "Also cuts a load that is running, or presses a start button.")
  private boolean force;

  private static final class RealTime implements Observer.Pace {
    @Override
    public Instant instant() {
      return Instant.now();
    }

    @Override
    public void sleep(Duration time) throws InterruptedException {
      Thread.sleep(time.toMillis());
    }
  }

  @Override
  public Integer call() throws IOException, InterruptedException {
    Config config = configFile.isGiven() ? configFile.read() : parent.config();
    Map<String, String> all = new HashMap<>();
    config.home().site().generation().limiters().stream()
        .map(Generation.Limiter::source)
        .filter(source -> config.hardware().sensorOf(source).isPresent())
        .forEach(source -> all.put(source, source));
    config.home().equipment().forEach(each -> all.put(each.name(), each.name()));
    String name =
        Commands.option(
            "NAME",
            String.join(" ", words),
            typed -> Spelling.choose(typed, all, Message.of("expected.appliance_in_config")));
    return test(name, config) ? 0 : 1;
  }

  private boolean test(String name, Config config) throws IOException, InterruptedException {
    Consumer<String> say =
        line -> {
          out().println(line);
          out().flush();
        };
    Equipment equipment = config.home().named(name).orElse(null);
    if (equipment == null) {
      return guided(
          GuidedTrial.ofLimit(
              name,
              config.hardware().sensorOf(name).orElseThrow(),
              config.hardware().sensorOf(Site.GRID_METER).orElseThrow(),
              new RealTime(),
              say));
    }
    Wiring wiring = requireNonNull(config.wirings().get(name));
    Battery battery =
        config.home().batteries().stream().filter(equipment::equals).findFirst().orElse(null);
    if (battery != null && wiring.is(Wiring.Trait.HOLDS) && !wiring.is(Wiring.Trait.VIRTUAL)) {
      return guided(GuidedTrial.of(battery, wiring, new RealTime(), say));
    }
    return new Trial(equipment, wiring, config.sensorsBeside(name), "add --force", say).run(force);
  }

  /**
   * It holds the data folder, since a running Lull would get in the way. Ctrl-C waits until the
   * settings are back.
   */
  private boolean guided(GuidedTrial trial) throws IOException {
    Thread testing = Thread.currentThread();
    CompletableFuture<Boolean> over = new CompletableFuture<>();
    Thread onCtrlC =
        new Thread(
            () -> {
              if (!over.isDone()) {
                testing.interrupt();
                over.join();
              }
            });
    Runtime.getRuntime().addShutdownHook(onCtrlC);
    try (DataFolder folder = data.open()) {
      return trial.run(new DeviceNotes(InstantSource.system()).keptIn(folder.deviceNotes()));
    } finally {
      over.complete(true);
    }
  }
}
