package energy.lull.gateway.integration.openadr;

import com.fasterxml.jackson.databind.JsonNode;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.text.BadInput;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads an event of either version, as leniently as the user guide's own examples need. */
final class EventReader {
  /** This date stands for "now" or, on a later interval, "straight after the one before". */
  private static final String AT_ONCE = "0001-01-01";

  private static final int LONGEST_NAME = 80;
  private static final int MAX_REQUESTS = 20;

  private EventReader() {}

  /**
   * "Now" is when the event last changed, so that a restart does not begin it again; without such a
   * stamp, it is {@code firstSeen}.
   */
  static VtnEvent read(Json event, Json program, Enrolment enrolment, Instant firstSeen) {
    Instant modified =
        Stream.of("modificationDateTime", "createdDateTime")
            .flatMap(field -> stamp(event, field).stream())
            .findFirst()
            .orElse(firstSeen);
    Optional<Json> usual = event.find("intervalPeriod");
    Instant start = usual.flatMap(EventReader::start).orElse(modified);
    List<VtnEvent.Interval> intervals = new ArrayList<>();
    Instant cursor = start;
    Duration scatter = Duration.ZERO;
    for (Json interval : list(event, "intervals")) {
      Optional<Json> own = interval.find("intervalPeriod");
      Instant from = own.flatMap(EventReader::start).orElse(cursor);
      if (Stream.of(own, usual)
              .allMatch(period -> period.flatMap(each -> each.find("duration")).isEmpty())
          && !list(interval, "payloads").isEmpty()) {
        throw new BadInput(interval.path() + " has no duration");
      }
      cursor = duration(own, usual, "duration").after(from);
      // An interval moves with the one before, even from a start of its own, unless it says how
      // far.
      if (own.flatMap(period -> period.find("randomizeStart")).isPresent() || intervals.isEmpty()) {
        scatter = Duration.between(from, duration(own, usual, "randomizeStart").after(from));
      }

      if (cursor.isAfter(from)) {
        intervals.add(
            new VtnEvent.Interval(
                interval.node().path("id").asInt(),
                new Window(from, cursor),
                scatter,
                list(interval, "payloads").stream()
                    .map(
                        payload ->
                            new VtnEvent.Payload(
                                payload.get("type").text(), list(payload, "values")))
                    .toList()));
      }
    }
    Instant first = intervals.isEmpty() ? start : intervals.get(0).span().notBefore();
    // A cancellation may leave the intervals' own periods in place.
    boolean cancelled =
        event
            .find("intervalPeriod")
            .filter(
                period ->
                    period.node().path("start").asText().startsWith(AT_ONCE)
                        && period
                            .find("duration")
                            .map(IsoDuration::read)
                            .filter(IsoDuration.ZERO::equals)
                            .isPresent())
            .isPresent();
    Instant end =
        cancelled
            ? first
            : event
                .find("duration")
                .map(IsoDuration::read)
                .filter(length -> !length.equals(IsoDuration.ZERO))
                .map(length -> length.after(first))
                .orElse(
                    intervals.stream()
                        .map(each -> each.span().doneBy())
                        .reduce(first, Times::later));
    return new VtnEvent(
        event.node().path("id").asText(),
        program.node().path("id").asText(),
        nameOf(event),
        event
            .find("priority")
            .map(value -> value.integer(0, Integer.MAX_VALUE))
            .orElse(Integer.MAX_VALUE),
        modified,
        firstSeen,
        List.copyOf(intervals),
        end,
        descriptors(program, event),
        list(event, "reportDescriptors").stream()
            .filter(enrolment::isMeantBy)
            .limit(MAX_REQUESTS)
            .map(EventReader::request)
            .toList());
  }

  static String nameOf(Json event) {
    String name =
        event.node().path(event.node().hasNonNull("eventName") ? "eventName" : "id").asText();
    return name.substring(0, Math.min(LONGEST_NAME, name.length()));
  }

  private static Map<String, VtnEvent.Descriptor> descriptors(Json program, Json event) {
    Map<String, VtnEvent.Descriptor> all = new HashMap<>();
    Stream.of(program, event)
        .flatMap(owner -> list(owner, "payloadDescriptors").stream())
        .map(Json::node)
        .filter(each -> !each.path("objectType").asText().startsWith("REPORT"))
        .forEach(
            each ->
                all.put(
                    each.path("payloadType").asText(),
                    new VtnEvent.Descriptor(
                        each.path("units").asText("").toUpperCase(Locale.ROOT),
                        each.path("currency").asText("").toUpperCase(Locale.ROOT))));
    return all;
  }

  private static VtnEvent.ReportRequest request(Json json) {
    JsonNode node = json.node();
    return new VtnEvent.ReportRequest(
        node.path(node.has("payLoadType") ? "payLoadType" : "payloadType").asText(),
        node.path("historical").asBoolean(true),
        node.path("aggregate").asBoolean(),
        node.path("startInterval").asInt(-1),
        node.path("numIntervals").asInt(-1),
        node.path("frequency").asInt(-1),
        node.path("repeat").asInt(1));
  }

  private static IsoDuration duration(Optional<Json> own, Optional<Json> usual, String field) {
    return own.flatMap(period -> period.find(field))
        .or(() -> usual.flatMap(period -> period.find(field)))
        .map(IsoDuration::read)
        .orElse(IsoDuration.ZERO);
  }

  private static Optional<Instant> start(Json period) {
    return period
        .find("start")
        .filter(start -> !start.text().startsWith(AT_ONCE))
        .map(EventReader::time);
  }

  private static Optional<Instant> stamp(Json event, String field) {
    return event
        .find(field)
        .filter(stamp -> stamp.node().asText().matches("2\\d{3}-\\d\\d-\\d\\d.+"))
        .map(EventReader::time);
  }

  private static Instant time(Json json) {
    return json.time(ZoneOffset.UTC).truncatedTo(ChronoUnit.SECONDS);
  }

  private static List<Json> list(Json owner, String field) {
    return owner.find(field).map(Json::list).orElse(List.of());
  }
}
