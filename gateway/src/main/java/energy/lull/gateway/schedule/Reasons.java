package energy.lull.gateway.schedule;

import energy.lull.gateway.home.Charge;
import energy.lull.gateway.home.Cycle;
import energy.lull.gateway.home.Demand;
import energy.lull.gateway.home.Home;
import energy.lull.gateway.home.Job;
import energy.lull.gateway.home.JobState;
import energy.lull.gateway.home.Runs;
import energy.lull.gateway.home.Times;
import energy.lull.gateway.home.Words;
import energy.lull.gateway.ledger.Booking;
import energy.lull.gateway.price.Prices;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Says why a job runs when it does, in money. */
public record Reasons(Home home, Prices prices) {
  /** The report on a job that is over. */
  public JobReport closed(Job job) {
    return report(job, job.demand().drawn(job.progress().past()), true, null);
  }

  /** The report on an open job; {@code note} says what else bears on its time. */
  public JobReport open(Job job, Runs planned, @Nullable String note, Instant now) {
    Runs ran = job.ran(now);
    Runs ahead = job.state() == JobState.PLANNED ? planned : planned.from(now);
    boolean cycleRuns = job.state() == JobState.RUNNING && job.demand() instanceof Cycle;
    return report(
        job,
        ran.plus(cycleRuns ? job.remaining(now).unbrokenFrom(now) : ahead),
        !ran.isEmpty(),
        note);
  }

  private JobReport report(Job job, Runs runs, boolean begun, @Nullable String note) {
    String aside = note == null ? "" : "; " + note;
    Booking booking = Booking.of(job, runs, prices);
    String warning = job.state() == JobState.SKIPPED ? null : warning(job, runs);
    if (runs.isEmpty()) {
      return new JobReport(
          job, runs, booking, warning == null ? "called off" : warning + aside, warning);
    }
    String reason =
        (begun ? "started " : "starts ")
            + when(job, runs)
            + money(job, runs, booking, note == null && warning == null)
            + aside
            + (warning == null ? "" : "; " + warning);
    return new JobReport(
        job,
        runs,
        booking,
        job.state() == JobState.SKIPPED ? reason + "; called off" : reason,
        warning);
  }

  private String when(Job job, Runs runs) {
    Words words = home.words();

    int stretches = runs.stretches().size();
    return words.time(runs.start().orElseThrow())
        + (stretches > 1 ? " in " + stretches + " stretches" : "")
        + (job.deal() == null ? "" : " on an accepted offer");
  }

  private String money(Job job, Runs runs, Booking booking, boolean byPriceAlone) {
    Words words = home.words();
    Instant usual = job.wish().usualStart();
    String cost = words.money(booking.money().paid());
    String estimate = booking.estimated() ? " (estimated prices)" : "";
    boolean unmoved = Times.isNegligible(Duration.between(usual, runs.start().orElseThrow()).abs());
    if (unmoved
        && runs.stretches().size() == 1
        && cost.equals(words.money(booking.money().usual()))) {
      return " as usual, "
          + cost
          + estimate
          + (byPriceAlone && job.state() == JobState.PLANNED && job.deal() == null
              ? "; moving it is not worth it"
              : "");
    }
    String usualCost = Words.amount(booking.money().usual());
    return ", "
        + cost
        + " instead of "
        + (unmoved ? "the usual " + usualCost : usualCost + " at " + words.time(usual))
        + estimate;
  }

  private @Nullable String warning(Job job, Runs runs) {
    Words words = home.words();
    Instant doneBy = job.window().doneBy();
    String gets = job.state().isOpen() ? "gets " : "got ";
    if (runs.isEmpty()) {
      return job.state().isOpen()
          ? "has no room to run by " + words.time(doneBy)
          : "did not run by " + words.time(doneBy);
    }
    if (!Times.isNegligible(job.demand().remainingAfter(runs).duration())) {
      return gets + "only " + share(job.demand(), runs);
    }
    Instant end = runs.end().orElseThrow();
    Duration late = Duration.between(doneBy, end);
    if (Times.isNegligible(late)) {
      return null;
    }
    return gets
        + share(job.demand(), runs.until(doneBy))
        + " by "
        + words.time(doneBy)
        + " and "
        + (job.state().isOpen() ? "ends " : "ended ")
        + words.time(end)
        + ", "
        + Words.duration(late)
        + " late";
  }

  private static String share(Demand demand, Runs runs) {
    return demand instanceof Charge charge
        ? Words.decimal(runs.kwh(), 1) + " of " + Words.decimal(charge.wanted().kwh(), 1) + " kWh"
        : Words.duration(runs.duration()) + " of " + Words.duration(demand.duration());
  }
}
