package energy.lull.aggregator.cli;

import energy.lull.aggregator.study.report.Findings;
import energy.lull.aggregator.study.shen.ShenStudy;
import java.util.function.Consumer;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "shen",
    description = "Prices three contracts between profit and the customers' welfare.")
final class ShenCommand extends StudyCommand {
  @Option(
      names = "--generations",
      paramLabel = "N",
      description = "How long NSGA-II searches each front. Default: ${DEFAULT-VALUE}")
  private int generations = 600;

  ShenCommand() {
    super("shen");
  }

  @Override
  Findings run(Consumer<String> progress) {
    return ShenStudy.run(
        market.read(), within("--generations", generations, 1, 100_000), seed, progress);
  }
}
