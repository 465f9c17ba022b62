package energy.lull.gateway.input.table;

import static java.util.Objects.requireNonNull;

import energy.lull.gateway.model.tariff.PricePoint;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Numbers whose intervals are known by their starts. Their lengths follow from the spacing. */
public final class Starts {
  private static final Duration HOUR = Duration.ofHours(1);
  private static final Duration DAY = Duration.ofHours(25);

  private final NavigableMap<Instant, Entry> entries = new TreeMap<>();

  private record Entry(@Nullable Instant end, @Nullable Double value) {}

  /** When the clocks go back, the second row with a time is the later hour. */
  public Instant free(ZonedDateTime time) {
    return (entries.containsKey(time.toInstant()) ? time.withLaterOffsetAtOverlap() : time)
        .toInstant();
  }

  /**
   * Adds an interval.
   *
   * @param end its end as stated, which is used only where it is plausible
   * @param value null for an interval without a number
   */
  public void add(Instant start, @Nullable Instant end, @Nullable Double value) {
    Entry earlier = entries.put(start, new Entry(end, value));
    if (earlier != null && !Objects.equals(earlier.value(), value)) {
      throw new IllegalArgumentException(
          "a second, different number for " + start + "; keep one area or series only");
    }
  }

  public List<PricePoint> prices() {
    return intervals().stream().map(Interval::asPrice).toList();
  }

  /**
   * The intervals, had each time been the end of one. Time is mirrored, so that the same rules find
   * their lengths.
   */
  List<Interval> asEnds() {
    UnaryOperator<Instant> mirror = time -> Instant.ofEpochSecond(-time.getEpochSecond());
    Starts mirrored = new Starts();
    entries.forEach((end, entry) -> mirrored.add(mirror.apply(end), null, entry.value()));
    return mirrored.intervals().stream()
        .map(
            each ->
                new Interval(mirror.apply(each.end()), mirror.apply(each.start()), each.value()))
        .sorted(Comparator.comparing(Interval::start))
        .toList();
  }

  List<Interval> intervals() {
    List<Instant> starts = List.copyOf(entries.keySet());
    List<Interval> points = new ArrayList<>();
    for (int i = 0; i < starts.size(); i++) {
      Instant start = starts.get(i);
      Entry entry = requireNonNull(entries.get(start));
      if (entry.value() != null) {
        points.add(new Interval(start, start.plus(length(starts, i, entry.end())), entry.value()));
      }
    }
    return points;
  }

  private static Duration length(List<Instant> starts, int i, @Nullable Instant statedEnd) {
    Optional<Duration> own = gap(starts, i);
    if (statedEnd != null) {
      // An end such as 00:59 includes its last minute.
      Duration stated =
          Duration.between(
              starts.get(i),
              statedEnd.plusSeconds(
                  Math.floorMod(-statedEnd.getEpochSecond(), 300) <= 60
                      ? Math.floorMod(-statedEnd.getEpochSecond(), 300)
                      : 0));
      if (stated.compareTo(Duration.ZERO) > 0
          && stated.compareTo(Collections.min(List.of(own.orElse(DAY), DAY))) <= 0) {
        return stated;
      }
    }
    // A gap that is longer than both of its neighbours is missing data, not a long interval.
    Duration usual =
        Stream.of(gap(starts, i - 1), gap(starts, i + 1))
            .flatMap(Optional::stream)
            .max(Comparator.naturalOrder())
            .orElse(own.orElse(HOUR));
    Duration length = Collections.min(List.of(own.orElse(usual), usual));
    return length.compareTo(HOUR) > 0 && !isRegular(starts, i)
        ? HOUR
        : Collections.min(List.of(length, DAY));
  }

  /** Whether the intervals around this one are all longer than an hour, as daily prices are. */
  private static boolean isRegular(List<Instant> starts, int i) {
    return IntStream.rangeClosed(i - 3, i + 3)
        .allMatch(near -> gap(starts, near).map(gap -> gap.compareTo(HOUR) > 0).orElse(true));
  }

  private static Optional<Duration> gap(List<Instant> starts, int i) {
    return i < 0 || i + 1 >= starts.size()
        ? Optional.empty()
        : Optional.of(Duration.between(starts.get(i), starts.get(i + 1)));
  }
}
