package energy.lull.gateway.control.dispatch;

import energy.lull.drivers.Power;
import energy.lull.gateway.control.jobs.JobBook;
import energy.lull.gateway.control.jobs.Learned;
import energy.lull.gateway.control.metering.Metering;
import energy.lull.gateway.model.home.Appliance;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.job.JobState;
import energy.lull.gateway.rules.cycles.SeenCycle;
import java.time.Instant;
import java.util.Optional;

/** The jobs of an appliance whose starts are detected. */
record PlugJobs(Appliance appliance, JobBook jobs, Metering metering, Learned learned) {
  Optional<Job> open() {
    return jobs.underWay(appliance.name()).or(() -> jobs.of(appliance.name()).stream().findFirst());
  }

  Job begin(Instant now) {
    return jobs.trigger(appliance, now);
  }

  /** Lets the delayed cycle run. {@code output} is its plug's present state. */
  void release(Job job, Power output, Instant now) {
    jobs.update(job.with(job.progress().switchedTo(output, now)).with(JobState.RUNNING));
  }

  /** Books a job that was seen from end to end, and learns from it. */
  void finish(Job job, SeenCycle seen, Instant now) {
    boolean delivered = job.deal() == null || job.deal().isKeptBy(seen.start());
    jobs.close(delivered ? job : job.withDeal(null), JobState.DONE, now);
    learned.add(appliance, seen);
  }

  void finishUnseen(Job job, Instant now) {
    jobs.close(job, job.ran(now).isEmpty() ? JobState.SKIPPED : JobState.DONE, now);
  }

  /** Closes a job for which the appliance never ran. */
  void drop(Job job, JobState state, Instant now) {
    metering.reassign(job, job.unstarted(), now);
    jobs.close(job.unstarted(), state, now);
  }
}
