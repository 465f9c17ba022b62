package energy.lull.gateway.control.actuation;

import energy.lull.drivers.Power;
import energy.lull.gateway.control.port.Devices;
import energy.lull.gateway.control.port.Switching;
import energy.lull.gateway.model.home.Battery;
import energy.lull.gateway.model.home.Equipment;
import energy.lull.gateway.model.time.Times;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The loop's side of one device: what it should hold, what it last confirmed, and when to ask it
 * again. At most one question is out at a time, so a dead device gathers no queue.
 */
public final class Actuator {
  static final Duration RENEW_AFTER = Devices.LEASE.dividedBy(3);

  private static final Duration POLL = Duration.ofSeconds(10);

  /** An inverter may drop its set point at any time, and runs by itself until that is seen. */
  private static final Duration SET_POINT_POLL = Duration.ofSeconds(4);

  private final String appliance;
  private final Devices devices;
  private final OutageTracker outage;
  private final boolean isBattery;
  private final OverrideDetector unasked;

  private @Nullable Power known;
  private @Nullable Power confirmed;
  private @Nullable Power commanded;
  private @Nullable String fault;
  private @Nullable Question question;
  private @Nullable Instant leasedAt;
  private Instant lastAsked = Instant.EPOCH;
  private Instant changedAt = Instant.EPOCH;
  private Instant commandedAt = Instant.EPOCH;
  private boolean asked;
  private boolean dropped;
  private boolean justFound;
  private Switching.Cause cause = Switching.Cause.PLAN;

  Actuator(Equipment equipment, Devices devices, OutageTracker outage) {
    appliance = equipment.name();
    isBattery = equipment instanceof Battery;
    unasked = new OverrideDetector(isBattery);
    this.devices = devices;
    this.outage = outage;
  }

  /** A change of output; one that nobody saw happen is dated to when the device was last seen. */
  record Change(Power output, Instant since, Switching.Cause cause) {}

  private enum Call {
    READ,
    RENEW,
    ENSURE,
    KEEP_OFF
  }

  /** What the device has been asked, and the lease that stands if a renewal finds it changed. */
  private record Question(Call call, Power wanted, @Nullable Instant leasedBefore) {}

  /** Commands the device if it is not known to hold its order, and otherwise polls it. */
  public void steer(Order order, Instant now) {
    if (question != null) {
      return;
    }
    if (isLeasedFor(Devices.LEASE, now)) {
      // Its timer has run out, which is nobody's hand.
      confirmed = null;
      leasedAt = null;
    }
    if (!isDue(order, now)) {
      return;
    }
    Call call = callFor(order, now);
    question = new Question(call, order.output(), leasedAt);
    lastAsked = now;
    asked = true;
    cause = order.cause();
    commanded = call == Call.ENSURE || call == Call.KEEP_OFF ? order.output() : null;
    commandedAt = commanded == null ? commandedAt : now;
    if (call != Call.READ) {
      leasedAt = order.lapses() ? now : null;
    }
    switch (call) {
      case READ -> devices.read(appliance);
      case RENEW -> devices.renew(appliance, order.output(), order.lapses());
      case ENSURE -> devices.ensure(appliance, order.output(), order.lapses());
      case KEEP_OFF -> devices.keepOff(appliance, order.lapses());
    }
  }

  List<Change> read(@Nullable Power before, Power output, Instant now) {
    closeQuestion(before, output);
    boolean wasInTouch = confirmed != null;
    Switching.Cause unaskedCause = Switching.Cause.FOUND;
    dropped = false;
    if (wasInTouch && commanded == null && known != null && !output.equals(known)) {
      OverrideDetector.Verdict verdict = unasked.judge(known, output, commandedAt, now);
      dropped = verdict == OverrideDetector.Verdict.DROPPED;
      if (dropped || verdict == OverrideDetector.Verdict.UNSURE) {
        outage.seen(now);
        return List.of();
      }
      unaskedCause = verdict == OverrideDetector.Verdict.HAND ? Switching.Cause.HAND : unaskedCause;
    }
    unasked.settle();
    Power found = before == null && commanded == null ? output : before;
    List<Change> changes = new ArrayList<>();
    if (!wasInTouch && found != null) {
      if (found.isOn()) {
        outage.foundOn(now);
      }
      if (!found.equals(known)) {
        changes.add(
            new Change(
                found,
                found.isOn() ? now : Times.earlier(outage.lastSeen(), now),
                Switching.Cause.FOUND));
        known = found;
      }
    }
    if (!output.equals(known)) {
      changes.add(new Change(output, now, commanded == null ? unaskedCause : cause));
      changedAt = now;
    }
    confirmed = changes.isEmpty() && wasInTouch ? confirmed : output;
    fault = null;
    if (commanded != null) {
      checkObeyed(commanded, output);
    }
    changes.forEach(change -> justFound = change.cause() == Switching.Cause.FOUND);
    known = output;
    outage.seen(now);
    return changes;
  }

  /** Says whether a charger's car is plugged in. */
  public void carIs(boolean there, Instant now) {
    if (unasked.carIs(there, now)) {
      lastAsked = Instant.EPOCH;
    }
  }

