package energy.lull.gateway.integration.openadr;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import energy.lull.drivers.Power;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.model.job.Runs;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.model.time.Window;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.stream.Stream;

/** The USAGE reports that an event asks for, from the grid meter's quarter hours. */
record UsageReports(Enrolment enrolment, VtnEvent event) {
  private static final String USAGE = "USAGE";

  /** A report that is older than this is not made up for. */
  private static final Duration OLDEST = Duration.ofDays(2);

  /** One report. Its name tells it from the event's others. */
  record Due(String name, boolean aggregate, List<VtnEvent.Interval> intervals) {
    Window span() {
      return new Window(
          intervals.stream()
              .map(each -> each.span().notBefore())
              .reduce(Instant.MAX, Times::earlier),
          intervals.stream().map(each -> each.span().doneBy()).reduce(Instant.MIN, Times::later));
    }
  }

  /** Why a report will not be sent, if so. */
  static Optional<String> objection(VtnEvent event, VtnEvent.ReportRequest request, Ven.Site site) {
    if (!isUsage(request)) {
      return Optional.of(
          "it asks for "
              + (request.historical() ? "a report" : "a forecast")
              + " of "
              + request.type()
              + ", which Lull does not send.");
    }
    if (event.intervals().isEmpty()) {
      return Optional.of("it asks for a report but has no interval to report on.");
    }
    return site.enrolment().reports()
        ? Optional.empty()
        : Optional.of(
            "it asks what the home has drawn; to send that, set 'reports: yes' under 'openadr'.");
  }

  /**
   * Those whose last quarter hour has been booked. Of those that were over when the event was first
   * seen, only the latest is wanted.
   */
  List<Due> due(Instant now) {
    List<VtnEvent.Interval> all =
        event.intervals().stream()
            .filter(each -> each.span().notBefore().isBefore(event.end()))
            .map(
                each ->
                    each.during(
                        new Window(
                            each.span().notBefore(),
                            Times.earlier(event.end(), each.span().doneBy()))))
            .toList();
    List<Due> due = new ArrayList<>();
    for (VtnEvent.ReportRequest request :
        event.requests().stream().filter(each -> isUsage(each) && !all.isEmpty()).toList()) {
      int count =
          request.numIntervals() > 0 ? Math.min(all.size(), request.numIntervals()) : all.size();
      int step = request.frequency() > 0 ? Math.min(all.size(), request.frequency()) : count;
      int last = request.startInterval() < 0 ? all.size() - 1 : request.startInterval();
      List<Due> own = new ArrayList<>();
      for (int made = 0;
          last < all.size() && (request.repeat() < 0 || made < request.repeat());
          made++, last += step) {
        int first = Math.max(0, last + 1 - count);
        Due next = new Due(nameOf(first, last), request.aggregate(), all.subList(first, last + 1));
        if (!next.span().doneBy().isAfter(event.firstSeen())) {
          own.clear();
        }
        own.add(next);
      }
      due.addAll(own);
    }
    return due.stream()
        .filter(
            each ->
                new Window(
                        Quarters.ceiling(each.span().doneBy()).plus(Times.GRACE),
                        each.span().doneBy().plus(OLDEST))
                    .contains(now))
        .toList();
  }

  /** An interval with a quarter hour that was not measured is marked as missing. */
  ObjectNode write(Due due, Map<Instant, Double> importKwh) {
    ObjectNode report =
        Json.object()
            .put("eventID", event.id())
            .put("clientName", enrolment.name())
            .put("reportName", due.name());
    if (enrolment.version() == Enrolment.Version.V3_0) {
      report.put("programID", event.program());
    }
    report
        .putArray("payloadDescriptors")
        .addObject()
        .put("objectType", "REPORT_PAYLOAD_DESCRIPTOR")
        .put("payloadType", USAGE)
        .put("readingType", "DIRECT_READ")
        .put("units", "KWH");
    ArrayNode intervals =
        report
            .putArray("resources")
            .addObject()
            .put("resourceName", due.aggregate() ? "AGGREGATED_REPORT" : enrolment.name())
            .putArray("intervals");
    for (VtnEvent.Interval interval : due.intervals()) {
      Window span = interval.span();
      ObjectNode entry = intervals.addObject().put("id", interval.id());
      entry
          .putObject("intervalPeriod")
          .put("start", span.notBefore().toString())
          .put("duration", span.duration().toString());
      double kwh =
          Stream.iterate(Quarters.floor(span.notBefore()), span.doneBy()::isAfter, Quarters::next)
              .mapToDouble(
                  quarter ->
                      Runs.of(quarter, Quarters.next(quarter), Power.ofKw(4))
                              .from(span.notBefore())
                              .until(span.doneBy())
                              .kwh()
                          * importKwh.getOrDefault(quarter, Double.NaN))
              .sum();
      ObjectNode payload = entry.putArray("payloads").addObject();
      if (Double.isNaN(kwh)) {
        payload.put("type", "DATA_QUALITY").putArray("values").add("MISSING");
      } else {
        payload.put("type", USAGE).putArray("values").add(Math.rint(kwh * 1e3) / 1e3);
      }
    }
    return report;
  }

  /** A VTN may hold names to be unique among all its clients and events. */
  private String nameOf(int first, int last) {
    return "usage-"
        + first
        + "-"
        + last
        + "-"
        + UUID.nameUUIDFromBytes(
            (enrolment.name() + "\n" + event.id()).getBytes(StandardCharsets.UTF_8));
  }

  private static boolean isUsage(VtnEvent.ReportRequest request) {
    return request.type().equals(USAGE) && request.historical();
  }
}
