package energy.lull.gateway.schedule;

import energy.lull.gateway.home.Job;
import energy.lull.gateway.home.Runs;
import energy.lull.gateway.ledger.Booking;
import org.jspecify.annotations.Nullable;

/**
 * A job as people see it.
 *
 * @param runs what it has drawn and, while it is open, what it is going to draw
 * @param warning what it will not get or did not get, if anything
 */
public record JobReport(
    Job job, Runs runs, Booking booking, String reason, @Nullable String warning) {
  /** The same report with a warning, unless it has one. */
  public JobReport warningOf(String risk) {
    return warning != null ? this : new JobReport(job, runs, booking, reason + "; " + risk, risk);
  }
}
