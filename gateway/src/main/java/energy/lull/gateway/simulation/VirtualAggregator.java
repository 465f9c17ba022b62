package energy.lull.gateway.simulation;

import energy.lull.gateway.control.port.Inbox;
import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.job.JobState;
import energy.lull.gateway.model.tariff.Price;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.rules.dr.Offer;
import energy.lull.gateway.rules.schedule.JobReport;
import java.time.Duration;
import java.time.Instant;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;

/**
 * Makes one offer for each waiting cycle, some hours before it would start. Like a real aggregator
 * it does not know α, so some of its offers are good enough and some are not.
 */
public final class VirtualAggregator implements Simulation.Actor {
  private static final Duration NOTICE = Duration.ofHours(3);

  private final Random random = new Random(1);
  private final Set<String> offered = new HashSet<>();

  @Override
  public void act(Instant now, Snapshot seen, Inbox inbox) {
    offered.removeIf(id -> seen.job(id).isEmpty());
    for (JobReport report : seen.jobs()) {
      Job job = report.job();
      boolean waiting = job.state() == JobState.PLANNED && !job.isInterruptible();
      boolean soon =
          report
              .runs()
              .start()
              .filter(start -> start.isAfter(now) && start.isBefore(now.plus(NOTICE)))
              .isPresent();
      if (waiting && soon && offered.add(job.id())) {
        // The answer shows in the snapshot, which is all that this aggregator goes by.
        var unused = inbox.offer(offer(report, seen, now));
      }
    }
  }

  /** A start up to an hour from the home's own, at 10% to 160% of the market's price then. */
  private Offer offer(JobReport report, Snapshot seen, Instant now) {
    Job job = report.job();
    Instant wanted =
        report
            .runs()
            .start()
            .orElseThrow()
            .plus(Quarters.LENGTH.multipliedBy(random.nextInt(-4, 5)));
    Instant latest = job.window().doneBy().minus(job.demand().duration());
    Instant start =
        Times.earlier(
            latest, Times.later(wanted, Times.later(Quarters.next(now), job.window().notBefore())));
    double energy =
        seen.prices().stream()
            .filter(price -> price.end().isAfter(start))
            .findFirst()
            .map(Price::energy)
            .orElse(0.0);
    double price = energy + Math.max(0.05, Math.abs(energy)) * random.nextDouble(-0.9, 0.6);
    return new Offer("virtual-" + job.id(), job.id(), start, Math.rint(price * 1e3) / 1e3);
  }
}
