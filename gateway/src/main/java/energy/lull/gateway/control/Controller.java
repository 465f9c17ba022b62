package energy.lull.gateway.control;

import energy.lull.gateway.control.actuation.Mode;
import energy.lull.gateway.control.actuation.Order;
import energy.lull.gateway.control.port.Devices;
import energy.lull.gateway.control.port.Event;
import energy.lull.gateway.control.port.Inbox;
import energy.lull.gateway.control.port.Journal;
import energy.lull.gateway.control.port.Refusal;
import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.control.storage.Storages;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.job.JobState;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.model.tariff.Tariff;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.rules.schedule.Outlook;
import energy.lull.gateway.rules.schedule.Situation;
import energy.lull.gateway.rules.schedule.Timetable;
import energy.lull.gateway.text.Message;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Executor;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** One home under control. Each tick reads the inbox, decides, records the intent, and switches. */
public final class Controller {
  private final Parts parts;
  private final Intake intake;
  private Instant quarter = Instant.MIN;
  private @Nullable Mode ending;
  private Map<String, Order> orders = Map.of();
  private Set<String> released = Set.of();
  private boolean releasing;

  public Controller(
      Home home, Tariff tariff, Journal journal, Devices devices, Inbox inbox, Executor planner) {
    parts = new Parts(home, tariff, journal, devices, inbox, planner);
    intake = new Intake(parts);
  }

  /** The latest state. Any thread may ask. */
  public Snapshot snapshot() {
    return parts.publisher.snapshot();
  }

  public void tick(Instant time) {
    Instant now = parts.clock.check(time.truncatedTo(ChronoUnit.SECONDS));
    do {
      for (Event event = parts.inbox.poll(); event != null; event = parts.inbox.poll()) {
        intake.read(event, mode(), now);
      }
      parts.readings.advance(now);
      parts.meterWatch.advance(now);
      if (isHandsOff()) {
        parts.metering.loseTrack();
      } else {
        decide(now);
      }
    } while (!parts.inbox.isEmpty());
    // A stop must reach the safe states even while the clock is untrusted.
    orders =
        parts.outputs.orders(
            ending == null ? mode() : ending, released, !parts.clock.isLongInDoubt(), now);
    record();
    orders.forEach((name, order) -> parts.actuators.actuator(name).steer(order, now));
    parts.export.steer(ending == null && !releasing && !isHandsOff(), now);
    publish(now);
  }

  /** The next moment at which a tick has something to do, if nothing is posted before. */
  public Instant nextChange(Instant now) {
    return parts
        .nextChanges(now)
        .filter(now::isBefore)
        .reduce(parts.dispatcher.nextChange(parts.planning.usable(now), now), Times::earlier);
  }

  /**
   * Before the first tick: devices stay in their safe states until the inbox confirms the clock.
   */
  public void doubtClock() {
    parts.clock.setConfirmed(false);
  }

  /**
   * Before the first tick: takes over the device states and readings of the previous config's loop.
   * Otherwise each device would be switched once before its state is known.
   *
   * @param unchanged maps an earlier name to the present one, if that device has not changed
   */
  public void carryOn(Snapshot earlier, Function<String, Optional<String>> unchanged, Instant now) {
    intake.carryOn(earlier, unchanged, now);
  }

  /** After the last tick: answers or refuses every pending request. */
  public void end() {
    parts.inbox.close(parts.replies::send);
  }

  /** Stops taking snapshots and explaining plans, which saves a back-test much of its time. */
  public void goUnwatched() {
    parts.publisher.goUnwatched();
    parts.planning.goUnwatched();
  }

  /** Replans only at this interval unless something changes, to speed up a simulation. */
  public void planEvery(Duration interval) {
    parts.planning.renewEvery(interval);
  }

  /** Plans with the true future in place of forecasts, for a back-test. */
  public void foresee(Outlook truth) {
    parts.history.foresee(truth);
  }

  /**
   * From now on, ticks put the devices in their safe states and do nothing else. A waiting cycle
   * keeps its lease, and what the fuse has no room for stays off.
   */
  public void handOver() {
    ending = Mode.STOPPING;
    parts.jobMeter.store();
  }

  /** Like {@link #handOver}, but every device goes to its safe state at once. */
  public void leave() {
    ending = Mode.LEAVING;
  }

  /**
   * Sends these devices to their safe states, lifts the inverters' limits, and goes on controlling
   * the rest.
   */
  public void release(Set<String> names) {
    parts.jobMeter.store();
    released = Set.copyOf(names);
    releasing = true;
  }

