package energy.lull.aggregator.study.hansen;

import java.util.List;
import java.util.stream.Stream;

/**
 * One cell of the paper's tables.
 *
 * @param ownPlans whether homes also veto what their own plan beats, as a gateway does and the
 *     paper's do not
 */
public record Scenario(int homes, Retail retail, Alphas alphas, boolean ownPlans, long seed) {
  /** The paper's twelve cases. */
  public List<Scenario> everyCase() {
    return Stream.of(Alphas.values())
        .flatMap(
            spread ->
                Stream.of(Retail.values())
                    .map(tariff -> new Scenario(homes, tariff, spread, ownPlans, seed)))
        .toList();
  }

  Town town() {
    return new Town(homes, alphas, seed);
  }

  String name() {
    return retail.words + ", " + alphas.words + (ownPlans ? ", own plans" : "");
  }
}
