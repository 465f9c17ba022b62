package energy.lull.gateway.plan.check;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lull.gateway.input.problem.ProblemReader;
import energy.lull.gateway.plan.Plan;
import energy.lull.gateway.plan.Problem;
import energy.lull.gateway.plan.Series;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ValidatorTest {
  private static final Problem PROBLEM =
      ProblemReader.read(
          """
      {"start": "2026-03-01T00:00:00Z", "slotMinutes": 60, "importPrice": [1, 1, 1, 1, 1, 1], "loads": [
        {"id": "washer", "kind": "cycle", "profileKw": [2, 1], "from": 0, "until": 5},
        {"id": "dryer", "kind": "cycle", "profileKw": [3], "from": 0, "until": 6, "after": "washer"},
        {"id": "pump", "kind": "runtime", "powerKw": 1, "slots": 4, "minOnSlots": 2, "minOffSlots": 2, "from": 0, "until": 6},
        {"id": "car", "kind": "energy", "energyKwh": 6, "minKw": 2, "maxKw": 4, "from": 0, "until": 6, "quietSlots": [3]}]}
      """);

  private static Series row(String digits) {
    return Series.of(digits.length(), slot -> digits.charAt(slot) - '0');
  }

  @ParameterizedTest
  @CsvSource({
    "car, 420000, ",
    "washer, 120000, does not follow its profile",
    "washer, 000021, does not follow its profile",
    "dryer, 030000, starts before washer has ended",
    "dryer, 000000, does not run",
    "pump, 111001, the run that ends at slot 6 is too short",
    "pump, 110110, the pause that ends at slot 3 is too short",
    "pump, 111110, runs for too long",
    "pump, 111000, runs for 180 of 240 minutes",
    "pump, 112100, is neither off nor within its power range",
    "car, 411000, is neither off nor within its power range",
    "car, 600000, is neither off nor within its power range",
    "car, 400200, runs outside its window",
    "car, 440000, gets too much",
    "car, 400000, gets 4.0 of 6.0 kWh",
    "car, 42, has no power for every slot"
  })
  void finds_each_kind_of_fault(String load, String digits, String fault) {
    Map<String, Series> rows =
        new HashMap<>(
            Map.of(
                "washer",
                row("210000"),
                "dryer",
                row("003000"),
                "pump",
                row("110011"),
                "car",
                row("330000")));
    rows.put(load, row(digits));

    List<String> faults = Validator.faults(PROBLEM, new Plan(0, rows, List.of()));

    if (fault == null) {
      assertThat(faults).isEmpty();
    } else {
      assertThat(faults).anyMatch(found -> found.startsWith(load + ": " + fault));
    }
  }
}
