package energy.lull.gateway.rules.schedule;

import energy.lull.gateway.model.job.Demand;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.job.Runs;
import energy.lull.gateway.model.tariff.Prices;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.plan.Plan;
import energy.lull.gateway.plan.Problem;
import energy.lull.gateway.plan.check.Validator;
import energy.lull.gateway.rules.metering.Costs;
import energy.lull.gateway.text.Message;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * A plan in clock time.
 *
 * @param runs what each job is to draw from {@code madeAt} on
 * @param notes what other loads or the sun have to do with a job's time
 * @param storages by name
 * @param brokenDeals the jobs that cannot start when their deal says
 * @param delays how far past their deadlines jobs may run in the next plan
 * @param leewayKw by a limit's id, how far it gives way to a deadline or to comfort
 * @param needsMoreTime whether a delay has just grown, so that the next plan can serve a job better
 */
public record Timetable(
    Instant madeAt,
    Problem problem,
    Plan plan,
    Map<String, Runs> runs,
    Map<String, Message> notes,
    Map<String, StoragePlan> storages,
    Set<String> brokenDeals,
    Map<String, Duration> delays,
    Map<String, Double> leewayKw,
    boolean needsMoreTime,
    Duration solveTime) {
  public Timetable solvedIn(Duration time) {
    return new Timetable(
        madeAt,
        problem,
        plan,
        runs,
        notes,
        storages,
        brokenDeals,
        delays,
        leewayKw,
        needsMoreTime,
        time);
  }

  public Timetable without(Job job) {
    Map<String, Runs> others = new HashMap<>(runs);
    others.remove(job.id());
    return new Timetable(
        madeAt,
        problem,
        plan,
        Map.copyOf(others),
        notes,
        storages,
        brokenDeals,
        delays,
        leewayKw,
        needsMoreTime,
        solveTime);
  }

  public Runs of(Job job) {
    return runs.getOrDefault(job.id(), Runs.NONE);
  }

  /**
   * The same, but a measured charge that has fallen behind runs longer at the end, as it will in
   * the next plan.
   */
  public Runs caughtUp(Job job, Instant now) {
    Runs planned = of(job);
    if (!job.isMeasuredCharge() || planned.isEmpty() || !plan.meets(job.id())) {
      return planned;
    }
    Demand left = job.remaining(now);
    Runs ahead = planned.from(now).upTo(left.energy());
    return ahead.plus(left.remainingAfter(ahead).unbrokenFrom(ahead.end().orElse(now)));
  }

  /** Whether the job gets all that it needs, in time and as promised. */
  public boolean serves(Job job) {
    boolean inTime =
        of(job)
            .end()
            .map(end -> Times.isNegligible(Duration.between(job.window().doneBy(), end)))
            .orElse(true);
    return inTime && plan.meets(job.id()) && !brokenDeals.contains(job.id());
  }

  /** Whether every limit holds, also against what is running or promised. */
  public boolean keepsLimits() {
    return Validator.keepsLimits(problem, plan);
  }

  /** What the home pays, with the deals that these jobs have in place of the tariff. */
  public double cost(List<Job> jobs, Prices prices) {
    return plan.cost()
        + jobs.stream()
            .mapToDouble(job -> Costs.of(of(job), prices, job.deal()) - Costs.of(of(job), prices))
            .sum();
  }

  /** Whether a limit is exceeded by more than in another timetable. */
  public boolean yieldsMoreThan(Timetable other) {
    return leewayKw.entrySet().stream()
        .anyMatch(each -> each.getValue() > other.leewayKw.getOrDefault(each.getKey(), 0.0));
  }
}
