package energy.lull.gateway.control;

import energy.lull.gateway.control.actuation.Actuators;
import energy.lull.gateway.control.actuation.Handover;
import energy.lull.gateway.control.actuation.Mode;
import energy.lull.gateway.control.actuation.Order;
import energy.lull.gateway.control.actuation.RelayCheck;
import energy.lull.gateway.control.dispatch.Chargers;
import energy.lull.gateway.control.dispatch.Dispatcher;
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
import energy.lull.gateway.control.port.Event;
import energy.lull.gateway.control.port.Inbox;
import energy.lull.gateway.control.port.Journal;
import energy.lull.gateway.control.port.Refusal;
import energy.lull.gateway.control.port.Signals;
import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.control.requests.CommandHandler;
import energy.lull.gateway.control.requests.OfferBook;
import energy.lull.gateway.control.requests.OfferHandler;
import energy.lull.gateway.control.requests.QuoteHandler;
import energy.lull.gateway.control.requests.Replies;
import energy.lull.gateway.control.requests.RequestHandler;
import energy.lull.gateway.control.storage.Storages;
import energy.lull.gateway.model.home.Equipment;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.model.tariff.Tariff;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.rules.metering.Reading;
import energy.lull.gateway.rules.metering.Readings;
import energy.lull.gateway.rules.schedule.Outlook;
import energy.lull.gateway.rules.schedule.Reasons;
import energy.lull.gateway.rules.schedule.Situation;
import energy.lull.gateway.rules.schedule.Timetable;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One home under control. Each tick reads the inbox, decides, records the intent, and switches. */
public final class Controller {
  private final Home home;
  private final Journal journal;
  private final Inbox inbox;
  private final Replies replies = new Replies();
  private final Planning planning;
  private final PriceBook prices;
  private final Ledger ledger;
  private final JobBook jobs;
  private final ScheduledJobs scheduled;
  private final Actuators actuators;
  private final Dispatcher dispatcher;
  private final UnplannedStarts unplanned;
  private final OfferBook offers;
  private final RequestHandler requests;
  private final CommandHandler commands;
  private final Readings readings;
  private final ClockWatch clock;
  private final Triggers triggers;
  private final FuseWatch fuse;
  private final DemandResponse response;
  private final Outputs outputs;
  private final History history;
  private final Storages storages;
  private final Metering metering;
  private final SnapshotPublisher publisher;
  private final RelayCheck relays;
  private final JobMeter jobMeter;
  private final MeterWatch meter;
  private final Chargers chargers;
  private final MinimumTimes minimumTimes;
  private final PeakWatch peak;
  private final Handover handover;

  private Instant quarter = Instant.MIN;
  private @Nullable Mode ending;
  private Map<String, Order> orders = Map.of();
  private Set<String> released = Set.of();
  private boolean newPrices;
  private boolean news = true;

  /** A utility's signals wait here while the clock is untrusted. */
  private @Nullable Signals signals;

  public Controller(
      Home home, Tariff tariff, Journal journal, Devices devices, Inbox inbox, Executor planner) {
    Journal.Recalled recalled = journal.recall();
    this.home = home;
    this.journal = journal;
    this.inbox = inbox;
    planning = new Planning(planner, inbox);
    clock = new ClockWatch(recalled.lastAlive(), this::replan);
    readings = new Readings(home);
    history = new History(home, tariff, journal, recalled);
    prices = new PriceBook(tariff, home.zone(), history, journal, recalled);
    ledger = new Ledger(new Reasons(home, prices), journal, recalled);
    Learned learned = new Learned(home, journal, recalled);
    jobs = new JobBook(home, learned, ledger, journal, recalled, planning::invalidate);

    actuators = new Actuators(home, devices, jobs, journal, recalled, planning);
    scheduled = new ScheduledJobs(learned, jobs, actuators);
    relays = new RelayCheck(home, readings, actuators, learned);
    meter = new MeterWatch(home, readings, relays, actuators, learned);
    storages = new Storages(home, readings, actuators, relays, journal, recalled);
    metering = new Metering(home, readings, storages, history, prices, journal, recalled);
    Claims claims = new Claims(home, readings, jobs, actuators, relays, meter);
    fuse = new FuseWatch(claims, learned, this::replan);
    response =
        new DemandResponse(
            claims, storages, jobs::recent, planning, journal, recalled, this::replan);
    SurplusCharging surplus = new SurplusCharging(home, readings, prices);
    jobMeter = new JobMeter(home, readings, relays, jobs, actuators, metering, learned);
    chargers =
        new Chargers(home, readings, jobMeter, jobs, actuators, response, learned, this::replan);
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
    unplanned = new UnplannedStarts(home, devices, readings, jobs, actuators, learned);
    triggers = new Triggers(home, readings, jobs, actuators, metering, learned, journal, recalled);

    handover = new Handover(home, devices, jobs, actuators);
    peak = new PeakWatch(claims, tariff, planning, response.shedPriority());
    outputs =
        new Outputs(
            home,
            devices,
            planning,
            actuators,
            dispatcher,
            unplanned,
            minimumTimes,
            storages,
            triggers,
            handover,
            response.watch(),
            peak,
            fuse,
            new ShedTracker(planning, () -> news = true));
    offers = new OfferBook(journal, recalled);
    commands =
        new CommandHandler(
            home, jobs, scheduled, dispatcher, actuators, planning, response, journal, recalled);
    requests =
        new RequestHandler(
            new OfferHandler(offers, jobs, planning, replies),
            commands,
            new QuoteHandler(jobs, planning),
            response,
            replies);
    Reporter reporter =
        new Reporter(
            home, prices, jobs, ledger, offers, actuators, storages, metering, readings, surplus,
            triggers, chargers, meter, peak, fuse, response, commands);
    publisher = new SnapshotPublisher(reporter, planning, triggers, clock.latest());
  }

