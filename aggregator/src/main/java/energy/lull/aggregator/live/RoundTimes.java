package energy.lull.aggregator.live;

import energy.lull.gateway.model.time.Times;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;

/** When rounds are held. One that was missed or has failed is made up for. */
public final class RoundTimes {
  /** Homes repeat their announcements at least this often, so by then all have been heard. */
  private static final Duration GATHERING = Duration.ofMinutes(10);

  private static final Duration RETRY = Duration.ofMinutes(5);

  private final List<LocalTime> times;
  private final ZoneId zone;
  private Instant notBefore = Instant.MAX;

  public RoundTimes(List<LocalTime> times, ZoneId zone) {
    this.times = List.copyOf(times);
    this.zone = zone;
  }

  void connected(Instant now) {
    notBefore = now.plus(GATHERING);
  }

  /** Returning true counts as an attempt at the round. */
  boolean isDue(Instant latestRound, Instant now) {
    Instant since = Times.later(latestRound, now.minus(Duration.ofDays(2)));
    if (now.isBefore(notBefore)
        || times.stream().allMatch(time -> Times.next(time, since, zone).isAfter(now))) {
      return false;
    }
    notBefore = now.plus(RETRY);
    return true;
  }
}
