package energy.lull.gateway.control;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lull.drivers.Power;
import energy.lull.gateway.testing.Story;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class HoldsTest {
  @RegisterExtension final Story story = new Story();

  @ParameterizedTest
  @CsvSource({
    "false, true,  4140, 12:00, true",
    "true,  true,  4140, 12:00, false",
    "true,  false, 4140, 12:00, true",
    "true,  false, 0,    12:00, false",
    "true,  false, 0,    12:10, true"
  })
  void a_change_calls_for_a_plan_unless_a_fresh_plan_has_caused_it(
      boolean wasHeld, boolean isHeld, double wantedWatts, String time, boolean replans) {
    story.home("car: {device: virtual}").price("00:00", "+2 00:00", 0.3).startAt("12:00");

    assertThat(
            Holds.callForPlan(
                wasHeld ? Set.of("car") : Set.of(),
                isHeld ? Set.of("car") : Set.of(),
                Map.of("car", new Power(wantedWatts)),
                story.snapshot().timetable(),
                story.at(time)))
        .isEqualTo(replans);
  }
}
