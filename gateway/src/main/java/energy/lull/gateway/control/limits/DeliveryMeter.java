package energy.lull.gateway.control.limits;

import energy.lull.drivers.Power;
import energy.lull.gateway.model.home.MeterReading;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.rules.dr.Episode;
import energy.lull.gateway.rules.metering.Readings;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Measures how the limits in force are kept, a quarter hour at a time. Time that Lull or the meter
 * did not see delivers nothing.
 */
final class DeliveryMeter {
  private final Readings readings;
  private final Claims claims;
  private final Supplier<List<Job>> jobs;
  private final Map<String, Stretch> stretches = new HashMap<>();

  /**
   * What has been seen since a time; {@code importKwh} is the meter's count then, if it has not
   * been silent since.
   */
  private record Stretch(Instant from, @Nullable Double importKwh, double peakW) {}

  /** {@code jobs} gives the open and the recently closed ones. */
  DeliveryMeter(Readings readings, Claims claims, Supplier<List<Job>> jobs) {
    this.readings = readings;
    this.claims = claims;
    this.jobs = jobs;
  }

  /** The episode with each stretch that is over added to it. */
  Episode observe(Episode episode, Instant now) {
    Double importKwh = readings.meter(now).map(MeterReading::importKwh).orElse(null);
    Stretch open = stretches.remove(episode.id());
    boolean ends = !now.isBefore(episode.span().doneBy());
    boolean closes =
        open != null
            && (ends
                || !now.isBefore(Quarters.next(open.from))
                || (open.importKwh == null) != (importKwh == null));
    Episode measured = open != null && closes ? close(episode, open, importKwh, now) : episode;
    if (!ends) {
      Stretch next = open == null || closes ? new Stretch(now, importKwh, 0) : open;
      boolean settledIn = !Times.isNegligible(Duration.between(episode.span().notBefore(), now));
      double drawW =
          settledIn ? claims.drawn(episode.limit(), claims.asTheyAre(now), now).watts().get(0) : 0;
      stretches.put(
          episode.id(), new Stretch(next.from, next.importKwh, Math.max(next.peakW, drawW)));
    }
    return measured;
  }

  private Episode close(Episode episode, Stretch stretch, @Nullable Double importKwh, Instant now) {
    Window time =
        new Window(
            stretch.from, Times.later(stretch.from, Times.earlier(now, episode.span().doneBy())));
    double kwh = 0;
    if (episode.isPaid() && !episode.limit().members().isEmpty()) {
      kwh =
          episode.deliveredKwh(
              time,
              jobs.get().stream()
                  .filter(job -> episode.limit().covers(job.appliance()))
                  .mapToDouble(job -> job.ran(time.doneBy()).from(time.notBefore()).kwh())
                  .sum());
    } else if (episode.isPaid() && importKwh != null && stretch.importKwh != null) {
      kwh = episode.deliveredKwh(time, importKwh - stretch.importKwh);
    }
    return episode.with(episode.delivery().plus(time.duration(), new Power(stretch.peakW), kwh));
  }
}
