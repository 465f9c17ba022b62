package energy.lull.gateway.web.api;

import energy.lull.gateway.control.port.FeedStatus;
import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.model.job.JobState;
import energy.lull.gateway.model.tariff.Price;
import io.prometheus.metrics.expositionformats.PrometheusTextFormatWriter;
import io.prometheus.metrics.model.snapshots.GaugeSnapshot;
import io.prometheus.metrics.model.snapshots.Labels;
import io.prometheus.metrics.model.snapshots.MetricSnapshots;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** A snapshot in Prometheus's text format. */
final class Metrics {
  private final MetricSnapshots.Builder gauges = MetricSnapshots.builder();

  /** The writer leaves out a gauge that has no value just now. Its name is still announced. */
  private final StringBuilder withoutValue = new StringBuilder();

  private Metrics() {}

  static String of(Snapshot snapshot, int warnings, Instant now) throws IOException {
    Metrics all = new Metrics();
    all.one("warnings", "Warnings on the page.", Optional.of((double) warnings));
    all.one(
        "price_per_kwh",
        "The price now, with fees and VAT.",
        snapshot.priceAt(now).map(Price::perKwh));
    all.one("paid", "Money paid so far.", Optional.of(snapshot.savings().paid()));
    all.one("saved", "Money saved so far.", Optional.of(snapshot.savings().saved()));
    all.one(
        "grid_watts",
        "Drawn from the grid; negative while feeding in.",
        Optional.ofNullable(snapshot.meter()).map(meter -> meter.grid().watts()));
    all.one(
        "solar_watts",
        "What the panels give.",
        Optional.ofNullable(snapshot.meter()).map(meter -> meter.solar().watts()));
    all.one(
        "plan_seconds",
        "How long the last plan took.",
        Optional.ofNullable(snapshot.timetable()).map(plan -> plan.solveTime().toNanos() / 1e9));
    all.each(
        "device_up",
        "Whether the device answers.",
        "appliance",
        snapshot.devices(),
        Snapshot.DeviceStatus::appliance,
        device -> device.fault() == null && device.output() != null ? 1 : 0);
    all.each(
        "device_on",
        "Whether the device is on.",
        "appliance",
        snapshot.devices(),
        Snapshot.DeviceStatus::appliance,
        device -> device.output() != null && device.output().isOn() ? 1 : 0);
    all.each(
        "feed_up",
        "Whether the service answers.",
        "feed",
        snapshot.feeds(),
        FeedStatus::name,
        feed -> feed.fault() == null ? 1 : 0);
    all.each(
        "open_jobs",
        "Jobs that are not over.",
        "state",
        snapshot.timetable() == null
            ? List.of()
            : Stream.of(JobState.values()).filter(JobState::isOpen).toList(),
        JobState::word,
        state -> snapshot.jobs().stream().filter(report -> report.job().state() == state).count());
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    PrometheusTextFormatWriter.create().write(text, all.gauges.build());
    return text.toString(StandardCharsets.UTF_8) + all.withoutValue;
  }

  private void one(String name, String help, Optional<Double> value) {
    add(name, help, value.map(number -> Map.of(Labels.EMPTY, number)).orElse(Map.of()));
  }

  private <T> void each(
      String name,
      String help,
      String label,
      List<T> items,
      Function<T, String> labelValue,
      ToDoubleFunction<T> value) {
    Map<Labels, Double> values = new HashMap<>();
    items.forEach(
        item ->
            values.putIfAbsent(
                Labels.of(label, labelValue.apply(item)), value.applyAsDouble(item)));
    add(name, help, values);
  }

  private void add(String name, String help, Map<Labels, Double> values) {
    if (values.isEmpty()) {
      withoutValue.append("# TYPE lull_").append(name).append(" gauge\n");
    }
    GaugeSnapshot.Builder gauge = GaugeSnapshot.builder().name("lull_" + name).help(help);
    values.forEach(
        (labels, value) ->
            gauge.dataPoint(new GaugeSnapshot.GaugeDataPointSnapshot(value, labels, null)));
    gauges.metricSnapshot(gauge.build());
  }
}
