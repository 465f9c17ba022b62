package energy.lull.gateway.control.limits;

import energy.lull.drivers.Power;
import energy.lull.gateway.model.home.MeterReading;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.rules.dr.LimitEvent;
import energy.lull.gateway.rules.metering.Readings;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Measures how well the limits in force are kept, by the quarter hour. Time without meter readings
 * counts as nothing delivered.
 */
final class DeliveryMeter {
  private final Readings readings;
  private final Claims claims;
  private final Supplier<List<Job>> jobs;
  private final Map<String, Stretch> stretches = new HashMap<>();

  /**
   * The measurement since some time. {@code importKwh} is the meter's counter then, if there has
   * been no gap since.
   */
  private record Stretch(Instant from, @Nullable Double importKwh, double peakW) {}

  /** {@code jobs} gives the open and the recently closed ones. */
  DeliveryMeter(Readings readings, Claims claims, Supplier<List<Job>> jobs) {
    this.readings = readings;
    this.claims = claims;
    this.jobs = jobs;
  }

  /** The event, with each completed stretch added to its delivery. */
  LimitEvent observe(LimitEvent limitEvent, Instant now) {
    Double importKwh = readings.meter(now).map(MeterReading::importKwh).orElse(null);
    Stretch open = stretches.remove(limitEvent.id());
    boolean ends = !now.isBefore(limitEvent.span().doneBy());
    boolean closes =
        open != null
            && (ends
                || !now.isBefore(Quarters.next(open.from))
                || (open.importKwh == null) != (importKwh == null));
    LimitEvent measured =
        open != null && closes ? close(limitEvent, open, importKwh, now) : limitEvent;
    if (!ends) {
      Stretch next = open == null || closes ? new Stretch(now, importKwh, 0) : open;
      boolean settledIn = !Times.isNegligible(Duration.between(limitEvent.span().notBefore(), now));
      double drawW =
          settledIn
              ? claims.drawn(limitEvent.limit(), claims.asTheyAre(now), now).watts().get(0)
              : 0;
      stretches.put(
          limitEvent.id(), new Stretch(next.from, next.importKwh, Math.max(next.peakW, drawW)));
    }
    return measured;
  }

  private LimitEvent close(
      LimitEvent limitEvent, Stretch stretch, @Nullable Double importKwh, Instant now) {
    Window time =
        new Window(
            stretch.from,
            Times.later(stretch.from, Times.earlier(now, limitEvent.span().doneBy())));
    double kwh = 0;
    if (limitEvent.isPaid() && !limitEvent.limit().members().isEmpty()) {
      kwh =
          limitEvent.deliveredKwh(
              time,
              jobs.get().stream()
                  .filter(job -> limitEvent.limit().covers(job.appliance()))
                  .mapToDouble(job -> job.ran(time.doneBy()).from(time.notBefore()).kwh())
                  .sum());
    } else if (limitEvent.isPaid() && importKwh != null && stretch.importKwh != null) {
      kwh = limitEvent.deliveredKwh(time, importKwh - stretch.importKwh);
    }
    return limitEvent.with(
        limitEvent.delivery().plus(time.duration(), new Power(stretch.peakW), kwh));
  }
}
