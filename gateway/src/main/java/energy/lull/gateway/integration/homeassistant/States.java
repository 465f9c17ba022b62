package energy.lull.gateway.integration.homeassistant;

import com.fasterxml.jackson.databind.node.ObjectNode;
import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.model.home.Appliance;
import energy.lull.gateway.model.home.MeterReading;
import energy.lull.gateway.model.job.Runs;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.rules.schedule.JobReport;
import energy.lull.gateway.text.Message;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Optional;

/**
 * The values of all entities. What is unknown is null, never 0, which an energy counter would take
 * for a reset.
 */
final class States {
  /** Home Assistant drops a longer state. */
  private static final int LONGEST = 255;

  private States() {}

  static ObjectNode of(Snapshot snapshot, Map<String, Double> kwhByAppliance, Instant now) {
    Instant awayUntil = snapshot.household().awayUntil();
    ObjectNode states =
        Json.object()
            .put(
                "price",
                snapshot.priceAt(now).map(price -> rounded(price.perKwh(), 1e5)).orElse(null))
            .put("saved", rounded(snapshot.savings().saved(), 100))
            .put(
                "away",
                now.isBefore(awayUntil)
                    ? Duration.between(now, awayUntil).minusSeconds(1).toDays() + 1
                    : 0);
    MeterReading meter = snapshot.meter();
    if (snapshot.home().site().metered()) {
      states
          .put("imported", meter == null ? null : rounded(meter.importKwh(), 100))
          .put("exported", meter == null ? null : rounded(meter.exportKwh(), 100));
    }
    for (Appliance appliance : snapshot.home().appliances()) {
      Optional<JobReport> next = snapshot.nextJob(appliance.name());
      String key = Bridge.key(snapshot.home(), appliance.name());
      put(
          states,
          key,
          next.map(JobReport::runs).orElse(Runs.NONE),
          next.map(JobReport::reason).orElse(snapshot.whyNoJob()),
          now);
      states
          .put(key + "/energy", rounded(kwhByAppliance.getOrDefault(appliance.name(), 0.0), 1000))
          .put(
              key + "/ready_by",
              next.map(report -> snapshot.home().formats().time(report.job().window().doneBy()))
                  .orElse(""));
    }
    snapshot
        .storages()
        .forEach(
            storage ->
                put(
                    states,
                    Bridge.key(snapshot.home(), storage.equipment().name()),
                    storage.runs(),
                    storage.reason(),
                    now));
    return states;
  }

  private static void put(ObjectNode states, String key, Runs runs, Message why, Instant now) {
    String reason = why.toString();
    states
        .put(
            key + "/next_start",
            runs.stretches().stream()
                .map(Window::notBefore)
                .filter(now::isBefore)
                .findFirst()
                .map(Instant::toString)
                .orElse(null))
        .put(key + "/reason", reason.substring(0, Math.min(LONGEST, reason.length())));
  }

  private static Double rounded(double value, double steps) {
    return Math.rint(value * steps) / steps;
  }
}
