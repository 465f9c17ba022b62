package energy.lull.aggregator.pricing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lull.gateway.rules.dr.Alpha;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BeliefTest {
  private static Belief afterAnswers(Belief first, double alpha, int offers) {
    Belief belief = first;
    for (int offer = 0; offer < offers; offer++) {
      belief = belief.after(belief.guess(), belief.guess() <= alpha);
    }
    return belief;
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.2, 0.55, 0.75, 0.9, 1})
  void ten_answers_bring_the_guess_just_under_alpha(double alpha) {
    assertThat(afterAnswers(Belief.NONE, alpha, 10).guess()).isBetween(alpha - 0.04, alpha);
  }

  @Test
  void it_follows_an_owner_who_asks_for_more_than_before() {
    Belief settled = afterAnswers(Belief.NONE, 0.9, 10);

    assertThat(afterAnswers(settled, 0.6, 12).guess()).isBetween(0.55, 0.62);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.08, -0.08})
  void a_share_is_the_alpha_at_which_a_price_is_just_taken(double usualPerKwh) {
    assertThat(Belief.share(usualPerKwh, Alpha.highestCost(0.7, usualPerKwh)))
        .isCloseTo(0.7, within(1e-12));
  }
}