  /** Takes what the loop before this one knew. */
  public void assume(Power output) {
    known = output;
    outage.seenByLastLoop();
  }

  void failed(String message) {
    // Some devices have no state to read until they are first written to.
    if (known == null && fault == null && commanded == null) {
      lastAsked = Instant.EPOCH;
    }
    unasked.settle();
    commanded = commanded == null ? confirmed : commanded;
    confirmed = null;
    leasedAt = null;
    fault = message;
    question = null;
  }

  /** Whether the device has confirmed this output, or has been told of it and failed. */
  boolean isSettledAt(Power wanted) {
    return question == null && hasBeenTold(wanted);
  }

  /** Whether it is off and under a lease, or that cannot be brought about. */
  boolean isSettledUnderLease() {
    return question == null && asked && (leasedAt != null || fault != null || isOn());
  }

  public boolean isOn() {
    return known != null && known.isOn();
  }

  /** Whether its last change was confirmed just now, in answer to a command. */
  public boolean wasCommandedAt(Instant now) {
    return commanded != null && changedAt.equals(now);
  }

  /** Whether it has answered or failed since the start. */
  public boolean hasBeenTried() {
    return known != null || fault != null;
  }

  /** Whether what it holds is how it was found, and was not commanded. */
  public boolean isAsFound() {
    return justFound;
  }

  Optional<String> warning() {
    if (fault == null && isOn() && unasked.keepsNoSetPoint()) {
      return Optional.of(
          "it drops its set point within seconds, so it mostly runs by itself; check its timeout for outside control");
    }
    return Optional.ofNullable(fault);
  }

  Instant nextChange() {
    return unasked.actAt();
  }

  /** What the device last confirmed. Out of touch, it is taken to stay so. */
  public @Nullable Power known() {
    return known;
  }

  public @Nullable String fault() {
    return fault;
  }

  public Instant changedAt() {
    return changedAt;
  }

  public OutageTracker outage() {
    return outage;
  }

  private boolean hasBeenTold(Power wanted) {
    return !dropped && wanted.equals(fault == null ? confirmed : commanded);
  }

  private boolean isDue(Order order, Instant now) {
    boolean repeats = dropped && order.output().equals(confirmed);
    if ((unasked.isUnsure() || repeats) && unasked.waits(now) && !isLowered(order)) {
      return false;
    }
    // A lease that is left running would switch a device that Lull has let go of.
    boolean leaseIsWrong = order.lapses() == (leasedAt == null);
    Duration poll = isBattery && isOn() ? SET_POINT_POLL : POLL;
    return unasked.isUnsure()
        || isUrgent(order)
        || (leaseIsWrong && fault == null && order.output().equals(confirmed))
        || Duration.between(lastAsked, now).abs().compareTo(poll) >= 0;
  }

  /** A guard, or a stop, does not wait for a second reading. */
  private boolean isLowered(Order order) {
    return order.cause() != Switching.Cause.PLAN
        && order.insists()
        && !order.output().equals(confirmed);
  }

  /**
   * A faulty device is told to go on only at the pace of polling. The guards count on it again once
   * it obeys, so one that is stuck on would be told off and on without end.
   */
  private boolean isUrgent(Order order) {
    return order.insists()
        && !hasBeenTold(order.output())
        && (fault == null || !order.output().isOn() || order.cause() == Switching.Cause.SAFE_STATE);
  }

  private Call callFor(Order order, Instant now) {
    // Nothing is commanded before its state is known. A line has no state until it is driven.
    boolean unknown =
        !asked
            && known == null
            && order.cause() != Switching.Cause.SAFE_STATE
            && !devices.isLine(appliance);
    if (unknown || (unasked.isUnsure() && !isLowered(order))) {
      return Call.READ;
    }
    if (order.insists() && (fault != null || !hasBeenTold(order.output()))) {
      // It may have got power unseen and so begun a cycle, which a blind command would cut.
      boolean spares = !order.output().isOn() && confirmed == null && outage.mayHideStart(now);
      return spares ? Call.KEEP_OFF : Call.ENSURE;
    }
    boolean renews =
        order.lapses() ? leasedAt == null || isLeasedFor(RENEW_AFTER, now) : leasedAt != null;
    return renews ? Call.RENEW : Call.READ;
  }

  private boolean isLeasedFor(Duration length, Instant now) {
    return leasedAt != null && Duration.between(leasedAt, now).abs().compareTo(length) >= 0;
  }

  /** Takes back a renewal or a command that the device's state made needless. */
  private void closeQuestion(@Nullable Power before, Power output) {
    if (question != null && question.wanted().isOn() != output.isOn()) {
      if (question.call() == Call.RENEW) {
        leasedAt = question.leasedBefore();
      } else if (question.call() == Call.KEEP_OFF && before == null) {
        commanded = null;
        leasedAt = null;
      }
    }
    question = null;
  }

  /** A set point may come back rounded, but on must be on. */
  private void checkObeyed(Power wanted, Power output) {
    if (wanted.isOn() == output.isOn()) {
      confirmed = wanted;
    } else {
      confirmed = null;
      fault = "it was switched " + (wanted.isOn() ? "on but reads off" : "off but reads on");
    }
  }
}
