package energy.lull.gateway.plan;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs once and unbroken.
 *
 * @param profileKw its mean power in each slot, which is paid for
 * @param peakKw its highest power in each slot, which limits are held against
 * @param after the cycle that must have ended first
 * @param alternatives further ways to run it, such as a start between two slots
 * @param fixed whether it is already running or promised, so that nothing may displace it
 */
public record CycleLoad(
    String id,
    int priority,
    Series profileKw,
    Series peakKw,
    SlotWindow window,
    @Nullable String after,
    List<Shape> alternatives,
    boolean fixed)
    implements Load {
  public CycleLoad {
    alternatives = List.copyOf(alternatives);
  }

  @Override
  public Load unchained(int from, int until) {
    int first = Math.max(from, window.from());
    return new CycleLoad(
        id,
        priority,
        profileKw,
        peakKw,
        new SlotWindow(first, Math.max(first, Math.min(until, window.until())), window.quiet()),
        null,
        alternatives.stream()
            .filter(shape -> shape.from() >= from && shape.until() <= until)
            .toList(),
        false);
  }

  public Shape startingIn(int slot) {
    return new Shape(slot, profileKw, peakKw);
  }

  /** A profile laid on the slots from one on. */
  public record Shape(int from, Series profileKw, Series peakKw) {
    public int until() {
      return from + profileKw.size();
    }

    public Series row(int slots) {
      return spread(profileKw, slots);
    }

    public Series peakRow(int slots) {
      return spread(peakKw, slots);
    }

    private Series spread(Series kw, int slots) {
      return Series.of(slots, slot -> slot >= from && slot < until() ? kw.get(slot - from) : 0);
    }
  }
}
