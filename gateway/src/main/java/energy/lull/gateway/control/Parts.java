package energy.lull.gateway.control;

import energy.lull.gateway.control.actuation.Actuators;
import energy.lull.gateway.control.actuation.Handover;
import energy.lull.gateway.control.actuation.RelayCheck;
import energy.lull.gateway.control.dispatch.Chargers;
import energy.lull.gateway.control.dispatch.Dispatcher;
import energy.lull.gateway.control.dispatch.ExportControl;
import energy.lull.gateway.control.dispatch.JobEnds;
import energy.lull.gateway.control.dispatch.MinimumTimes;
import energy.lull.gateway.control.dispatch.ScheduledJobs;
import energy.lull.gateway.control.dispatch.SurplusCharging;
import energy.lull.gateway.control.dispatch.Triggers;
import energy.lull.gateway.control.dispatch.UnplannedStarts;
import energy.lull.gateway.control.jobs.JobBook;
import energy.lull.gateway.control.jobs.Learned;
import energy.lull.gateway.control.jobs.Ledger;
import energy.lull.gateway.control.limits.Claims;
import energy.lull.gateway.control.limits.DemandResponse;
import energy.lull.gateway.control.limits.FuseWatch;
import energy.lull.gateway.control.limits.PeakWatch;
import energy.lull.gateway.control.limits.ShedTracker;
import energy.lull.gateway.control.metering.JobMeter;
import energy.lull.gateway.control.metering.MeterWatch;
import energy.lull.gateway.control.metering.Metering;
import energy.lull.gateway.control.planning.History;
import energy.lull.gateway.control.planning.Planning;
import energy.lull.gateway.control.planning.PriceBook;
import energy.lull.gateway.control.port.Devices;
import energy.lull.gateway.control.port.Inbox;
import energy.lull.gateway.control.port.Journal;
import energy.lull.gateway.control.requests.CommandHandler;
import energy.lull.gateway.control.requests.OfferBook;
import energy.lull.gateway.control.requests.OfferHandler;
import energy.lull.gateway.control.requests.QuoteHandler;
import energy.lull.gateway.control.requests.Replies;
import energy.lull.gateway.control.requests.RequestHandler;
import energy.lull.gateway.control.storage.Storages;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.tariff.Tariff;
import energy.lull.gateway.rules.metering.Readings;
import energy.lull.gateway.rules.schedule.Reasons;
import java.time.Instant;
import java.util.concurrent.Executor;
import java.util.stream.Stream;

/** Builds the parts of one home's loop, each from those before it. */
final class Parts {
  final Home home;
  final Journal journal;
  final Inbox inbox;
  final Replies replies = new Replies();
  final Planning planning;
  final PriceBook prices;
  final Ledger ledger;
  final JobBook jobs;
  final ScheduledJobs scheduled;
  final Actuators actuators;
  final Dispatcher dispatcher;
  final UnplannedStarts unplannedStarts;
  final OfferBook offers;
  final RequestHandler requests;
  final CommandHandler commands;
  final Readings readings;
  final ClockWatch clock;
  final Triggers triggers;
  final FuseWatch fuse;
  final DemandResponse demandResponse;
  final Outputs outputs;
  final History history;
  final Storages storages;
  final Metering metering;
  final SnapshotPublisher publisher;
  final RelayCheck relays;
  final JobMeter jobMeter;
  final MeterWatch meterWatch;
  final Chargers chargers;
  final MinimumTimes minimumTimes;
  final PeakWatch peak;
  final Handover handover;

  final Changes changes;
  final ExportControl export;

