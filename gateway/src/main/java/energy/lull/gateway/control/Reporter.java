package energy.lull.gateway.control;

import energy.lull.drivers.Power;
import energy.lull.gateway.control.actuation.Actuators;
import energy.lull.gateway.control.dispatch.CarState;
import energy.lull.gateway.control.dispatch.Chargers;
import energy.lull.gateway.control.dispatch.ExportControl;
import energy.lull.gateway.control.dispatch.SurplusCharging;
import energy.lull.gateway.control.dispatch.Triggers;
import energy.lull.gateway.control.jobs.JobBook;
import energy.lull.gateway.control.jobs.Ledger;
import energy.lull.gateway.control.limits.DemandResponse;
import energy.lull.gateway.control.limits.FuseWatch;
import energy.lull.gateway.control.limits.PeakWatch;
import energy.lull.gateway.control.metering.MeterWatch;
import energy.lull.gateway.control.metering.Metering;
import energy.lull.gateway.control.planning.PriceBook;
import energy.lull.gateway.control.port.FeedStatus;
import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.control.requests.CommandHandler;
import energy.lull.gateway.control.requests.OfferBook;
import energy.lull.gateway.control.storage.Storages;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.job.JobState;
import energy.lull.gateway.model.tariff.Price;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.plan.Slots;
import energy.lull.gateway.rules.metering.Readings;
import energy.lull.gateway.rules.schedule.Cars;
import energy.lull.gateway.rules.schedule.JobReport;
import energy.lull.gateway.rules.schedule.LimitConstraints;
import energy.lull.gateway.rules.schedule.Reasons;
import energy.lull.gateway.rules.schedule.StorageReport;
import energy.lull.gateway.rules.schedule.Timetable;
import energy.lull.gateway.text.Arg;
import energy.lull.gateway.text.Message;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Takes snapshots. */
record Reporter(
    Home home,
    PriceBook prices,
    JobBook jobs,
    Ledger ledger,
    OfferBook offers,
    Actuators actuators,
    Storages storages,
    Metering metering,
    Readings readings,
    SurplusCharging surplus,
    Triggers triggers,
    Chargers chargers,
    MeterWatch meter,
    PeakWatch peak,
    FuseWatch fuse,
    DemandResponse response,
    CommandHandler commands,
    ExportControl export) {
  private static final Duration SHOWN_PAST = Duration.ofHours(24);

  Snapshot report(
      @Nullable Timetable timetable,
      List<Message> faults,
      boolean stored,
      List<FeedStatus> feeds,
      Instant now) {
    List<JobReport> reports = new ArrayList<>(ledger.recent());
    List<Price> shown = List.of();
    List<StorageReport> storageReports = List.of();
    List<Message> warnings = new ArrayList<>(faults);
    if (timetable != null) {
      Reasons reasons = new Reasons(home, prices);
      jobs.all().stream()
          .filter(job -> job.state().isUnderWay() || timetable.runs().containsKey(job.id()))
          .map(job -> report(job, reasons, timetable, now))
          .sorted(
              Comparator.comparing(
                  report -> report.runs().start().orElse(report.job().window().doneBy())))
          .forEach(reports::add);
      Slots slots = timetable.problem().slots();
      shown = prices.between(slots.start().minus(SHOWN_PAST), slots.startOf(slots.count()));
      storageReports =
          storages.reports(
              new Storages.Reporting(
                  timetable,
                  prices,
                  commands.household().isAwayAt(now)
                      ? Double.POSITIVE_INFINITY
                      : response.limitConstraints(now).isEmpty() ? 0 : LimitConstraints.NUDGE_K,
                  this::heldBack),
              now);
      if (feeds.stream().noneMatch(feed -> feed.givesPrices() && feed.fault() != null)) {
        prices.warning(now).ifPresent(warnings::add);
      }
    }
    // Several feeds of one service mostly fail together.
    feeds.stream()
        .filter(FeedStatus::givesPrices)
        .flatMap(feed -> feed.warning().stream())
        .limit(1)
        .forEach(warnings::add);
    feeds.stream()
        .filter(feed -> !feed.givesPrices())
        .flatMap(feed -> feed.warning().stream())
        .forEach(warnings::add);
    Map<String, Power> limited = new HashMap<>(response.watch().held());
    limited.putAll(peak.held());
    List<Snapshot.DeviceStatus> devices = actuators.status(fuse.held(), limited);
    meter.warning().ifPresent(warnings::add);
    warnings.addAll(readings.warnings(now));
    fuse.warning().ifPresent(warnings::add);
    warnings.addAll(triggers.warnings());
    devices.forEach(device -> device.warning().ifPresent(warnings::add));
    return new Snapshot(
        home,
        List.copyOf(reports),
        offers.recent(),
        ledger.total(),
        metering.rest(),
        ledger.beforeWatching(),
        storageReports,
        readings.meter(now).orElse(null),
        meter.trust(),
        export.isCurtailing(),
        shown,
        devices,
        readings.all(),
        feeds,
        commands.household(),
        response.commitments(),
        response.notices(),
        stored,
        List.copyOf(warnings),
        timetable);
  }

  private JobReport report(Job job, Reasons reasons, Timetable timetable, Instant now) {
    if (chargers.isFull(job)) {
      return reasons.full(job, now);
    }
    if (chargers.stateOf(job) == CarState.FILLING && now.isBefore(job.window().doneBy())) {
      return reasons.filling(job, timetable.caughtUp(job, now), now);
    }
    Optional<Message> risk = chargers.risk(job, now);
    JobReport report =
        reasons.open(job, timetable.caughtUp(job, now), note(job, timetable, now), now);
    return risk.map(report::warningOf).orElse(report);
  }

  private Optional<Message> heldBack(String name) {
    Message guard =
        fuse.held().containsKey(name)
            ? Message.of("guard.fuse")
            : peak.held().containsKey(name)
                ? Message.of("guard.peak")
                : response.watch().held().containsKey(name) ? Message.of("guard.limit") : null;
    return Optional.ofNullable(guard).map(which -> Message.of("why.held_back_now", which));
  }

  private @Nullable Message note(Job job, Timetable timetable, Instant now) {
    Optional<Message> held =
        heldBack(job.appliance()).filter(any -> job.state() == JobState.RUNNING);
    if (held.isPresent()) {
      return held.get();
    }
    if (!job.isInterruptible()
        && job.consumption() != null
        && job.state() == JobState.RUNNING
        && job.remaining(now).duration().isZero()) {
      return Message.of("why.may_be_soaking");
    }
    List<Window> stretches = timetable.of(job).stretches();
    if (job.state() == JobState.PLANNED
        && chargers.cars().untried().contains(job.id())
        && stretches.size() > 1
        && stretches.get(0).duration().equals(Cars.TRIAL)) {
      return Message.of("car.trial", Arg.time(stretches.get(1).notBefore(), home.formats()));
    }
    return Stream.concat(
            Stream.ofNullable(
                surplus.powerOf(job).isOn()
                    ? Message.of("why.follows_sun")
                    : timetable.notes().get(job.id())),
            Stream.concat(triggers.note(job).stream(), chargers.note(job).stream()))
        .reduce(Message::and)
        .orElse(null);
  }
}
