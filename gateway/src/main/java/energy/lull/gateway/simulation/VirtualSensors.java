package energy.lull.gateway.simulation;

import energy.lull.drivers.Quantity;
import energy.lull.gateway.model.home.Site;
import energy.lull.gateway.model.time.Times;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** A virtual house's sensors. They report the true values until they are given a defect. */
public final class VirtualSensors {
  private static final List<Quantity> POWERS =
      List.of(Quantity.POWER, Quantity.POWER_L1, Quantity.POWER_L2, Quantity.POWER_L3);
  private static final List<Quantity> COUNTERS = List.of(Quantity.IMPORTED, Quantity.EXPORTED);
  private static final Duration REMEMBERED = Duration.ofMinutes(1);

  /** A change of so much at the grid meter is reported second by second. */
  private static final double STEP_W = 300;

  private final Map<String, UnaryOperator<Map<Quantity, Double>>> defects = new HashMap<>();
  private final Deque<Glitch> glitches = new ArrayDeque<>();
  private final NavigableMap<Instant, Map<Quantity, Double>> gridPowers = new TreeMap<>();
  private final Map<String, Map<Quantity, Double>> lastTruth = new HashMap<>();
  private final Map<String, Map<Quantity, Double>> countedFrom = new HashMap<>();
  private Duration lag = Duration.ZERO;
  private Duration period = Duration.ofSeconds(1);
  private Instant reportedAt = Instant.EPOCH;
  private Instant busyUntil = Instant.EPOCH;

  private record Glitch(String source, Quantity quantity, double value) {}

  VirtualSensors() {}

  /** The grid meter shows the power of so long ago, and renews it only once in a period. */
  public void delayMeter(Duration late, Duration renewedEvery) {
    lag = late;
    period = renewedEvery;
  }

  /** A source's powers are so many times the truth: -1 for a reversed clamp, 0.001 for kW. */
  public void scale(String source, double factor) {
    defects.put(source, values -> changed(values, POWERS, (quantity, watts) -> factor * watts));
  }

  /** One of a source's values is so many times the truth. */
  public void scale(String source, Quantity only, double factor) {
    defects.put(
        source, values -> changed(values, List.of(only), (quantity, value) -> factor * value));
  }

  /** A source repeats its last reading for ever. */
  public void freeze(String source) {
    Map<Quantity, Double> stuck = new EnumMap<>(Quantity.class);
    defects.put(
        source,
        values -> {
          values.forEach(stuck::putIfAbsent);
          return stuck;
        });
  }

  /** A relay without a meter, which reports 0 W all the same. */
  public void measureNothing(String source) {
    defects.put(
        source,
        values ->
            changed(
                changed(values, POWERS, (quantity, watts) -> 0.0),
                COUNTERS,
                (quantity, kwh) -> null));
  }

  /** A source lacks these values. */
  public void leaveOut(String source, Quantity... quantities) {
    defects.put(source, values -> changed(values, List.of(quantities), (quantity, value) -> null));
  }

  public void mend(String source) {
    defects.remove(source);
  }

  /** One wrong reading, a second after a right one. */
  public void glitch(String source, Quantity quantity, double value) {
    glitches.add(new Glitch(source, quantity, value));
  }

  /** A source's counters begin again at zero. */
  public void restartCounters(String source) {
    countedFrom.put(source, lastTruth.getOrDefault(source, Map.of()));
  }

  /** Whether the next second's reading would tell anything new. */
  boolean areBusy(Instant now) {
    return !glitches.isEmpty() || now.isBefore(busyUntil);
  }

  /** Notes what the grid carries from a time on. */
  void gridCarries(Instant time, Map<Quantity, Double> truth) {
    if (lag.isZero() && period.toSeconds() == 1) {
      return;
    }
    Map.Entry<Instant, Map<Quantity, Double>> before = gridPowers.lastEntry();
    if (before != null
        && POWERS.stream()
            .anyMatch(
                power ->
                    Math.abs(
                            truth.getOrDefault(power, 0.0)
                                - before.getValue().getOrDefault(power, 0.0))
                        > STEP_W)) {
      busyUntil = Times.later(busyUntil, time.plus(lag).plus(period).plusSeconds(2));
    }
    gridPowers.put(time, Map.copyOf(truth));
    Optional.ofNullable(gridPowers.floorKey(time.minus(REMEMBERED)))
        .ifPresent(oldest -> gridPowers.headMap(oldest).clear());
  }

  /** What each source reports now. */
  Map<String, Map<Quantity, Double>> report(Map<String, Map<Quantity, Double>> truth, Instant now) {
    Map<String, Map<Quantity, Double>> shown = new LinkedHashMap<>();
    truth.forEach((source, values) -> shown.put(source, shown(source, values, now)));
    if (now.equals(reportedAt.plusSeconds(1)) && !now.isBefore(busyUntil) && !glitches.isEmpty()) {
      Glitch glitch = glitches.remove();
      shown.computeIfPresent(
          glitch.source(),
          (source, values) ->
              changed(values, List.of(glitch.quantity()), (quantity, value) -> glitch.value()));
      busyUntil = now.plusSeconds(2);
    }
    reportedAt = now;
    return shown;
  }

  private Map<Quantity, Double> shown(String source, Map<Quantity, Double> truth, Instant now) {
    lastTruth.put(source, Map.copyOf(truth));
    Map<Quantity, Double> zero = countedFrom.get(source);
    Map<Quantity, Double> values =
        zero == null
            ? truth
            : changed(truth, COUNTERS, (counter, kwh) -> kwh - zero.getOrDefault(counter, 0.0));
    Map.Entry<Instant, Map<Quantity, Double>> then =
        gridPowers.floorEntry(
            now.minusSeconds(now.getEpochSecond() % period.toSeconds()).minus(lag));
    if (source.equals(Site.GRID_METER) && then != null) {
      values = changed(values, POWERS, then.getValue()::getOrDefault);
    }
    return defects.getOrDefault(source, UnaryOperator.identity()).apply(values);
  }

  private static Map<Quantity, Double> changed(
      Map<Quantity, Double> values,
      List<Quantity> which,
      BiFunction<Quantity, Double, @Nullable Double> change) {
    Map<Quantity, Double> next = new EnumMap<>(Quantity.class);
    next.putAll(values);
    which.forEach(quantity -> next.computeIfPresent(quantity, change));
    return next;
  }
}