  Parts(Home home, Tariff tariff, Journal journal, Devices devices, Inbox inbox, Executor planner) {
    Journal.Recalled recalled = journal.recall();
    this.home = home;
    this.journal = journal;
    this.inbox = inbox;
    planning = new Planning(planner, inbox);
    changes = new Changes(planning);
    clock = new ClockWatch(recalled.lastAlive(), changes::replan);
    readings = new Readings(home);
    history = new History(home, tariff, journal, recalled);
    prices = new PriceBook(tariff, home.zone(), history, journal, recalled);
    ledger = new Ledger(new Reasons(home, prices), journal, recalled);
    Learned learned = new Learned(home, journal, recalled);
    jobs = new JobBook(home, learned, ledger, journal, recalled, planning::invalidate);

    actuators = new Actuators(home, devices, jobs, journal, recalled, planning);
    scheduled = new ScheduledJobs(learned, jobs, actuators);
    relays = new RelayCheck(home, readings, actuators, learned);
    meterWatch = new MeterWatch(home, readings, relays, actuators, learned);
    storages = new Storages(home, readings, actuators, relays, journal, recalled);
    metering = new Metering(home, readings, storages, history, prices, journal, recalled);
    Claims claims = new Claims(home, readings, jobs, actuators, relays, meterWatch);
    fuse = new FuseWatch(claims, learned, changes::replan);
    demandResponse =
        new DemandResponse(
            claims, storages, jobs::recent, planning, journal, recalled, changes::replan);
    SurplusCharging surplus = new SurplusCharging(home, readings, prices);
    jobMeter = new JobMeter(home, readings, relays, jobs, actuators, metering, learned);
    chargers =
        new Chargers(
            home, readings, jobMeter, jobs, actuators, demandResponse, learned, changes::replan);
    dispatcher =
        new Dispatcher(
            home,
            jobs,
            actuators,
            planning,
            surplus,
            chargers,
            new JobEnds(home, jobs, actuators, jobMeter, relays, chargers, learned));
    minimumTimes = new MinimumTimes(home, jobs, actuators, planning);
    unplannedStarts = new UnplannedStarts(home, devices, readings, jobs, actuators, learned);
    triggers = new Triggers(home, readings, jobs, actuators, metering, learned, journal, recalled);

    handover = new Handover(home, devices, jobs, actuators);
    peak = new PeakWatch(claims, tariff, planning, demandResponse.shedPriority());
    outputs =
        new Outputs(
            home,
            devices,
            new Intents(
                home,
                devices,
                planning,
                actuators,
                dispatcher,
                unplannedStarts,
                minimumTimes,
                storages,
                triggers,
                handover),
            handover,
            demandResponse.watch(),
            peak,
            fuse,
            new ShedTracker(planning, changes::show));
    export = new ExportControl(home, devices, readings, prices, actuators, changes::show);
    offers = new OfferBook(journal, recalled);
    commands =
        new CommandHandler(
            home,
            jobs,
            scheduled,
            dispatcher,
            actuators,
            planning,
            demandResponse,
            journal,
            recalled);
    requests =
        new RequestHandler(
            new OfferHandler(offers, jobs, planning, replies),
            commands,
            new QuoteHandler(jobs, planning),
            demandResponse,
            replies);
    Reporter reporter =
        new Reporter(
            home,
            prices,
            jobs,
            ledger,
            offers,
            actuators,
            storages,
            metering,
            readings,
            surplus,
            triggers,
            chargers,
            meterWatch,
            peak,
            fuse,
            demandResponse,
            commands,
            export);
    publisher = new SnapshotPublisher(reporter, planning, triggers, clock.latest());
  }

  /** The moments at which a part has something to do, if nothing is posted before. */
  Stream<Instant> nextChanges(Instant now) {
    return Stream.of(
            planning.nextChanges(),
            fuse.nextChanges(),
            demandResponse.nextChanges(),
            triggers.nextChanges(),
            peak.nextChanges(),
            readings.nextChanges(),
            chargers.nextChanges(now),
            minimumTimes.nextChanges(),
            unplannedStarts.nextChanges(),
            actuators.nextChanges(),
            export.nextChanges())
        .flatMap(times -> times);
  }
}