  /** The latest state. Any thread may ask. */
  public Snapshot snapshot() {
    return publisher.snapshot();
  }

  public void tick(Instant time) {
    Instant now = clock.check(time.truncatedTo(ChronoUnit.SECONDS));
    do {
      for (Event event = inbox.poll(); event != null; event = inbox.poll()) {
        read(event, now);
      }
      readings.advance(now);
      meter.advance(now);
      if (isHandsOff()) {
        metering.loseTrack();
      } else {
        decide(now);
      }
    } while (!inbox.isEmpty());
    orders =
        outputs.orders(ending == null ? mode() : ending, released, !clock.isLongInDoubt(), now);
    record();
    orders.forEach((name, order) -> actuators.actuator(name).steer(order, now));
    publish(now);
  }

  /** The next moment at which a tick has something to do, if nothing is posted before. */
  public Instant nextChange(Instant now) {
    return Stream.of(
            planning.nextChanges(),
            fuse.nextChanges(),
            response.nextChanges(),
            triggers.nextChanges(),
            peak.nextChanges(),
            readings.nextChanges(),
            chargers.nextChanges(now),
            minimumTimes.nextChanges(),
            unplanned.nextChanges(),
            actuators.nextChanges())
        .flatMap(times -> times)
        .filter(now::isBefore)
        .reduce(dispatcher.nextChange(planning.usable(now), now), Times::earlier);
  }

  /**
   * Before the first tick: devices stay in their safe states until the inbox confirms the clock.
   */
  public void doubtClock() {
    clock.setConfirmed(false);
  }

  /**
   * Before the first tick: takes over the device states and readings of the previous config's loop.
   * Otherwise each device would be switched once before its state is known.
   *
   * @param unchanged maps an earlier name to the present one, if that device has not changed
   */
  public void carryOn(Snapshot earlier, Function<String, Optional<String>> unchanged, Instant now) {
    Set<String> changed =
        home.equipment().stream()
            .map(Equipment::name)
            .collect(Collectors.toCollection(HashSet::new));
    for (Snapshot.DeviceStatus device : earlier.devices()) {
      unchanged
          .apply(device.appliance())
          .ifPresent(
              name -> {
                changed.remove(name);
                Optional.ofNullable(device.steered()).ifPresent(actuators.actuator(name)::assume);
              });
    }
    changed.forEach(name -> actuators.actuator(name).outage().forgetRecord());
    for (Reading reading : earlier.readings()) {
      unchanged
          .apply(reading.source())
          .filter(any -> reading.isFresh(now))
          .ifPresent(
              name ->
                  readings.take(
                      name,
                      Map.of(reading.quantity(), reading.value()),
                      reading.goodFor(),
                      reading.at()));
    }
  }

  /** After the last tick: answers or refuses every pending request. */
  public void end() {
    inbox.close(replies::send);
  }

  /** Stops taking snapshots, which saves a back-test much of its time. */
  public void goUnwatched() {
    publisher.goUnwatched();
  }

  /** Replans only at this interval unless something changes, to speed up a simulation. */
  public void planEvery(Duration interval) {
    planning.renewEvery(interval);
  }

  /** Plans with the true future in place of forecasts, for a back-test. */
  public void foresee(Outlook truth) {
    history.foresee(truth);
  }

  /**
   * From now on, ticks put the devices in their safe states and do nothing else. A waiting cycle
   * keeps its lease, and what the fuse has no room for stays off.
   */
  public void handOver() {
    ending = Mode.STOPPING;
    jobMeter.store();
  }

  /** Like {@link #handOver}, but every device goes to its safe state at once. */
  public void leave() {
    ending = Mode.LEAVING;
  }

  /** Sends these devices to their safe states, and goes on controlling the others. */
  public void release(Set<String> names) {
    jobMeter.store();
    released = Set.copyOf(names);
  }

  /** Whether every released device has confirmed its safe state, or has failed. */
  public boolean hasHandedOver() {
    return ending == null ? handover.areSafe(released) : handover.areCarriedOut(orders);
  }

  /** After a handover: the devices that may not be in their safe state, each with the cause. */
  public Map<String, String> unsafe() {
    return handover.unsafe(orders);
  }

