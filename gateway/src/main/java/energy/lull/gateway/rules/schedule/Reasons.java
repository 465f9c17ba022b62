package energy.lull.gateway.rules.schedule;

import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.job.Demand;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.job.JobState;
import energy.lull.gateway.model.job.Runs;
import energy.lull.gateway.model.tariff.Prices;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.rules.metering.Booking;
import energy.lull.gateway.text.Formats;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Says why a job runs when it does, in money. */
public record Reasons(Home home, Prices prices) {
  /** The report on a job that is over. */
  public JobReport closed(Job job) {
    Runs on = job.progress().past();
    Runs ran = job.ran();
    boolean full =
        job.state() == JobState.DONE && job.demand().isCountedInEnergy() && isShort(job, ran);
    return report(
        job,
        ran,
        on,
        true,
        full ? "the car took no more than " + Formats.decimal(ran.kwh(), 1) + " kWh" : null,
        warning(job, ran, on),
        job.progress().since());
  }

  /** The report on a charge whose car is full. That is no shortfall. */
  public JobReport full(Job job, Instant now) {
    Runs ran = job.ran(now);
    return report(
        job,
        ran,
        job.switchedOn(now),
        true,
        ran.isEmpty()
            ? "the car is full"
            : "the car takes no more, after " + Formats.decimal(ran.kwh(), 1) + " kWh",
        null,
        now);
  }

  /** The report on a charge whose car is slowing down, and will not need what is still planned. */
  public JobReport filling(Job job, Runs planned, Instant now) {
    return report(
        job,
        job.ran(now).plus(planned.from(now)),
        job.switchedOn(now),
        true,
        "the car seems to be nearly full",
        null,
        now);
  }

  /** The report on an open job; {@code note} says what else bears on its time. */
  public JobReport open(Job job, Runs planned, @Nullable String note, Instant now) {
    Runs ran = job.ran(now);
    Runs ahead = job.state() == JobState.PLANNED ? planned : planned.from(now);
    boolean cycleRuns = job.state() == JobState.RUNNING && !job.isInterruptible();
    Runs coming = cycleRuns ? job.remaining(now).unbrokenFrom(now) : ahead;
    Runs runs = ran.plus(coming);
    Runs on = job.switchedOn(now).plus(coming);
    return report(
        job,
        runs,
        on,
        !job.switchedOn(now).isEmpty() && runs.start().filter(now::isBefore).isEmpty(),
        note,
        warning(job, runs, on),
        now);
  }

  /** {@code on} is when its device has power, which is longer than the runs if it idles. */
  private JobReport report(
      Job job,
      Runs runs,
      Runs on,
      boolean begun,
      @Nullable String note,
      @Nullable String warning,
      Instant asOf) {
    String aside = note == null ? "" : "; " + note;
    Booking booking = Booking.of(job, runs, prices);
    if (runs.isEmpty()) {
      String reason =
          warning != null
              ? warning + aside
              : note != null ? note : on.isEmpty() ? "called off" : drewNothing(job);
      return new JobReport(job, runs, booking, reason, warning, asOf);
    }
    String reason =
        (begun ? "started " : "starts ")
            + when(job, runs, on)
            + money(job, runs, booking, note == null && warning == null)
            + aside
            + (warning == null ? "" : "; " + warning);
    return new JobReport(
        job,
        runs,
        booking,
        job.state() == JobState.SKIPPED ? reason + "; called off" : reason,
        warning,
        asOf);
  }

  private static String drewNothing(Job job) {
    if (job.demand().isCountedInEnergy()) {
      return "the car took nothing";
    }
    return job.isInterruptible()
        ? "drew no power by its plug's meter; if the plug has no meter, give its device 'power: none' and 'imported: none'"
        : "drew no power, so it was not loaded";
  }

  private String when(Job job, Runs runs, Runs on) {
    Formats formats = home.formats();
    int stretches = on.stretches().size();
    return formats.time(runs.start().orElseThrow())
        + (stretches > 1 ? " in " + stretches + " stretches" : "")
        + (job.deal() == null ? "" : " on an accepted offer");
  }

  private String money(Job job, Runs runs, Booking booking, boolean byPriceAlone) {
    Formats formats = home.formats();
    Instant usual = job.spec().usualStart();
    String cost = formats.money(booking.money().paid());
    String estimate = booking.estimated() ? " (estimated prices)" : "";
    boolean unmoved = Times.isNegligible(Duration.between(usual, runs.start().orElseThrow()).abs());
    if (unmoved
        && runs.stretches().size() == 1
        && cost.equals(formats.money(booking.money().usual()))) {
      return " as usual, "
          + cost
          + estimate
          + (byPriceAlone && job.state() == JobState.PLANNED && job.deal() == null
              ? "; moving it is not worth it"
              : "");
    }
    String usualCost = Formats.amount(booking.money().usual());
    return ", "
        + cost
        + " instead of "
        + (unmoved ? "the usual " + usualCost : usualCost + " at " + formats.time(usual))
        + estimate;
  }

  private @Nullable String warning(Job job, Runs drawn, Runs on) {
    Formats formats = home.formats();
    Instant doneBy = job.window().doneBy();
    String gets = job.state().isOpen() ? "gets " : "got ";
    boolean measured = job.consumption() != null;
    if (job.state() == JobState.SKIPPED
        || (job.state().isOpen() && !job.isInterruptible() && drawn.isEmpty() && !on.isEmpty())) {
      return null;
    }
    if (job.state() == JobState.MISSED && drawn.isEmpty() && !on.isEmpty()) {
      return (job.demand().isCountedInEnergy()
              ? "took no current by "
              : "had power, but drew none by ")
          + formats.time(doneBy);
    }
    Runs runs = job.demand().drawsItsRating() ? on : drawn;
    if (runs.isEmpty()) {
      return job.state().isOpen()
          ? "has no room to run by " + formats.time(doneBy)
          : "did not run by " + formats.time(doneBy);
    }
    // A machine or a car that has stopped by itself is finished, not short of energy.
    boolean content =
        measured
            && (!job.isInterruptible()
                ? job.state() != JobState.MISSED
                : job.demand().isCountedInEnergy() && job.state() == JobState.DONE);
    if (!content && isShort(job, runs)) {
      return gets + "only " + share(job.demand(), runs, job.demand().duration());
    }
    Instant end = runs.end().orElseThrow();
    Duration late = Duration.between(doneBy, end);
    if (Times.isNegligible(late)) {
      return null;
    }
    return gets
        + share(
            job.demand(), runs.until(doneBy), measured ? runs.duration() : job.demand().duration())
        + " by "
        + formats.time(doneBy)
        + " and "
        + (job.state().isOpen() ? "ends " : "ended ")
        + formats.time(end)
        + ", "
        + Formats.duration(late)
        + " late";
  }

  private static boolean isShort(Job job, Runs runs) {
    return !Times.isNegligible(job.demand().remainingAfter(runs).duration());
  }

  private static String share(Demand demand, Runs runs, Duration whole) {
    return demand.isCountedInEnergy()
        ? Formats.decimal(runs.kwh(), 1)
            + " of "
            + Formats.decimal(demand.energy().kwh(), 1)
            + " kWh"
        : Formats.duration(runs.duration()) + " of " + Formats.duration(whole);
  }
}
