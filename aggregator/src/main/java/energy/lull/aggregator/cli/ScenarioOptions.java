package energy.lull.aggregator.cli;

import energy.lull.aggregator.study.hansen.Alphas;
import energy.lull.aggregator.study.hansen.Retail;
import energy.lull.aggregator.study.hansen.Scenario;
import picocli.CommandLine.Option;

/** The homes of Hansen's studies. */
final class ScenarioOptions {
  @Option(
      names = "--tariff",
      paramLabel = "rtp|tou|flat",
      description = "What homes pay without an offer. Default: rtp")
  private Retail retail = Retail.RTP;

  @Option(
      names = "--alpha",
      paramLabel = "constant|gaussian|cvb|one",
      description = "How α is spread. Default: cvb")
  private Alphas alphas = Alphas.CVB;

  @Option(
      names = "--own-plans",
      description = "Homes also veto an offer that their own plan beats, as a gateway does.")
  private boolean ownPlans;

  Scenario of(int homes, long seed) {
    return new Scenario(
        StudyCommand.within("--homes", homes, 1, 1_000_000), retail, alphas, ownPlans, seed);
  }
}
