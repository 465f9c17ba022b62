package energy.lull.aggregator.cli;

import energy.lull.aggregator.study.khan.KhanStudy;
import energy.lull.aggregator.study.report.Findings;
import java.util.function.Consumer;
import picocli.CommandLine.Command;

@Command(
    name = "khan",
    description = "Bills homes, with and without a planner, at prices that follow demand.")
final class KhanCommand extends StudyCommand {
  KhanCommand() {
    super("khan");
  }

  @Override
  Findings run(Consumer<String> progress) {
    return KhanStudy.run(market.read(), seed, progress);
  }
}
