package energy.lull.gateway.cli;

import static java.util.Objects.requireNonNull;

import energy.lull.drivers.Wiring;
import energy.lull.gateway.config.Config;
import energy.lull.gateway.device.DeviceProbe;
import energy.lull.gateway.model.home.Equipment;
import energy.lull.gateway.text.BadInput;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "devices",
    description = "Lists each device with its reading and the reading's age. It switches nothing.",
    subcommands = {DeviceTestCommand.class, DiscoverCommand.class})
final class DevicesCommand extends Subcommand {
  @Option(
      names = "--wait",
      paramLabel = "SECONDS",
      description =
          "How long to listen for a device that cannot be asked. Default: ${DEFAULT-VALUE}")
  private int waitSeconds = 12;

  @Mixin private final ConfigOption configFile = new ConfigOption();

  @Override
  public Integer call() {
    if (waitSeconds < 0 || waitSeconds > 3600) {
      throw new BadInput("--wait must be from 0 to 3600");
    }
    Config config = config();
    List<CompletableFuture<DeviceProbe>> probes = new ArrayList<>();
    for (Equipment equipment : config.home().equipment()) {
      probes.add(
          probe(
              equipment.name(), requireNonNull(config.wirings().get(equipment.name())), equipment));
    }
    config.sensors().stream()
        .filter(sensor -> !sensor.wiring().equals(config.wirings().get(sensor.source())))
        .forEach(sensor -> probes.add(probe(sensor.source(), sensor.wiring(), null)));
    List<DeviceProbe> done = probes.stream().map(CompletableFuture::join).toList();
    done.forEach(probe -> probe.lines().forEach(out()::println));
    return done.stream().allMatch(DeviceProbe::isWell) ? 0 : 1;
  }

  Config config() {
    return configFile.read();
  }

  private CompletableFuture<DeviceProbe> probe(
      String name, Wiring wiring, @Nullable Equipment switched) {
    return CompletableFuture.supplyAsync(
        () -> DeviceProbe.at(name, wiring, switched, Duration.ofSeconds(waitSeconds)),
        task -> new Thread(task).start());
  }
}
