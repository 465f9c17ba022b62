package energy.lull.gateway.web.api;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.input.problem.ProblemWriter;
import energy.lull.gateway.model.home.Household;
import energy.lull.gateway.model.home.MeterReading;
import energy.lull.gateway.model.job.EnergyBasis;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.tariff.Price;
import energy.lull.gateway.persistence.Archive;
import energy.lull.gateway.rules.dr.Answer;
import energy.lull.gateway.rules.dr.AnsweredOffer;
import energy.lull.gateway.rules.dr.Offer;
import energy.lull.gateway.rules.metering.Reading;
import energy.lull.gateway.rules.metering.Savings;
import energy.lull.gateway.rules.schedule.JobReport;
import energy.lull.gateway.rules.schedule.StorageReport;
import energy.lull.gateway.rules.schedule.Timetable;
import energy.lull.gateway.text.Message;
import energy.lull.gateway.web.server.Gateway;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** What the API sends. Each field here is a promise to other people's programs. */
final class ApiJson {
  private ApiJson() {}

  static <T> ArrayNode list(List<T> items, Function<T, ObjectNode> each) {
    return Json.array().addAll(items.stream().map(each).toList());
  }

  static ObjectNode job(JobReport report) {
    Job job = report.job();
    ObjectNode json =
        Json.object()
            .put("id", job.id())
            .put("appliance", job.appliance())
            .put("kind", job.demand().kind())
            .put("state", job.state().word())
            .put("notBefore", job.window().notBefore().toString())
            .put("doneBy", job.window().doneBy().toString())
            .put("usualStart", job.spec().usualStart().toString())
            .put("alpha", job.spec().alpha())
            .put("start", report.runs().start().map(Instant::toString).orElse(null))
            .put("end", report.runs().end().map(Instant::toString).orElse(null))
            .put("kwh", rounded(report.booking().kwh()))
            .put("kwhFrom", report.basis().map(EnergyBasis::word).orElse(null))
            .put("guessedKwh", rounded(report.guessedKwh()))
            .put("cost", report.booking().money().paid())
            .put("usualCost", report.booking().money().usual())
            .put("estimated", report.booking().estimated())
            .put("offer", job.deal() == null ? null : job.deal().offer())
            .put("reason", report.reason().toString())
            .put("warning", Objects.toString(report.warning(), null));
    return json.set(
        "runs",
        list(
            report.runs().list(),
            run -> span(run.start(), run.end()).put("powerKw", run.power().kw())));
  }

  static ObjectNode answer(String id, Answer answer) {
    return Json.object()
        .put("id", id)
        .put("accepted", answer.accepted())
        .put("status", answer.status().word())
        .put("reason", answer.reason().toString());
  }

  static ObjectNode offer(AnsweredOffer answered) {
    Offer offer = answered.offer();
    return answer(offer.id(), answered.answer())
        .put("job", offer.job())
        .put("start", offer.start().toString())
        .put("pricePerKwh", offer.pricePerKwh())
        .put("receivedAt", answered.receivedAt().toString());
  }

  static ObjectNode savings(Snapshot snapshot) {
    return money(snapshot.savings())
        .put("currency", snapshot.home().currency().getCurrencyCode())
        .setAll(
            Map.of(
                "jobs",
                money(snapshot.jobShares()),
                "rest",
                money(snapshot.rest()),
                "rewards",
                money(snapshot.commitments().rewards()),
                "beforeWatching",
                money(snapshot.beforeWatching())));
  }

  static ObjectNode price(Price price) {
    return span(price.start(), price.end())
        .put("pricePerKwh", rounded(price.perKwh()))
        .put("energyPerKwh", rounded(price.energy()))
        .put("exportPerKwh", rounded(price.exportPerKwh()))
        .put("estimated", price.estimated());
  }

