package energy.lull.drivers.modbus;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;

/** Registers of one unit that one request reads. */
record Span(int unit, Cell.Table table, int from, int count) {
  static final int MAX_COUNT = 125;

  /** Reading across a wider gap is likely to hit a register that does not exist. */
  private static final int MAX_GAP = 8;

  int until() {
    return from + count;
  }

  boolean isBits() {
    return table == Cell.Table.COIL || table == Cell.Table.DISCRETE;
  }

  boolean contains(Span other) {
    return unit == other.unit
        && table == other.table
        && from <= other.from
        && other.until() <= until();
  }

  Span joinedWith(Span other) {
    int first = Math.min(from, other.from);
    return new Span(unit, table, first, Math.max(until(), other.until()) - first);
  }

  /** Fewer spans that cover the same registers. */
  static List<Span> merged(Collection<Span> spans) {
    List<Span> merged = new ArrayList<>();
    for (Span next :
        spans.stream()
            .sorted(
                Comparator.comparingInt(Span::unit)
                    .thenComparing(Span::table)
                    .thenComparingInt(Span::from))
            .toList()) {
      int last = merged.size() - 1;
      if (last >= 0 && merged.get(last).reaches(next)) {
        merged.set(last, merged.get(last).joinedWith(next));
      } else {
        merged.add(next);
      }
    }
    return merged;
  }

  private boolean reaches(Span next) {
    return unit == next.unit
        && table == next.table
        && !isBits()
        && next.from <= until() + MAX_GAP
        && joinedWith(next).count <= MAX_COUNT;
  }
}
