package energy.lull.gateway.rules.schedule;

import energy.lull.gateway.model.job.Demand;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.job.JobState;
import energy.lull.gateway.model.job.Runs;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.text.Arg;
import energy.lull.gateway.text.Formats;
import energy.lull.gateway.text.Message;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Says what a job will not get, or did not get. */
record Shortfalls(Formats formats) {
  static boolean isShort(Job job, Runs runs) {
    return !Times.isNegligible(job.demand().remainingAfter(runs).duration());
  }

  /** {@code on} is when its device has power, which is longer than it draws if it idles. */
  @Nullable Message of(Job job, Runs drawn, Runs on) {
    Arg due = Arg.time(job.window().doneBy(), formats);
    boolean open = job.state().isOpen();
    boolean idled = drawn.isEmpty() && !on.isEmpty();
    if (job.state() == JobState.SKIPPED || (open && idled && !job.isInterruptible())) {
      return null;
    }
    if (job.state() == JobState.MISSED && idled) {
      return job.demand().isCountedInEnergy()
          ? Message.of("short.took_no_current", due)
          : Message.of("short.drew_none", due);
    }
    Runs runs = job.demand().drawsItsRating() ? on : drawn;
    if (runs.isEmpty()) {
      return open ? Message.of("short.no_room", due) : Message.of("short.did_not_run", due);
    }
    if (!hasStoppedByItself(job) && isShort(job, runs)) {
      Message share = share(job.demand(), runs, job.demand().duration());
      return open ? Message.of("short.gets_only", share) : Message.of("short.got_only", share);
    }
    return lateness(job, runs);
  }

  private @Nullable Message lateness(Job job, Runs runs) {
    Instant doneBy = job.window().doneBy();
    Instant end = runs.end().orElseThrow();
    Duration late = Duration.between(doneBy, end);
    if (Times.isNegligible(late)) {
      return null;
    }
    Arg[] args = {
      share(
          job.demand(),
          runs.until(doneBy),
          job.consumption() == null ? job.demand().duration() : runs.duration()),
      Arg.time(doneBy, formats),
      Arg.time(end, formats),
      Arg.duration(late)
    };
    return job.state().isOpen()
        ? Message.of("short.ends_late", args)
        : Message.of("short.ended_late", args);
  }

  /** Such a machine or car is finished, and not short of energy. */
  private static boolean hasStoppedByItself(Job job) {
    return job.isInterruptible()
        ? job.isMeasuredCharge() && job.state() == JobState.DONE
        : job.consumption() != null && job.state() != JobState.MISSED;
  }

  private static Message share(Demand demand, Runs runs, Duration whole) {
    return demand.isCountedInEnergy()
        ? Message.of(
            "short.share_of_energy",
            Arg.number(runs.kwh(), 1),
            Arg.number(demand.energy().kwh(), 1))
        : Message.of("short.share_of_time", Arg.duration(runs.duration()), Arg.duration(whole));
  }
}
