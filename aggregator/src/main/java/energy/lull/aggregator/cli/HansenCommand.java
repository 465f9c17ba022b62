package energy.lull.aggregator.cli;

import energy.lull.aggregator.study.hansen.DayStudy;
import energy.lull.aggregator.study.hansen.Scenario;
import energy.lull.aggregator.study.report.Findings;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "hansen", description = "Incentive prices for thousands of homes on one day.")
final class HansenCommand extends StudyCommand {
  @Option(names = "--homes", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}")
  private int homes = 5555;

  @Mixin private final ScenarioOptions options = new ScenarioOptions();

  @Option(names = "--all", description = "Runs all twelve cases of tariff and α.")
  private boolean all;

  @Option(
      names = "--baseline",
      description = "Also runs the paper's Genitor search, which takes minutes.")
  private boolean baseline;

  HansenCommand() {
    super("hansen");
  }

  @Override
  Findings run(Consumer<String> progress) {
    Scenario scenario = options.of(homes, seed);
    return DayStudy.run(
        all
            ? Stream.concat(Stream.of(scenario), scenario.everyCase().stream()).distinct().toList()
            : List.of(scenario),
        market.read(),
        baseline,
        progress);
  }
}
