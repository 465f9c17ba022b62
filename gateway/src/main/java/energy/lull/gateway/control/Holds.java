package energy.lull.gateway.control;

import energy.lull.drivers.Power;
import energy.lull.gateway.home.Times;
import energy.lull.gateway.schedule.Timetable;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** When a change in what a guard holds back calls for a new plan. */
final class Holds {
  private Holds() {}

  /**
   * A load that is let go only because a fresh plan no longer wants it is no news to that plan. One
   * plan could otherwise ask for the load and the next give it up, without end.
   */
  static boolean callForPlan(
      Set<String> before,
      Set<String> after,
      Map<String, Power> wanted,
      @Nullable Timetable timetable,
      Instant now) {
    boolean fresh =
        timetable != null && Times.isNegligible(Duration.between(timetable.madeAt(), now).abs());
    return !before.containsAll(after)
        || before.stream()
            .filter(name -> !after.contains(name))
            .anyMatch(name -> !fresh || wanted.getOrDefault(name, Power.ZERO).watts() > 0);
  }
}
