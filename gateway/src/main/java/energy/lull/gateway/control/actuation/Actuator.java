package energy.lull.gateway.control.actuation;

import energy.lull.drivers.Power;
import energy.lull.gateway.control.port.Devices;
import energy.lull.gateway.control.port.Switching;
import energy.lull.gateway.model.home.Equipment;
import energy.lull.gateway.model.home.SetPoint;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.text.Message;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The loop's view of one device: its last confirmed output, its lease, and when to poll or command
 * it next. Only one call is in flight at a time, so no queue builds up for a dead device.
 */
public final class Actuator {
  static final Duration RENEW_AFTER = Devices.LEASE.dividedBy(3);

  private static final Duration POLL = Duration.ofSeconds(10);

  /** An inverter may drop its set point at any time, so it is polled more often. */
  private static final Duration SET_POINT_POLL = Duration.ofSeconds(4);

  private final String appliance;
  private final Devices devices;
  private final OutageTracker outage;
  private final boolean isBattery;
  private final OverrideDetector unasked;

  private @Nullable SetPoint known;
  private @Nullable SetPoint confirmed;
  private @Nullable SetPoint commanded;
  private @Nullable Message fault;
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
    isBattery = equipment.canDischarge();
    unasked = new OverrideDetector(isBattery);
    this.devices = devices;
    this.outage = outage;
  }

  /**
   * A change of output. One that happened unobserved is dated to the last contact with the device.
   */
  record Change(SetPoint output, Instant since, Switching.Cause cause) {}

  private enum Call {
    READ,
    RENEW,
    ENSURE,
    KEEP_OFF
  }

  /** The call in flight, and the lease to fall back on if a renewal finds the output changed. */
  private record Question(Call call, SetPoint wanted, @Nullable Instant leasedBefore) {}

  /** Commands the device if it is not known to hold its order, and otherwise polls it. */
  public void steer(Order order, Instant now) {
    if (question != null) {
      return;
    }
    if (isLeasedFor(Devices.LEASE, now)) {
      // The lease expired, so a changed output is not a manual override.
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

  List<Change> read(@Nullable SetPoint before, SetPoint output, Instant now) {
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
    SetPoint found = before == null && commanded == null ? output : before;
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

  /** Tells it whether a car is plugged into this charger. */
  public void carIs(boolean there, Instant now) {
    if (unasked.carIs(there, now)) {
      lastAsked = Instant.EPOCH;
    }
  }

  /** Takes over the output that the previous config's loop had confirmed. */
  public void assume(SetPoint output) {
    known = output;
    outage.seenByLastLoop();
  }

  void failed(Message message) {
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

  /** Whether the device has confirmed this output, or the command for it has failed. */
  boolean isSettledAt(SetPoint wanted) {
    return question == null && hasBeenTold(wanted);
  }

  /** Whether it is off under a lease, or no lease can be set. */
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

  /** Whether it has answered or failed since Lull started. */
  public boolean hasBeenTried() {
    return known != null || fault != null;
  }

  /** Whether its present output was found on first contact, and not commanded. */
  public boolean isAsFound() {
    return justFound;
  }

  Optional<Message> warning() {
    if (fault == null && isOn() && unasked.keepsNoSetPoint()) {
      return Optional.of(Message.of("device.drops_set_point"));
    }
    return Optional.ofNullable(fault);
  }

  Instant nextChange() {
    return unasked.actAt();
  }

  /** The last confirmed output. An unreachable device is assumed to keep it. */
  public @Nullable SetPoint known() {
    return known;
  }

  /** What it draws at its last confirmed output; zero if it has none. */
  public Power expected() {
    return known == null ? Power.ZERO : known.expected();
  }

  public @Nullable Message fault() {
    return fault;
  }

  public Instant changedAt() {
    return changedAt;
  }

  public OutageTracker outage() {
    return outage;
  }

  private boolean hasBeenTold(SetPoint wanted) {
    return !dropped && wanted.equals(fault == null ? confirmed : commanded);
  }

  private boolean isDue(Order order, Instant now) {
    boolean repeats = dropped && order.output().equals(confirmed);
    if ((unasked.isUnsure() || repeats) && unasked.waits(now) && !isLowered(order)) {
      return false;
    }
    // A lease that is no longer wanted must be cancelled at once, or its timer would switch a
    // released device.
    boolean leaseIsWrong = order.lapses() == (leasedAt == null);
    Duration poll = isBattery && isOn() ? SET_POINT_POLL : POLL;
    return unasked.isUnsure()
        || isUrgent(order)
        || (leaseIsWrong && fault == null && order.output().equals(confirmed))
        || Duration.between(lastAsked, now).abs().compareTo(poll) >= 0;
  }

  /** Whether a guard or a stop orders a change. Those do not wait for a second reading. */
  private boolean isLowered(Order order) {
    return order.cause().isUrgent() && order.insists() && !order.output().equals(confirmed);
  }

  /**
   * Whether to command it before the next poll. A faulty device is switched on only at poll times;
   * otherwise a stuck relay and the guards would send it on and off commands in an endless loop.
   */
  private boolean isUrgent(Order order) {
    return order.insists()
        && !hasBeenTold(order.output())
        && (fault == null || !order.output().isOn() || order.cause() == Switching.Cause.SAFE_STATE);
  }

  private Call callFor(Order order, Instant now) {
    // Read the state before the first command. A GPIO line has no state until it is driven.
    boolean unknown =
        !asked
            && known == null
            && order.cause() != Switching.Cause.SAFE_STATE
            && !devices.isLine(appliance);
    if (unknown || (unasked.isUnsure() && !isLowered(order))) {
      return Call.READ;
    }
    if (order.insists() && (fault != null || !hasBeenTold(order.output()))) {
      // The plug may have come on unobserved and started a cycle, so switch it off only if it reads
      // off.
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

  /**
   * Ends the call in flight. If the device's state made the renewal or command a no-op, forgets
   * that it was sent.
   */
  private void closeQuestion(@Nullable SetPoint before, SetPoint output) {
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

  /** A set point may be read back rounded, but the on/off state must match. */
  private void checkObeyed(SetPoint wanted, SetPoint output) {
    if (wanted.isOn() == output.isOn()) {
      confirmed = wanted;
    } else {
      confirmed = null;
      fault = wanted.isOn() ? Message.of("device.stuck_off") : Message.of("device.stuck_on");
    }
  }
}
