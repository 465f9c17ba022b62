package energy.lull.gateway.model.job;

import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.model.time.Window;
import java.time.Instant;

/**
 * What a job asks for. It does not change as the job runs.
 *
 * @param usualStart when it would start without Lull
 * @param asked whether a person asked for it, rather than a schedule
 * @param madeAt when Lull first knew of it
 */
public record JobSpec(
    Demand demand, Window window, Instant usualStart, double alpha, boolean asked, Instant madeAt) {
  public JobSpec of(Demand other) {
    return new JobSpec(other, window, usualStart, alpha, asked, madeAt);
  }

  public JobSpec in(Window other) {
    return new JobSpec(demand, other, usualStart, alpha, asked, madeAt);
  }

  /** The same spec, with its window opening no later than a time. */
  public JobSpec openBy(Instant time) {
    return new JobSpec(
        demand,
        new Window(Times.earlier(time, window.notBefore()), window.doneBy()),
        usualStart,
        alpha,
        asked,
        madeAt);
  }
}
