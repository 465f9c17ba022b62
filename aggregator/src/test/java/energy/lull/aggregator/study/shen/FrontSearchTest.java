package energy.lull.aggregator.study.shen;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class FrontSearchTest {
  private static final Customers TWO_TYPES =
      new Customers(List.of(Customers.type(10, 100)), List.of(Customers.type(6, 120)));

  @Test
  void the_front_of_one_hour_and_its_fair_point_match_a_brute_force() {
    List<Gains> exact = bruteForceFront();
    Front front = new FrontSearch(List.of(new Call(0, 150, 45, 45)), TWO_TYPES).run(200, 1);
    Gains mostProfit = exact.get(0);
    Gains mostWelfare = exact.get(exact.size() - 1);
    double profitRange = mostProfit.profit() - mostWelfare.profit();
    double welfareRange = mostWelfare.welfare() - mostProfit.welfare();
    double slack = 0.03 * profitRange;
    assertThat(exact)
        .allMatch(
            best -> front.gains().stream().anyMatch(found -> nearlyAsGood(found, best, slack)));
    assertThat(front.gains())
        .allMatch(found -> exact.stream().anyMatch(best -> nearlyAsGood(best, found, slack)));
    Gains fair =
        Collections.max(
            exact,
            Comparator.comparingDouble(
                each ->
                    Math.min(
                        (each.profit() - mostWelfare.profit()) / profitRange,
                        (each.welfare() - mostProfit.welfare()) / welfareRange)));
    assertThat(front.fair().expected().profit()).isCloseTo(fair.profit(), within(slack));
    assertThat(front.fair().expected().welfare()).isCloseTo(fair.welfare(), within(slack));
  }

  @Test
  void charging_is_put_off_in_three_hours_at_most() {
    List<Call> calls = IntStream.range(0, 7).mapToObj(hour -> new Call(hour, 300, 50, 50)).toList();
    assertThat(new FrontSearch(calls, TWO_TYPES).run(10, 1).portfolios())
        .allSatisfy(
            each ->
                assertThat(each.trades())
                    .filteredOn(trade -> trade.terms().chargingMw() > 0)
                    .hasSizeBetween(1, 3));
  }

  private static boolean nearlyAsGood(Gains one, Gains other, double slack) {
    return one.profit() >= other.profit() - slack && one.welfare() >= other.welfare() - slack;
  }

  /** The paper's equations written out on a grid, by falling profit. */
  private static List<Gains> bruteForceFront() {
    List<Gains> all = new ArrayList<>();
    for (double curtail = 0; curtail <= 30; curtail += 0.25) {
      for (double shift = 0; shift <= 30; shift += 0.25) {
        for (int charging = 0; charging <= 85; charging += 17) {
          double curtailed = Math.max(0, 5 * (curtail - 10));
          double shifted = Math.max(0, 5 * (shift - 6));
          double promised = curtailed + shifted + charging;
          double missing = 0.1 * (curtailed + shifted);
          double bid = Math.min(150, promised);
          double paid = curtail * curtailed + shift * shifted + 17 * charging - 3 * missing;
          all.add(
              new Gains(
                  45 * bid - paid - 5 * Math.max(0, bid - promised + missing),
                  paid - 0.1 * 0.81 * (curtailed * curtailed + shifted * shifted)));
        }
      }
    }
    all.sort(Comparator.comparingDouble(Gains::profit).reversed());
    List<Gains> front = new ArrayList<>();
    for (Gains each : all) {
      if (front.isEmpty() || each.welfare() > front.get(front.size() - 1).welfare()) {
        front.add(each);
      }
    }
    return front;
  }
}
