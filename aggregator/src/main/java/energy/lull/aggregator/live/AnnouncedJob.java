package energy.lull.aggregator.live;

import energy.lull.aggregator.pricing.Load;
import energy.lull.drivers.Power;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.integration.aggregator.Envelope;
import energy.lull.gateway.model.job.Run;
import energy.lull.gateway.model.job.Runs;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.plan.Series;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** A job that a home takes offers for. Its id and its appliance are pseudonyms. */
record AnnouncedJob(
    String home, String id, String appliance, Window window, Instant usualStart, Runs profile) {
  private static final int MAX_JOBS = 200;
  private static final Duration LONGEST = Duration.ofDays(2);
  private static final double MAX_KW = 1000;

  /** Reads the list in a {@code jobs} message. */
  static List<AnnouncedJob> all(String home, Json announcement) {
    Json jobs = announcement.get("jobs");
    if (jobs.list().size() > MAX_JOBS) {
      throw jobs.mustBe("a list of " + MAX_JOBS + " at most");
    }
    return jobs.list().stream()
        .map(
            job ->
                new AnnouncedJob(
                    home,
                    Envelope.id(job.get("id")),
                    Envelope.id(job.get("appliance")),
                    new Window(job.get("notBefore").instant(), job.get("doneBy").instant()),
                    job.get("usualStart").instant(),
                    profile(job.get("profile"))))
        .toList();
  }

  /** Empty if its usual run has no prices, or if no start is left for it. */
  Optional<Load> asLoad(Board board, double alpha) {
    Duration lasts = Duration.between(Instant.EPOCH, profile.end().orElse(Instant.EPOCH));
    int slots =
        (int)
            Duration.between(Instant.EPOCH, Quarters.ceiling(Instant.EPOCH.plus(lasts)))
                .dividedBy(Quarters.LENGTH);
    int latest = board.spot().size() - slots;
    long first = Math.max(0, board.slotOf(Quarters.ceiling(window.notBefore())));
    long last = Math.min(latest, board.slotOf(window.doneBy().minus(lasts)));
    long usual = board.slotOf(usualStart);
    double kwh = profile.kwh();
    if (kwh <= 0 || first > last || usual < 0 || usual > latest) {
      return Optional.empty();
    }
    Series shape =
        Series.of(slots, slot -> profile.from(quarter(slot)).until(quarter(slot + 1)).kwh() / kwh);
    return Optional.of(new Load(shape, kwh, (int) first, (int) last, (int) usual, alpha));
  }

  private static Instant quarter(int slot) {
    return Instant.EPOCH.plus(Quarters.LENGTH.multipliedBy(slot));
  }

  private static Runs profile(Json steps) {
    List<Run> runs = new ArrayList<>();
    Instant time = Instant.EPOCH;
    for (Json step : steps.list()) {
      Instant end = time.plusSeconds(step.get("seconds").integer(1, Integer.MAX_VALUE));
      if (end.isAfter(Instant.EPOCH.plus(LONGEST))) {
        // A job beyond any round's horizon is skipped, so that the home's other jobs still count.
        return Runs.NONE;
      }
      runs.add(new Run(time, end, Power.ofKw(step.get("powerKw").number(0, MAX_KW))));
      time = end;
    }
    return new Runs(runs);
  }
}
