package energy.lull.gateway.integration.openadr;

import energy.lull.gateway.input.Json;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.text.BadInput;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * An event, with its intervals in clock time.
 *
 * @param priority the lowest wins
 * @param end where the intervals are cut short, or up to which they repeat
 * @param descriptors by the type of payload
 */
record VtnEvent(
    String id,
    String program,
    String name,
    int priority,
    Instant modified,
    Instant firstSeen,
    List<Interval> intervals,
    Instant end,
    Map<String, Descriptor> descriptors,
    List<ReportRequest> requests) {
  private static final int MAX_REPEATED = 5000;

  /** {@code scatter} is how far its start may be moved either way. */
  record Interval(int id, Window span, Duration scatter, List<Payload> payloads) {
    Interval during(Window other) {
      return new Interval(id, other, scatter, payloads);
    }
  }

  record Payload(String type, List<Json> values) {}

  /** Either is empty where it is not given. */
  record Descriptor(String units, String currency) {
    static final Descriptor NONE = new Descriptor("", "");
  }

  /** A {@code reportDescriptor}; -1 stands for the last, all, or for ever. */
  record ReportRequest(
      String type,
      boolean historical,
      boolean aggregate,
      int startInterval,
      int numIntervals,
      int frequency,
      int repeat) {}

  /** The intervals that touch a span, repeats included. The last may reach beyond {@code end}. */
  List<Interval> within(Window reach) {
    Instant first =
        intervals.stream().map(each -> each.span().notBefore()).reduce(end, Times::earlier);
    long round =
        Duration.between(
                first,
                intervals.stream().map(each -> each.span().doneBy()).reduce(first, Times::later))
            .toSeconds();
    List<Interval> found = new ArrayList<>();
    long skipped =
        round == 0
            ? 0
            : Math.max(0, Duration.between(first, reach.notBefore()).toSeconds() / round);
    for (long shift = skipped * round;
        round > 0 && first.plusSeconds(shift).isBefore(Times.earlier(end, reach.doneBy()));
        shift += round) {
      for (Interval each : intervals) {
        Window span =
            new Window(
                each.span().notBefore().plusSeconds(shift),
                each.span().doneBy().plusSeconds(shift));
        if (span.overlaps(reach) && span.notBefore().isBefore(end)) {
          found.add(each.during(span));
        }
      }
      if (found.size() > MAX_REPEATED) {
        throw new BadInput(
            "it has more than the limit of " + MAX_REPEATED + " intervals in nine days");
      }
    }
    return found;
  }

  boolean isOverAt(Instant now) {
    return !intervals.isEmpty() && !end.isAfter(now);
  }
}
