package energy.lull.gateway.control.limits;

import energy.lull.drivers.Power;
import energy.lull.gateway.control.planning.Planning;
import java.time.Instant;
import java.util.Map;
import java.util.Set;

/** Follows which loads the guards hold back, for the page and the next plan. */
public final class ShedTracker {
  private final Planning planning;
  private final Runnable onChange;
  private Map<String, Power> wanted = Map.of();
  private Set<String> byLimit = Set.of();
  private Set<String> byFuse = Set.of();

  public ShedTracker(Planning planning, Runnable onChange) {
    this.planning = planning;
    this.onChange = onChange;
  }

  /**
   * Replans when the held loads change, unless a fresh plan caused the change. Otherwise one plan
   * could drop the held load and the next restore it, without end.
   */
  public void note(
      Map<String, Power> nowWanted, Set<String> nowByLimit, Set<String> nowByFuse, Instant now) {
    if (!byLimit.equals(nowByLimit) || !byFuse.equals(nowByFuse)) {
      if (wanted.equals(nowWanted) || !planning.isFresh(now)) {
        planning.invalidate();
      }
      onChange.run();
    }
    wanted = nowWanted;
    byLimit = nowByLimit;
    byFuse = nowByFuse;
  }
}
