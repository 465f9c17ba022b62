package energy.lull.gateway.rules.schedule;

import energy.lull.gateway.model.job.EnergyBasis;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.job.Progress;
import energy.lull.gateway.model.job.Runs;
import energy.lull.gateway.rules.metering.Booking;
import energy.lull.gateway.text.Arg;
import energy.lull.gateway.text.Message;
import java.time.Instant;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A job as people see it.
 *
 * @param runs what it has drawn and, while it is open, what it is going to draw
 * @param warning what it will not get or did not get, if anything
 * @param asOf up to then its runs are in the past
 */
public record JobReport(
    Job job, Runs runs, Booking booking, Message reason, @Nullable Message warning, Instant asOf) {
  /** The same report with a warning, unless it has one. */
  public JobReport warningOf(Message risk) {
    return warning != null ? this : new JobReport(job, runs, booking, reason.and(risk), risk, asOf);
  }

  /** The warning of an open job, as a sentence about its appliance. */
  public Optional<Message> risk() {
    return Optional.ofNullable(warning)
        .filter(any -> job.state().isOpen())
        .map(what -> Message.of("job.at_risk", Arg.text(job.appliance()), what));
  }

  /** Where the energy that it has drawn so far comes from; nothing until it has had power. */
  public Optional<EnergyBasis> basis() {
    return job.progress().equals(Progress.NONE) ? Optional.empty() : Optional.of(job.basis(asOf));
  }

  /** The part of that energy which was not measured, but assumed from the command. */
  public double guessedKwh() {
    return job.guessedKwh(asOf);
  }
}
