package energy.lull.gateway.control;

import energy.lull.drivers.Power;
import energy.lull.gateway.home.Times;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The loop's side of one device: what it should hold, what it last confirmed, and when to ask it
 * again. At most one question is out at a time, so a dead device gathers no queue.
 */
final class Outlet {
  static final Duration RENEW_AFTER = Devices.LEASE.dividedBy(3);

  private static final Duration POLL = Duration.ofSeconds(10);

  private final String appliance;
  private final Devices devices;
  private final Absence absence;

  private @Nullable Power known;
  private @Nullable Power confirmed;
  private @Nullable Power commanded;
  private @Nullable String fault;
  private @Nullable Question question;
  private @Nullable Instant leasedAt;
  private Instant lastAsked = Instant.EPOCH;
  private Instant changedAt = Instant.EPOCH;
  private Switching.Cause cause = Switching.Cause.PLAN;

  Outlet(String appliance, Devices devices, Absence absence) {
    this.appliance = appliance;
    this.devices = devices;
    this.absence = absence;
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
  void steer(Order order, Instant now) {
    if (question != null) {
      return;
    }
    if (isLeasedFor(Devices.LEASE, now)) {
      // Its timer has run out, which is nobody's hand.
      confirmed = null;
      leasedAt = null;
    }
    if (!isUrgent(order) && Duration.between(lastAsked, now).abs().compareTo(POLL) < 0) {
      return;
    }
    Call call = callFor(order, now);
    question = new Question(call, order.output(), leasedAt);
    lastAsked = now;
    cause = order.cause();
    commanded = call == Call.ENSURE || call == Call.KEEP_OFF ? order.output() : null;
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
    boolean foundOn = before == null ? commanded == null && output.isOn() : before.isOn();
    if (foundOn && !wasInTouch) {
      absence.foundOn(now);
    }
    List<Change> changes = new ArrayList<>();
    if (!wasInTouch && before != null && !before.equals(known)) {
      Instant since = before.isOn() ? now : Times.earlier(absence.lastSeen(), now);
      changes.add(new Change(before, since, Switching.Cause.FOUND));
      known = before;
    }
    if (!output.equals(known)) {
      Switching.Cause unasked = wasInTouch ? Switching.Cause.HAND : Switching.Cause.FOUND;
      changes.add(new Change(output, now, commanded == null ? unasked : cause));
      changedAt = now;
    }
    confirmed = changes.isEmpty() && wasInTouch ? confirmed : output;
    fault = null;
    if (commanded != null) {
      checkObeyed(commanded, output);
    }
    known = output;
    absence.seen(now);
    return changes;
  }

  /** Takes what the loop before this one knew. */
  void assume(Power output) {
    known = output;
    absence.seenByLastLoop();
  }

  void failed(String message) {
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

  /** What the device last confirmed. Out of touch, it is taken to stay so. */
  @Nullable Power known() {
    return known;
  }

  @Nullable String fault() {
    return fault;
  }

  Instant changedAt() {
    return changedAt;
  }

  Absence absence() {
    return absence;
  }

  private boolean hasBeenTold(Power wanted) {
    return wanted.equals(fault == null ? confirmed : commanded);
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
    if (order.insists() && (fault != null || !hasBeenTold(order.output()))) {
      // It may have got power unseen and so begun a cycle, which a blind command would cut.
      boolean spares = !order.output().isOn() && confirmed == null && absence.mayHideStart(now);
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
