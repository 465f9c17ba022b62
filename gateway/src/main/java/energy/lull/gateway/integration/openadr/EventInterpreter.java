package energy.lull.gateway.integration.openadr;

import energy.lull.drivers.Power;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.model.home.Limit;
import energy.lull.gateway.model.tariff.PricePoint;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.text.BadInput;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Turns a whole list of OpenADR events into prices, limits, and remarks on what Lull does not act
 * on.
 */
final class EventInterpreter {
  static final String PRICE = "PRICE";
  static final String EXPORT_PRICE = "EXPORT_PRICE";

  static final Duration AHEAD = Duration.ofDays(8);
  private static final String SIMPLE = "SIMPLE";
  private static final String CAPACITY = "IMPORT_CAPACITY_LIMIT";
  private static final Map<String, Double> PER_KWH = Map.of("", 1.0, "KWH", 1.0, "MWH", 0.001);
  private static final Map<String, Double> KW = Map.of("", 1.0, "KW", 1.0, "W", 0.001);
  private static final double DEAREST = 100_000;
  private static final int MAX_VALUES = 20_000;
  private static final int MAX_LIMITS = 200;
  private static final int MAX_NOTICES = 20;
  private static final int LONGEST_NOTICE = 400;

  private final Ven.Site site;
  private final Instant now;
  private final Window reach;
  private final Map<String, List<Slice>> slices = new HashMap<>();
  private final Set<String> notices = new LinkedHashSet<>();
  private int values;

  EventInterpreter(Ven.Site site, Instant now) {
    this.site = site;
    this.now = now;
    Instant today = now.truncatedTo(ChronoUnit.DAYS);
    reach = new Window(today.minus(Duration.ofDays(1)), today.plus(AHEAD));
  }

  /** An event that makes no sense throws {@link BadInput}, and nothing of it is taken. */
  void add(VtnEvent event) {
    Map<String, List<Slice>> own = new HashMap<>();
    int counted = values;
    for (VtnEvent.Interval interval : event.within(reach)) {
      for (VtnEvent.Payload payload : interval.payloads()) {
        counted += Math.max(1, payload.values().size());
        if (counted > MAX_VALUES) {
          throw new BadInput(
              "with it, the events have more than the limit of "
                  + MAX_VALUES
                  + " values in nine days");
        }
        Optional<String> remark = remark(event, payload);
        if (remark.isEmpty()) {
          own.computeIfAbsent(payload.type(), any -> new ArrayList<>())
              .addAll(slices(event, interval, payload));
        } else if (interval.span().doneBy().isAfter(now) && !event.isOverAt(now)) {
          note(event.name(), remark.get());
        }
      }
    }
    values = counted;
    own.forEach(
        (type, found) -> slices.computeIfAbsent(type, any -> new ArrayList<>()).addAll(found));
    event.requests().stream()
        .filter(any -> !event.isOverAt(now))
        .forEach(
            request ->
                UsageReports.objection(event, request, site)
                    .ifPresent(words -> note(event.name(), words)));
  }

  void note(String event, String words) {
    String notice = event + ": " + words;
    if (notices.size() < MAX_NOTICES) {
      notices.add(notice.substring(0, Math.min(LONGEST_NOTICE, notice.length())));
    }
  }

  List<String> notices() {
    return List.copyOf(notices);
  }

  /** A day at a time, since a price may hold for ever. */
  List<PricePoint> prices(String type) {
    List<PricePoint> points = new ArrayList<>();
    for (Slice slice : winners(type)) {
      Instant end = Times.earlier(slice.span().doneBy(), reach.doneBy());
      for (Instant at = Times.later(slice.span().notBefore(), reach.notBefore());
          at.isBefore(end);
          at = at.plus(Duration.ofDays(1))) {
        points.add(
            new PricePoint(at, Times.earlier(end, at.plus(Duration.ofDays(1))), slice.value()));
      }
    }
    return points;
  }

  List<Limit> limits() {
    return Stream.concat(
            winners(CAPACITY).stream()
                .map(
                    slice ->
                        limit(slice, Limit.Source.OPENADR_CAPACITY, Power.ofKw(slice.value()))),
            winners(SIMPLE).stream()
                .filter(slice -> slice.value() > 0)
                .map(
                    slice ->
                        limit(
                            slice,
                            Limit.Source.OPENADR_LEVEL,
                            site.enrolment().levels().get((int) slice.value() - 1))))
        .filter(limit -> limit.span().doneBy().isAfter(now))
        .sorted(Comparator.comparing(limit -> limit.span().notBefore()))
        .limit(MAX_LIMITS)
        .toList();
  }

