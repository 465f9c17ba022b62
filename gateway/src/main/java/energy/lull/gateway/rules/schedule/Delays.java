package energy.lull.gateway.rules.schedule;

import static java.util.Objects.requireNonNull;

import energy.lull.gateway.model.job.Demand;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.job.Runs;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.model.time.Times;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * How far past their deadlines jobs may run, because a limit left them no room before. A delay
 * grows by about what is missing, and no more: the planner would use any slack to chase a cheaper
 * hour.
 */
final class Delays {
  private static final Duration LONGEST = Duration.ofHours(16);

  private final Map<String, Duration> granted = new HashMap<>();
  private final Map<String, Demand> left = new HashMap<>();

  Delays(List<Job> jobs, Situation situation) {
    for (Job job : jobs) {
      granted.put(job.id(), situation.delayOf(job));
      if (!job.demand().expiresAtDeadline()) {
        left.put(job.id(), job.remaining(situation.now()));
      }
    }
  }

  Map<String, Duration> granted() {
    return Map.copyOf(granted);
  }

  /** The delays for the plan after one that has these runs. */
  Map<String, Duration> after(Map<String, Runs> runs) {
    Map<String, Duration> next = new HashMap<>(granted);
    left.forEach(
        (id, demand) -> {
          Duration delay = requireNonNull(granted.get(id));
          Duration missing = demand.remainingAfter(requireNonNull(runs.get(id))).duration();
          if (!Times.isNegligible(missing) && delay.compareTo(LONGEST) < 0) {
            // A cycle is missing as a whole, though a quarter hour more may be all that it needs.
            Duration step = demand.isInterruptible() ? missing : delay.dividedBy(4);
            next.put(
                id,
                delay.plus(
                    Quarters.LENGTH.multipliedBy(Math.max(1, step.dividedBy(Quarters.LENGTH)))));
          }
        });
    return Map.copyOf(next);
  }
}
