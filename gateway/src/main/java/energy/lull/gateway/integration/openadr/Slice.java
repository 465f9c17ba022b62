package energy.lull.gateway.integration.openadr;

import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.model.time.Window;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;

/**
 * One value of an event, for a span of time. Of two with the same priority, the lower {@code
 * tieBreak} wins.
 */
record Slice(String event, int priority, double tieBreak, Window span, double value) {
  /** What is left of each slice where none outranks it, in order of time. */
  static List<Slice> winners(List<Slice> slices) {
    NavigableMap<Instant, Slice> won = new TreeMap<>();
    for (Slice slice :
        slices.stream()
            .sorted(
                Comparator.comparingInt(Slice::priority)
                    .thenComparingDouble(Slice::tieBreak)
                    .thenComparing(Slice::event))
            .toList()) {
      Instant at = slice.span.notBefore();
      while (at.isBefore(slice.span.doneBy())) {
        Map.Entry<Instant, Slice> before = won.floorEntry(at);
        if (before != null && before.getValue().span.contains(at)) {
          at = before.getValue().span.doneBy();
        } else {
          Instant until =
              Times.earlier(
                  slice.span.doneBy(), Objects.requireNonNullElse(won.higherKey(at), Instant.MAX));
          won.put(
              at,
              new Slice(
                  slice.event, slice.priority, slice.tieBreak, new Window(at, until), slice.value));
          at = until;
        }
      }
    }
    return List.copyOf(won.values());
  }
}
