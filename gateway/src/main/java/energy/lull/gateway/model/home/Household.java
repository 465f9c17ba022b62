package energy.lull.gateway.model.home;

import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.job.JobSpec;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.model.time.Window;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/**
 * The household's temporary settings: an away period, and boosts.
 *
 * @param awayUntil in the past while they are at home
 * @param boostedUntil by the name of a tank or room
 */
public record Household(Instant awayUntil, Map<String, Instant> boostedUntil) {
  public static final Household AS_USUAL = new Household(Instant.EPOCH, Map.of());

  public Household {
    boostedUntil = Map.copyOf(boostedUntil);
  }

  public boolean isAwayAt(Instant time) {
    return time.isBefore(awayUntil);
  }

  public boolean isBoosted(String name, Instant time) {
    return time.isBefore(boostedUntil.getOrDefault(name, Instant.MIN));
  }

  /**
   * The job with its window opening no earlier than the household's return, or empty if it then no
   * longer fits. A job that needs nobody, such as a pump's, is unaffected.
   */
  public Optional<Job> allowing(Job job) {
    if (!job.demand().needsSomeoneHome() || !isAwayAt(job.window().notBefore())) {
      return Optional.of(job);
    }
    JobSpec spec = job.spec();
    return Optional.of(
            job.with(
                new JobSpec(
                    spec.demand(),
                    new Window(awayUntil, spec.window().doneBy()),
                    Times.later(awayUntil, spec.usualStart()),
                    spec.alpha(),
                    spec.asked(),
                    spec.madeAt())))
        .filter(any -> !awayUntil.plus(job.demand().duration()).isAfter(spec.window().doneBy()));
  }

  public Household away(Instant until) {
    return new Household(until, boostedUntil);
  }

  public Household boosting(String name, Instant until) {
    Map<String, Instant> next = new HashMap<>(boostedUntil);
    next.put(name, until);
    return new Household(awayUntil, next);
  }
}
