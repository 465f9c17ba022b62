package energy.lull.gateway.rules.metering;

import energy.lull.gateway.model.job.Energy;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.job.Runs;
import energy.lull.gateway.model.tariff.Prices;
import energy.lull.gateway.model.time.Times;
import java.time.Duration;

/**
 * A job's line in the ledger.
 *
 * @param estimated whether it rests on prices that had not been published
 */
public record Booking(double kwh, Savings money, boolean estimated) {
  /** What a job costs if it draws these runs, beside the same work done from its usual start. */
  public static Booking of(Job job, Runs runs, Prices prices) {
    Runs usual = usualRuns(job, runs);
    double usualCost = Costs.of(usual, prices);
    Duration overrun = new Energy(runs.kwh() - usual.kwh()).timeAt(job.demand().peak());
    if (usual.kwh() > 0 && Times.isNegligible(overrun)) {
      // Runs are switched by the second, which is no reason to book a gain or a loss.
      usualCost *= runs.kwh() / usual.kwh();
    }
    return new Booking(
        runs.kwh(),
        Savings.of(Costs.of(runs, prices, job.deal()), usualCost),
        Costs.areEstimated(runs, prices) || Costs.areEstimated(usual, prices));
  }

  /** Doing less than was wanted is no saving, so the usual run does the same work as these runs. */
  public static Runs usualRuns(Job job, Runs runs) {
    return job.demand().usually(runs, job.spec().usualStart());
  }
}
