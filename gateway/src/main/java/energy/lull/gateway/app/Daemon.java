package energy.lull.gateway.app;

import energy.lull.gateway.config.Config;
import energy.lull.gateway.control.Controller;
import energy.lull.gateway.control.port.Inbox;
import energy.lull.gateway.control.port.Journal;
import energy.lull.gateway.control.port.Refusal;
import energy.lull.gateway.control.port.Signals;
import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.device.DeviceBank;
import energy.lull.gateway.device.Threads;
import energy.lull.gateway.integration.aggregator.AggregatorLink;
import energy.lull.gateway.integration.aggregator.Membership;
import energy.lull.gateway.integration.feed.FeedPoller;
import energy.lull.gateway.integration.homeassistant.Bridge;
import energy.lull.gateway.integration.homeassistant.Connection;
import energy.lull.gateway.integration.openadr.Ven;
import energy.lull.gateway.persistence.Archive;
import energy.lull.gateway.simulation.VirtualHouse;
import energy.lull.gateway.text.Message;
import energy.lull.gateway.web.server.Gateway;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A gateway on real devices and feeds, with their threads. The caller's thread is the loop's. */
public final class Daemon implements Engine {
  private static final Duration LONGEST_HANDOVER = Duration.ofSeconds(13);
  private static final Duration SENSING = Duration.ofSeconds(10);
  private static final Duration FEED_CHECK = Duration.ofSeconds(5);
  private static final Duration LINK_CHECK = Duration.ofSeconds(1);
  private static final Duration OFFER_CHECK = Duration.ofMillis(250);

  /** The first plan waits this long for the first prices, so that it need not rest on estimates. */
  private static final Duration FIRST_PRICES = Duration.ofSeconds(5);

  private final Config config;
  private final Archive archive;
  private final Machine machine;
  private final InstantSource clock;
  private final Inbox inbox = new Inbox();
  private final ExecutorService planner = Threads.single("planner");
  private final ScheduledExecutorService feeds = Threads.single("prices");

  private final ScheduledExecutorService links = Threads.single("links");
  private final ScheduledExecutorService offers = Threads.single("aggregator");
  private final VirtualHouse house;
  private final DeviceBank devices;
  private final Controller controller;
  private final FeedPoller poller;
  private final @Nullable Connection homeAssistant;
  private final @Nullable AggregatorLink aggregator;
  private Instant sensedAt = Instant.EPOCH;
  private volatile boolean clockInDoubt;

  public Daemon(Config config, Journal journal, Archive archive, Machine machine) {
    this.config = config;
    this.archive = archive;
    this.machine = machine;
    clock = machine.clock;
    house = machine.houseFor(config);
    devices =
        DeviceBank.threaded(
            config.home(), config.hardware(), machine.lines, machine.notes, house::device, inbox);
    controller = new Controller(config.home(), config.tariff(), journal, devices, inbox, planner);
    Gateway.Running last = machine.last;
    if (last != null) {
      controller.carryOn(
          last.snapshots().get(),
          source -> config.unchangedFrom(source, last.config()),
          clock.instant());
    }
    // In watch-only mode there is nothing to offer or report to an aggregator.
    boolean inEarnest = !config.home().watchOnly();
    Membership membership = config.links().aggregator();
    aggregator = membership != null && inEarnest ? linkTo(membership) : null;
    Ven ven = config.links().openAdr();
    if (ven == null) {
      // The utility's events were received under an earlier config, and no longer apply.
      inbox.signals(Signals.NONE);
    }
    poller =
        new FeedPoller(
            Stream.concat(
                    config.feeds().stream(),
                    ven != null && inEarnest
                        ? ven.reports(archive::imports).stream()
                        : Stream.empty())
                .toList(),
            config.home().currency(),
            inbox,
            new Random(),
            machine.signs::serviceSaid);
    Bridge bridge = config.links().homeAssistant();
    homeAssistant =
        bridge == null
            ? null
            : new Connection(bridge, config.home(), inbox, archive::kwhByAppliance);
    boolean checked =
        config.clock() == Config.Clock.AUTOMATIC
            ? machine.signs.mayLackBattery()
            : config.clock() == Config.Clock.CHECKED;
    // Asked at once, so that a restart on a running machine never passes through the safe states.
    clockInDoubt = checked && !machine.signs.isConfirmed();
    if (clockInDoubt) {
      controller.doubtClock();
    }
  }

