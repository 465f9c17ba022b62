package energy.lull.aggregator.study.khan;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lull.gateway.plan.Series;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SmartHomeTest {
  private static final SmartHome HOME = SmartHome.under(Tariff.linear(AverageDemand.kwh()));

  @Test
  void planning_alone_keeps_the_energy_of_table_11() {
    double usualKwh = SmartHome.usual(Device.HOUSEHOLD, 0).kwh();
    // The table's watts times its hours a month.
    assertThat(usualKwh).isCloseTo(2016.5, within(1.0));
    assertThat(HOME.planned(SetBack.NONE).kwh()).isCloseTo(usualKwh, within(1e-6));
  }

  @Test
  void the_dishwasher_starts_a_period_before_that_of_table_12_which_is_a_little_cheaper() {
    Series planned = chore("dishwasher").workdayKwh();
    Series table12 = HalfHours.of(period -> period == 0 ? 0 : planned.get(period - 1));

    assertThat(running(table12)).containsExactly(9, 10);
    assertThat(HalfHours.cost(planned, HOME.tariff().billed()))
        .isLessThan(HalfHours.cost(table12, HOME.tariff().billed()));
  }

  @Test
  void laundry_waits_for_the_weekend_and_is_washed_before_it_is_dried() {
    assertThat(running(chore("dryer").workdayKwh())).isEmpty();
    assertThat(running(chore("washer").weekendKwh())).containsExactly(16, 17, 18, 19, 20);
    assertThat(running(chore("dryer").weekendKwh())).containsExactly(21, 22, 23, 24, 25);
  }

  @Test
  void a_set_back_while_away_lowers_the_heaters_for_nine_hours_of_each_workday() {
    double heatersKw = (3.4 * 14 + 4.5 * 5.93) / 48;
    assertThat(HOME.planned(SetBack.NONE).kwh() - HOME.planned(new SetBack(0, 25)).kwh())
        .isCloseTo(0.25 * heatersKw * 9 * 22, within(1e-6));
  }

  private static Month chore(String name) {
    return HOME.planned(
        Device.HOUSEHOLD.stream().filter(device -> device.name().equals(name)).toList(),
        0,
        SetBack.NONE);
  }

  private static List<Integer> running(Series kwh) {
    return IntStream.range(0, kwh.size()).filter(period -> kwh.get(period) > 0).boxed().toList();
  }
}