  static ObjectNode status(Gateway gateway) {
    Snapshot snapshot = gateway.snapshot();
    Instant now = gateway.now();
    Household household = snapshot.household();
    ObjectNode json =
        Json.object()
            .put("now", now.truncatedTo(ChronoUnit.SECONDS).toString())
            .put("zone", snapshot.home().zone().getId())
            .put("watchOnly", snapshot.home().watchOnly())
            .put("awayUntil", household.isAwayAt(now) ? household.awayUntil().toString() : null);
    gateway.warnings().stream().map(Message::toString).forEach(json.putArray("warnings")::add);
    Stream.concat(snapshot.notices().stream(), gateway.editNotes().stream())
        .forEach(json.putArray("notices")::add);
    json.set(
        "stores",
        list(
            snapshot.storages(),
            report ->
                store(report)
                    .put(
                        "boostedUntil",
                        Optional.ofNullable(household.boostedUntil().get(report.equipment().name()))
                            .filter(now::isBefore)
                            .map(Instant::toString)
                            .orElse(null))));
    json.set(
        "readings",
        list(
            snapshot.readings(),
            reading ->
                reading(reading, now)
                    .put(
                        "simulated",
                        gateway.isDemo() || gateway.loop().config().isVirtual(reading.source()))));
    json.set(
        "feeds",
        list(
            snapshot.feeds(),
            feed ->
                Json.object()
                    .put("name", feed.name())
                    .put("answeredAt", Objects.toString(feed.answeredAt(), null))
                    .put("fault", feed.fault())));
    MeterReading meter = snapshot.meter();
    json.set(
        "meter",
        meter == null
            ? null
            : Json.object()
                .put("gridKw", rounded(meter.grid().kw()))
                .put("solarKw", rounded(meter.solar().kw()))
                .put("batteryKw", rounded(meter.battery().kw()))
                .put(
                    "delaySeconds",
                    Optional.ofNullable(snapshot.meterTrust().delay())
                        .map(Duration::toSeconds)
                        .orElse(null)));
    return json.set("devices", list(snapshot.devices(), ApiJson::device));
  }

  static ObjectNode plan(Timetable timetable) {
    return ProblemWriter.write(timetable.plan(), timetable.solveTime());
  }

  static ObjectNode period(Archive.Period period, Currency currency) {
    ObjectNode json =
        span(period.span().notBefore(), period.span().doneBy()).setAll(money(period.total()));
    json.put("currency", currency.getCurrencyCode());
    json.set("rest", money(period.lines().getOrDefault(Archive.REST, Savings.NONE)));
    json.set("rewards", money(period.lines().getOrDefault(Archive.REWARDS, Savings.NONE)));
    return json.set(
        "appliances",
        list(
            period.lines().entrySet().stream()
                .filter(line -> Archive.isAppliance(line.getKey()))
                .toList(),
            line -> money(line.getValue()).put("appliance", line.getKey())));
  }

  private static ObjectNode money(Savings savings) {
    return Json.object()
        .put("paid", savings.paid())
        .put("usual", savings.usual())
        .put("saved", savings.saved());
  }

  private static ObjectNode store(StorageReport report) {
    return Json.object()
        .put("appliance", report.equipment().name())
        .put(report.equipment().canDischarge() ? "storedKwh" : "celsius", report.level())
        .put("reason", report.reason().toString())
        .put("warning", Objects.toString(report.warning(), null));
  }

  private static ObjectNode reading(Reading reading, Instant now) {
    return Json.object()
        .put("source", reading.source())
        .put("quantity", reading.quantity().key())
        .put("value", rounded(reading.value()))
        .put("unit", reading.quantity().unit())
        .put("at", reading.at().toString())
        .put("fresh", reading.isFresh(now));
  }

  private static ObjectNode device(Snapshot.DeviceStatus device) {
    return Json.object()
        .put("appliance", device.appliance())
        .put("on", device.output() == null ? null : Boolean.valueOf(device.output().isOn()))
        .put(
            "wouldBeOn", device.wouldBe() == null ? null : Boolean.valueOf(device.wouldBe().isOn()))
        .put("fault", Objects.toString(device.fault(), null))
        .put(
            "heldAtKw",
            device.heldAt() == null ? null : Double.valueOf(device.heldAt().expected().kw()))
        .put(
            "overrideUntil",
            device.override() == null ? null : device.override().until().toString());
  }

  static ObjectNode span(Instant start, Instant end) {
    return Json.object().put("start", start.toString()).put("end", end.toString());
  }

  static double rounded(double value) {
    return Math.rint(value * 1e9) / 1e9;
  }
}
