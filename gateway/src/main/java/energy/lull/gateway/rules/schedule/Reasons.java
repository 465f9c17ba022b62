package energy.lull.gateway.rules.schedule;

import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.job.JobState;
import energy.lull.gateway.model.job.Runs;
import energy.lull.gateway.model.tariff.Prices;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.rules.metering.Booking;
import energy.lull.gateway.text.Arg;
import energy.lull.gateway.text.Formats;
import energy.lull.gateway.text.Message;
import java.time.Instant;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Says why a job runs when it does, in money. */
public record Reasons(Home home, Prices prices) {
  /** The report on a job that is over. */
  public JobReport closed(Job job) {
    Runs on = job.progress().past();
    Runs ran = job.ran();
    boolean full =
        job.state() == JobState.DONE
            && job.demand().isCountedInEnergy()
            && Shortfalls.isShort(job, ran);
    return report(
        job,
        ran,
        on,
        true,
        full ? Message.of("car.took_no_more", Arg.number(ran.kwh(), 1)) : null,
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
            ? Message.of("car.full")
            : Message.of("car.takes_no_more", Arg.number(ran.kwh(), 1)),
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
        Message.of("car.nearly_full"),
        null,
        now);
  }

  /** The report on an open job; {@code note} says what else bears on its time. */
  public JobReport open(Job job, Runs planned, @Nullable Message note, Instant now) {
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
      @Nullable Message note,
      @Nullable Message warning,
      Instant asOf) {
    Booking booking = Booking.of(job, runs, prices);
    Message calledOff = Message.of("job.called_off");
    if (runs.isEmpty()) {
      Message reason =
          warning != null
              ? warning.and(note)
              : Objects.requireNonNullElse(note, on.isEmpty() ? calledOff : drewNothing(job));
      return new JobReport(job, runs, booking, reason, warning, asOf);
    }
    Message reason =
        cost(job, runs, booking, start(job, runs, on, begun), note == null && warning == null)
            .and(note)
            .and(warning)
            .and(job.state() == JobState.SKIPPED ? calledOff : null);
    return new JobReport(job, runs, booking, reason, warning, asOf);
  }

  private @Nullable Message warning(Job job, Runs drawn, Runs on) {
    return new Shortfalls(home.formats()).of(job, drawn, on);
  }

  private static Message drewNothing(Job job) {
    if (job.demand().isCountedInEnergy()) {
      return Message.of("car.took_nothing");
    }
    return job.isInterruptible() ? Message.of("job.drew_nothing") : Message.of("job.not_loaded");
  }

  private Message start(Job job, Runs runs, Runs on, boolean begun) {
    Arg time = Arg.time(runs.start().orElseThrow(), home.formats());
    Message start = begun ? Message.of("job.started", time) : Message.of("job.starts", time);
    int stretches = on.stretches().size();
    start = stretches > 1 ? Message.of("job.in_stretches", start, Arg.number(stretches)) : start;
    return job.deal() == null ? start : Message.of("job.on_offer", start);
  }

  private Message cost(Job job, Runs runs, Booking booking, Message start, boolean byPriceAlone) {
    Formats formats = home.formats();
    Instant usual = job.spec().usualStart();
    Message cost = Arg.money(booking.money().paid(), formats);
    Arg usualCost = Arg.number(booking.money().usual(), 2);
    boolean unmoved = Times.areClose(usual, runs.start().orElseThrow());
    boolean asUsual =
        unmoved
            && runs.stretches().size() == 1
            && cost.equals(Arg.money(booking.money().usual(), formats));
    Message said =
        asUsual
            ? Message.of("job.as_usual", start, cost)
            : unmoved
                ? Message.of("job.instead_of_usual", start, cost, usualCost)
                : Message.of("job.moved", start, cost, usualCost, Arg.time(usual, formats));
    boolean stays =
        asUsual && byPriceAlone && job.state() == JobState.PLANNED && job.deal() == null;
    return (booking.estimated() ? Message.of("job.estimated", said) : said)
        .and(stays ? Message.of("job.not_worth_moving") : null);
  }
}
