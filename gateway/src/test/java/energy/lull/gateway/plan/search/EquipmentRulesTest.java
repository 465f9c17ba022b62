package energy.lull.gateway.plan.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lull.gateway.input.problem.ProblemReader;
import energy.lull.gateway.plan.Plan;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Each rule of an inverter, a wallbox or a heat pump, on a problem whose cheapest plan was worked
 * out apart.
 */
class EquipmentRulesTest {
  private static final String BATTERY =
      "{'id': 'b', 'kind': 'battery', 'minKwh': 0, 'maxKwh': 4, 'endKwh': 0, 'chargeKw': 4, 'dischargeKw': 4, 'efficiency': 1, 'wearPerKwh': 0, ";
  private static final String CAR =
      "{'id': 'c', 'kind': 'energy', 'minKw': 1, 'maxKw': 6, 'from': 0, 'until': 3, ";
  private static final String HEATER =
      "'kind': 'thermal', 'powerKw': 2, 'cop': 1, 'capacityKwhPerK': 1, 'lossKwPerK': 0, 'ambientC': 0, 'startC': 20, 'minC': 20, 'maxC': 30, 'endC': 21";
  private static final String SPILL = "{'id': 's', 'kind': 'curtailment'}";

  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "export limit | 'exportPrice': 0.1, 'solarKw': [5, 0, 0], 'exportLimitKw': 3 | "
            + SPILL
            + " | -0.3",
        "negative feed-in | 'exportPrice': -0.1, 'solarKw': [5, 0, 0] | " + SPILL + " | 0",
        "grid charging | 'baseLoadKw': [0, 0, 4] | " + BATTERY + "'startKwh': 0} | 0.4",
        "no grid charging | 'baseLoadKw': [0, 0, 4] | "
            + BATTERY
            + "'startKwh': 0, 'chargesFromGrid': false} | 1.2",
        "no selling | 'exportPrice': 0.05 | " + BATTERY + "'startKwh': 4, 'feedsGrid': false} | 0",
        "shared inverter | 'exportPrice': [0, 0, 0.05], 'solarKw': [0, 0, 3] | "
            + SPILL
            + ", "
            + BATTERY
            + "'startKwh': 4, 'inverterKw': 5} | -0.25",
        "end worth | 'exportPrice': 0 | "
            + BATTERY
            + "'startKwh': 0, 'endWorthPerKwh': 0.15} | -0.2",
        "phase gap | 'importLimitKw': [9, 3.5, 9] | "
            + CAR
            + "'energyKwh': 5, 'gapKw': [3, 4]} | 0.7",
        "goal | 'exportPrice': 0 | "
            + CAR
            + "'energyKwh': 5, 'goals': [{'until': 1, 'kwh': 2}]} | 0.7",
        "extra energy | 'exportPrice': 0 | "
            + CAR
            + "'energyKwh': 2, 'extraKwh': 9, 'extraWorthPerKwh': 0.15} | 0",
        "start cost | 'exportPrice': 0 | " + CAR + "'energyKwh': 2, 'startCost': 0.5} | 0.7",
        "modulation | 'exportPrice': 0 | {'id': 'r', 'minKw': 0.5, " + HEATER + "} | 0.1",
        "tank or rooms | 'exclusive': [['r', 't']] | {'id': 'r', "
            + HEATER
            + "}, {'id': 't', "
            + HEATER
            + "} | 0.6",
        "three highest hours | 'peak': {'pricePerKw': 0.15, 'alreadyKw': 2, 'highestKw': [2, 2, 2]} | "
            + CAR
            + "'energyKwh': 6} | 0.8"
      })
  void costs(String rule, String grid, String loads, double cost) {
    Plan plan =
        Planner.plan(
            ProblemReader.read(
                ("{'start': '2026-03-01T00:00:00Z', 'slotMinutes': 60, 'importPrice': [0.2, 0.1, 0.3], "
                        + grid
                        + ", 'loads': ["
                        + loads
                        + "]}")
                    .replace('\'', '"')));

    assertThat(plan.unmet()).isEmpty();
    assertThat(plan.cost()).isCloseTo(cost, within(0.002));
  }
}
