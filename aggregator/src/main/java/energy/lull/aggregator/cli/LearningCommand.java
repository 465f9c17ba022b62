package energy.lull.aggregator.cli;

import energy.lull.aggregator.study.hansen.MonthStudy;
import energy.lull.aggregator.study.report.Findings;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(name = "learning", description = "A month of learning each home's α from its answers.")
final class LearningCommand extends StudyCommand {
  @Option(names = "--homes", paramLabel = "N", description = "Default: ${DEFAULT-VALUE}")
  private int homes = 500;

  @Mixin private final ScenarioOptions options = new ScenarioOptions();

  LearningCommand() {
    super("learning");
  }

  @Override
  Findings run(Consumer<String> progress) {
    return MonthStudy.run(options.of(homes, seed), market.read(), progress);
  }
}
