package energy.lull.aggregator.cli;

import energy.lull.aggregator.study.feeder.FeederStudy;
import energy.lull.aggregator.study.report.Findings;
import java.util.function.Consumer;
import picocli.CommandLine.Command;

@Command(
    name = "vivekananthan",
    description = "Relieves an overloaded transformer and its feeders, and pays the homes rebates.")
final class VivekananthanCommand extends StudyCommand {
  VivekananthanCommand() {
    super("vivekananthan");
  }

  @Override
  Findings run(Consumer<String> progress) {
    return FeederStudy.run(market.read(), seed, progress);
  }
}