  @Override
  public Gateway.Running running() {
    return new Gateway.Running(config, controller::snapshot, inbox, clock, archive);
  }

  Snapshot snapshot() {
    return controller.snapshot();
  }

  @Override
  public List<Message> faults() {
    return Stream.of(
            Optional.ofNullable(homeAssistant).flatMap(Connection::fault),
            Optional.ofNullable(aggregator).flatMap(AggregatorLink::fault),
            machine.alerter.fault().filter(any -> config.links().webhook() != null))
        .flatMap(Optional::stream)
        .toList();
  }

  @Override
  public void run(BooleanSupplier stop, Runnable onFirstPlan) throws InterruptedException {

    CountDownLatch polled = new CountDownLatch(1);
    Threads.repeat(
        feeds,
        FEED_CHECK,
        () -> {
          poller.pollDue(clock.instant());
          polled.countDown();
          if (clockInDoubt && machine.signs.isConfirmed()) {
            clockInDoubt = false;
            inbox.clockConfirmed();
          }
        });
    // Only the planner waits: the loop goes ahead and restores the outputs of running jobs.
    var unused = planner.submit(() -> polled.await(FIRST_PRICES.toMillis(), TimeUnit.MILLISECONDS));
    tickUntil(
        () ->
            stop.getAsBoolean()
                || snapshot().timetable() != null
                || clockInDoubt
                || !snapshot().warnings().isEmpty(),
        machine.watchdog::feed);
    onFirstPlan.run();
    Optional.ofNullable(homeAssistant)
        .ifPresent(
            link ->
                Threads.repeat(
                    links, LINK_CHECK, () -> link.exchange(snapshot(), clock.instant())));
    Optional.ofNullable(aggregator)
        .ifPresent(
            link ->
                Threads.repeat(
                    offers, OFFER_CHECK, () -> link.exchange(this::snapshot, clock.instant())));
    Optional.ofNullable(config.links().webhook())
        .ifPresent(
            hook ->
                Threads.repeat(
                    links,
                    FEED_CHECK,
                    () -> machine.alerter.look(hook, snapshot(), clock.instant())));
    tickUntil(stop, machine.watchdog::feed);
  }

  @Override
  public void handOver(@Nullable Config next) throws InterruptedException {
    if (next == null) {
      controller.handOver();
    } else {
      controller.release(config.steeredHereButNotIn(next));
    }
    awaitHandover();
    if (next == null) {
      machine.unsafe = controller.unsafe();
    }
  }

  /**
   * Puts every device in its safe state at once. Returns the reason for each that may have failed,
   * by name.
   */
  public Map<String, String> leave() throws InterruptedException {
    controller.leave();
    awaitHandover();
    return controller.unsafe();
  }

  private void awaitHandover() throws InterruptedException {
    long began = System.nanoTime();
    tickUntil(
        () -> controller.hasHandedOver() || System.nanoTime() - began > LONGEST_HANDOVER.toNanos(),
        () -> {});
  }

  @Override
  public void close() {
    controller.end();
    machine.last = running();
    Threads.finish(feeds, poller::close);
    Threads.finish(links, () -> Optional.ofNullable(homeAssistant).ifPresent(Connection::close));
    Threads.finish(offers, () -> Optional.ofNullable(aggregator).ifPresent(AggregatorLink::close));
    planner.shutdownNow();
    devices.close();
  }

  /**
   * Without a database no offer could be accepted, so there is no link. The devices are still
   * steered.
   */
  private @Nullable AggregatorLink linkTo(Membership membership) {
    try {
      return new AggregatorLink(membership, archive.secret(), inbox);
    } catch (Refusal unreadable) {
      return null;
    }
  }

  /** Ticks on each whole second, and whenever something is posted. */
  private void tickUntil(BooleanSupplier done, Runnable afterTick) throws InterruptedException {
    tick();
    while (!done.getAsBoolean()) {
      afterTick.run();
      inbox.await(Duration.ofMillis(1000 - clock.millis() % 1000));
      tick();
    }
  }

  private void tick() {
    Instant now = clock.instant();
    if (Duration.between(sensedAt, now).abs().compareTo(SENSING) >= 0) {
      sensedAt = now;
      house.act(now, snapshot(), inbox);
    }
    controller.tick(now);
  }
}