  /** Whether every released device has confirmed its safe state, or has failed. */
  public boolean hasHandedOver() {
    return parts.export.hasHandedOver()
        && (ending == null
            ? parts.handover.areSafe(released)
            : parts.handover.areCarriedOut(orders));
  }

  /** After a handover: the devices that may not be in their safe state, each with the cause. */
  public Map<String, String> unsafe() {
    Map<String, String> causes = new LinkedHashMap<>(parts.handover.unsafe(orders));
    causes.putAll(parts.export.unsafe());
    return causes;
  }

  private Mode mode() {
    if (parts.clock.fault() != null) {
      return Mode.CLOCK_UNTRUSTED;
    }
    return ending == null ? Mode.IN_CONTROL : ending;
  }

  private boolean isHandsOff() {
    return mode() != Mode.IN_CONTROL;
  }

  private void decide(Instant now) {
    List<Job> before = parts.jobs.all();
    parts.relays.advance(now);
    parts.unplannedStarts.adopt(parts.clock.takeTimeInDoubt(), now);
    parts.minimumTimes.advance(now);
    parts.jobMeter.advance(now);
    parts.storages.observe(now);
    if (!Quarters.floor(now).equals(quarter)) {
      quarter = Quarters.floor(now);
      parts.prices.fixTermsUpTo(now);
      parts.jobMeter.store();
      if (parts.metering.closeQuarter(parts.jobs.recent(), now)) {
        parts.ledger.correct(now);
      }
      parts.scheduled.follow(parts.commands.household(), now);
      parts.changes.show();
      parts.planning.renewIfDue(quarter, standing -> isOnCourse(standing, now));
    }
    parts.dispatcher.prolongOverrides(now);
    parts.actuators.dropEndedOverrides(now);
    intake.followSignals(now);
    parts.changes.showIf(parts.demandResponse.advance(now));
    parts.triggers.advance(parts.planning.usable(now), now);
    parts.chargers.advance(now);
    parts.dispatcher.advance(parts.planning.usable(now), now);
    parts.changes.showIf(!before.equals(parts.jobs.all()));
    Timetable standing = parts.planning.usable(now);
    if (standing != null
        && standing.madeAt().isBefore(now)
        && parts.planning.isIdle()
        && parts.storages.haveStrayed(standing, Storages.FAR, now)) {
      parts.planning.invalidate();
    }
    parts.planning.replanIfNeeded(() -> situation(now), this::adopt, now);
    parts.requests.work(() -> situation(now));
    if (parts.changes.areUnshown()) {
      parts.offers.review(parts.jobs, parts.ledger, now);
    }
  }

  /**
   * Whether a new plan would have nothing to correct. A charge drifts, and a peak or a limit leaves
   * no slack.
   */
  private boolean isOnCourse(Timetable standing, Instant now) {
    return standing.problem().grid().peak() == null
        && standing.plan().unmet().isEmpty()
        && parts.demandResponse.limitConstraints(now).isEmpty()
        && parts.jobs.all().stream()
            .noneMatch(
                job ->
                    job.state() == JobState.RUNNING && parts.home.applianceOf(job).isAdjustable())
        && !parts.storages.haveStrayed(standing, Storages.NEAR, now);
  }

  private void adopt(Timetable timetable) {
    parts.changes.planned();
    timetable
        .brokenDeals()
        .forEach(id -> parts.jobs.find(id).ifPresent(job -> parts.jobs.update(job.withDeal(null))));
  }

  private Situation situation(Instant now) {
    return new Situation(
        parts.home,
        now,
        parts.prices,
        parts.history.outlook(parts.readings.outdoorC(now), now),
        parts.jobs.all(),
        parts.chargers.cars(),
        parts.storages.states(now),
        parts.actuators.overrides(),
        parts.commands.household(),
        parts.demandResponse.limitConstraints(now),
        parts.ledger.lastRunEnd(),
        parts.planning.latest(),
        parts.changes.haveNewPrices(),
        parts.fuse.isBlind());
  }

  private void record() {
    Message fault = null;
    try {
      parts.journal.commit(parts.clock.latest());
    } catch (IOException e) {
      fault = Message.of("warning.not_stored", String.valueOf(e.getMessage()));
      parts.replies.fail(new Refusal(Refusal.Kind.UNAVAILABLE, fault));
    }
    parts.changes.showIf(parts.publisher.noteStoring(fault));
  }

  private void publish(Instant now) {
    if (parts.publisher.publish(parts.changes.areUnshown(), parts.clock.fault(), now)) {
      parts.changes.shown();
    }
    if (parts.planning.isUpToDate() || isHandsOff()) {
      parts.replies.send();
    }
  }
}
