package energy.lull.gateway.cli;

import static java.util.Objects.requireNonNull;

import energy.lull.drivers.Wiring;
import energy.lull.gateway.config.Config;
import energy.lull.gateway.device.Trial;
import energy.lull.gateway.input.Spelling;
import energy.lull.gateway.model.home.Equipment;
import energy.lull.gateway.text.Message;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.ParentCommand;

@Command(
    name = "test",
    description = "Switches one appliance's device over and back, and says what is wrong.")
final class DeviceTestCommand extends Subcommand {
  @ParentCommand private DevicesCommand parent = new DevicesCommand();
  @Mixin private final ConfigOption configFile = new ConfigOption();

  @Parameters(paramLabel = "NAME", arity = "1..*", description = "The appliance.")
  private List<String> words = List.of();

  @Option(
      names = "--force",
      description = "Also cuts a load that is running, or presses a start button.")
  private boolean force;

  @Override
  public Integer call() throws InterruptedException {
    Config config = configFile.isGiven() ? configFile.read() : parent.config();
    Map<String, Equipment> all =
        config.home().equipment().stream().collect(Collectors.toMap(Equipment::name, each -> each));
    Equipment equipment =
        Commands.option(
            "NAME",
            String.join(" ", words),
            name -> Spelling.choose(name, all, Message.of("expected.appliance_in_config")));
    Wiring wiring = requireNonNull(config.wirings().get(equipment.name()));
    return new Trial(
                equipment,
                wiring,
                config.sensorsBeside(equipment.name()),
                "add --force",
                out()::println)
            .run(force)
        ? 0
        : 1;
  }
}