  private Limit limit(Slice slice, Limit.Source source, Power most) {
    return new Limit(
        String.join(
            ":",
            source.word(),
            slice.event(),
            Long.toString(slice.span().notBefore().getEpochSecond()),
            Long.toString(Math.round(most.watts()))),
        source,
        slice.span(),
        most,
        List.of(),
        now);
  }

  private List<Slice> winners(String type) {
    return Slice.winners(slices.getOrDefault(type, List.of()));
  }

  /** What to tell people in place of acting on a payload. */
  private Optional<String> remark(VtnEvent event, VtnEvent.Payload payload) {
    String type = payload.type();
    VtnEvent.Descriptor descriptor =
        event.descriptors().getOrDefault(type, VtnEvent.Descriptor.NONE);
    if (type.startsWith("ALERT_")) {
      return Optional.of(
          type.substring("ALERT_".length()).replace('_', ' ').toLowerCase(Locale.ROOT)
              + payload.values().stream()
                  .map(value -> ". " + value.node().asText())
                  .collect(Collectors.joining()));
    } else if (!isPrice(type) && !type.equals(SIMPLE) && !type.equals(CAPACITY)) {
      return Optional.of("Lull does not act on " + type + ".");
    } else if (!type.equals(SIMPLE)
        && !(isPrice(type) ? PER_KWH : KW).containsKey(descriptor.units())) {
      return Optional.of("Lull does not act on " + type + " in " + descriptor.units() + ".");
    } else if (isPrice(type)
        && !descriptor.currency().isEmpty()
        && !descriptor.currency().equals(site.currency().getCurrencyCode())) {
      return Optional.of(
          "its prices are in "
              + descriptor.currency()
              + " and the home is in "
              + site.currency()
              + ", so they are not used.");
    }
    return type.equals(PRICE) && !site.takesPrices()
        ? Optional.of("its prices are not used; to pay them, set 'source: openadr' under 'prices'.")
        : Optional.empty();
  }

  /** Several values divide their interval equally. */
  private List<Slice> slices(VtnEvent event, VtnEvent.Interval interval, VtnEvent.Payload payload) {
    String type = payload.type();
    double unit =
        (isPrice(type) ? PER_KWH : KW)
            .getOrDefault(
                event.descriptors().getOrDefault(type, VtnEvent.Descriptor.NONE).units(), 1.0);
    // The bill goes by the clock, so prices stay where they are.
    long shift = isPrice(type) ? 0 : Math.round(draw(event) * interval.scatter().toSeconds());
    int count = payload.values().size();
    IntFunction<Instant> edge =
        i ->
            Times.earlier(
                    event.end(),
                    interval
                        .span()
                        .notBefore()
                        .plusSeconds(interval.span().duration().toSeconds() * i / count))
                .plusSeconds(shift);
    return IntStream.range(0, count)
        .mapToObj(
            i -> {
              Json json = payload.values().get(i);
              double value =
                  type.equals(SIMPLE)
                      ? json.integer(0, 3)
                      : unit
                          * json.number(
                              isPrice(type) ? -DEAREST : 0,
                              isPrice(type) ? DEAREST : Double.MAX_VALUE);
              // Of equals, the newer price counts, and the stricter limit.
              double tieBreak =
                  isPrice(type)
                      ? -(double) event.modified().getEpochSecond()
                      : type.equals(SIMPLE) ? -value : value;
              return new Slice(
                  event.id(),
                  event.priority(),
                  tieBreak,
                  new Window(edge.apply(i), edge.apply(i + 1)),
                  type.equals(CAPACITY) ? Math.min(value, DEAREST) : value);
            })
        .toList();
  }

  /**
   * A random number from -1 to 1, which is the same for an event after a restart and differs
   * between homes.
   */
  private double draw(VtnEvent event) {
    return new SplittableRandom(
            UUID.nameUUIDFromBytes(
                    (site.enrolment().name() + "\n" + event.id()).getBytes(StandardCharsets.UTF_8))
                .getLeastSignificantBits())
        .nextDouble(-1, 1);
  }

  private static boolean isPrice(String type) {
    return type.equals(PRICE) || type.equals(EXPORT_PRICE);
  }
}
