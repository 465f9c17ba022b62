package energy.lull.aggregator.study.feeder;

import java.time.Duration;

/** The study's day runs from noon to noon, so that what waits in the evening can come back. */
final class Steps {
  static final int MINUTES = 4;
  static final double HOURS = MINUTES / 60.0;
  static final int A_DAY = 24 * 60 / MINUTES;

  private static final int FIRST_HOUR = 12;

  private Steps() {}

  /** Hours count from the midnight before the start: 31 is 07:00 on the next morning. */
  static int at(double hour) {
    return (int) Math.round((hour - FIRST_HOUR) / HOURS);
  }

  static double hour(int step) {
    return FIRST_HOUR + step * HOURS;
  }

  static int minuteOfDay(int step) {
    return (60 * FIRST_HOUR + step * MINUTES) % (24 * 60);
  }

  static Duration duration(int steps) {
    return Duration.ofMinutes((long) steps * MINUTES);
  }
}