  private void replan() {
    planning.invalidate();
    news = true;
  }

  private Mode mode() {
    if (clock.fault() != null) {
      return Mode.CLOCK_UNTRUSTED;
    }
    return ending == null ? Mode.IN_CONTROL : ending;
  }

  private boolean isHandsOff() {
    return mode() != Mode.IN_CONTROL;
  }

  private void read(Event event, Instant now) {
    if (event instanceof Event.DeviceRead reading) {
      news |= actuators.read(reading, clock.latest(), mode());
      return;
    }
    if (event instanceof Event.DeviceWatched seen) {
      news |= actuators.watched(seen);
      return;
    }
    if (event instanceof Event.DeviceFailed failure) {
      news |= actuators.failed(failure);
      return;
    }
    news = true;
    if (event instanceof Event.Measured measured) {
      readings.take(measured.source(), measured.values(), measured.goodFor(), now);
      if (!isHandsOff()) {
        triggers.measured(measured.source(), measured.values(), now);
      }
    } else if (event instanceof Event.SensorFault fault) {
      publisher.note(fault);
    } else if (event instanceof Event.ClockConfirmed) {
      clock.setConfirmed(true);
    } else if (event instanceof Event.PricesArrived arrived
        && prices.learn(arrived.prices(), clock.latest())) {
      ledger.correct(clock.latest());
      newPrices = true;
      planning.invalidate();
    } else if (event instanceof Event.WeatherArrived weather
        && history.expect(weather.points(), clock.latest())) {
      newPrices = true;
      planning.invalidate();
    } else if (event instanceof Event.SignalsArrived arrived) {
      signals = arrived.signals();
    } else if (event instanceof Event.FeedsPolled polled) {
      publisher.note(polled);
    } else if (event instanceof Event.Solved solved) {
      solved.takeUp().run();
    } else if (event instanceof Event.Request request) {
      follow(request, now);
    }
  }

  private void follow(Event.Request request, Instant now) {
    if (isHandsOff()) {
      String cause = Objects.requireNonNullElse(clock.fault(), "Lull is stopping");
      request.reply().completeExceptionally(new Refusal(Refusal.Kind.UNAVAILABLE, cause));
    } else {
      planning.hurry();
      requests.follow(request, now);
    }
  }

  private void decide(Instant now) {
    List<Job> before = jobs.all();
    relays.advance(now);
    unplanned.adopt(clock.takeTimeInDoubt(), now);
    minimumTimes.advance(now);
    jobMeter.advance(now);
    storages.observe(now);
    if (!Quarters.floor(now).equals(quarter)) {
      quarter = Quarters.floor(now);
      prices.fixTermsUpTo(now);
      jobMeter.store();
      if (metering.closeQuarter(jobs.recent(), now)) {
        ledger.correct(now);
      }
      scheduled.follow(commands.household(), now);
      planning.renewIfDue(quarter);
    }
    dispatcher.prolongOverrides(now);
    actuators.dropEndedOverrides(now);
    if (signals != null) {
      response.follow(signals, now);
      if (prices.follow(signals, now)) {
        newPrices = true;
        planning.invalidate();
      }
      signals = null;
    }
    news |= response.advance(now);
    triggers.advance(planning.usable(now), now);
    chargers.advance(now);
    dispatcher.advance(planning.usable(now), now);
    news |= !before.equals(jobs.all());
    Timetable standing = planning.usable(now);
    if (standing != null
        && standing.madeAt().isBefore(now)
        && planning.isIdle()
        && storages.haveStrayed(standing, now)) {
      planning.invalidate();
    }
    planning.replanIfNeeded(() -> situation(now), this::adopt, now);
    requests.work(() -> situation(now));
    if (news) {
      offers.review(jobs, ledger, now);
    }
  }

  private void adopt(Timetable timetable) {
    newPrices = false;
    timetable
        .brokenDeals()
        .forEach(id -> jobs.find(id).ifPresent(job -> jobs.update(job.withDeal(null))));
  }

  private Situation situation(Instant now) {
    return new Situation(
        home,
        now,
        prices,
        history.outlook(readings.outdoorC(now), now),
        jobs.all(),
        chargers.cars(),
        storages.states(now),
        actuators.overrides(),
        commands.household(),
        response.limitConstraints(now),
        ledger.lastRunEnd(),
        planning.latest(),
        newPrices,
        fuse.isBlind());
  }

  private void record() {
    String fault = null;
    try {
      journal.commit(clock.latest());
    } catch (IOException e) {
      fault =
          "Nothing can be stored ("
              + e.getMessage()
              + "). The home is still controlled; check the disk.";
      replies.fail(new Refusal(Refusal.Kind.UNAVAILABLE, fault));
    }
    news |= publisher.noteStoring(fault);
  }

  private void publish(Instant now) {
    if (publisher.publish(news, clock.fault(), now)) {
      news = false;
    }
    if (planning.isUpToDate() || isHandsOff()) {
      replies.send();
    }
  }
}
