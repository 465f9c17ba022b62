package energy.lull.gateway.model.job;

import java.util.Locale;

/** Where a job stands. */
public enum JobState {
  PLANNED,
  RUNNING,
  /** Started, and waiting for its next stretch. */
  PAUSED,
  DONE,
  /** Its time is over, and it got less than it needed. */
  MISSED,
  /** Called off by a person, or replaced by a job that one asked for. */
  SKIPPED;

  public boolean isOpen() {
    return this == PLANNED || isUnderWay();
  }

  public boolean isUnderWay() {
    return this == RUNNING || this == PAUSED;
  }

  public String word() {
    return name().toLowerCase(Locale.ROOT);
  }
}
