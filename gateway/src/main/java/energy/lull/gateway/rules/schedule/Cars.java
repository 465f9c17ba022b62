package energy.lull.gateway.rules.schedule;

import java.time.Duration;
import java.util.Set;

/**
 * What the plan has to know of the charges whose chargers measure. Each set holds ids of jobs.
 *
 * @param untried the car has yet to show how fast it charges
 * @param full the car takes no more, so nothing is planned for it
 */
public record Cars(Set<String> measured, Set<String> untried, Set<String> full) {
  public static final Cars NONE = new Cars(Set.of(), Set.of(), Set.of());

  /** Charging for so long shows what a car takes. */
  public static final Duration TRIAL = Duration.ofMinutes(2);

  /** With no more than this to go, a charge is finished rather than paused. */
  public static final Duration LAST_STRETCH = Duration.ofMinutes(3);
}
