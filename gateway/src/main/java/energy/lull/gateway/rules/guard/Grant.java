package energy.lull.gateway.rules.guard;

import energy.lull.drivers.Power;
import energy.lull.gateway.model.home.Phase;
import energy.lull.gateway.model.time.Times;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What one load is allowed, and how long it must find room before it is allowed more again. */
final class Grant {
  private static final Duration CALM = Duration.ofMinutes(1);
  private static final Duration LONGEST_CALM = Duration.ofMinutes(8);

  /** A load that is cut again this soon after a rise waits twice as long the next time. */
  private static final Duration RELAPSE = Duration.ofMinutes(10);

  Power output = Power.ZERO;

  /** The phase for which a load of unknown phase was cut, and what it drew then. */
  Phase suspected = Phase.UNKNOWN;

  double cutAtW;

  /** What it was measured to draw in the last round, as far as its output allowed. */
  double measuredW;

  /** What its device held at the last pass. */
  Power had = Power.ZERO;

  private boolean restrained;
  private Duration calm = CALM;
  private Instant restsUntil = Instant.MIN;
  private @Nullable Instant roseAt;
  private @Nullable Instant roomSince;
  private double leastRoomW;

  boolean isRestrained() {
    return restrained;
  }

  void cutTo(Power lower, Duration pause, Instant now) {
    boolean relapsed = roseAt != null && now.isBefore(roseAt.plus(RELAPSE));
    calm =
        relapsed
            ? Collections.min(List.of(calm.multipliedBy(2), LONGEST_CALM))
            : restrained ? calm : CALM;
    restsUntil = lower.isOn() ? now : now.plus(pause);
    output = lower;
    restrained = true;
    roseAt = null;
    roomSince = null;
  }

  void foundNoRoom() {
    roomSince = null;
  }

  /** Notes that an output would fit, and gives the highest that has done so for long enough. */
  Optional<Power> foundRoomFor(Power fitting, Instant now) {
    if (!restrained) {
      return Optional.of(fitting);
    }
    boolean first = roomSince == null || now.isBefore(roomSince);
    leastRoomW = first ? fitting.watts() : Math.min(leastRoomW, fitting.watts());
    roomSince = first ? now : roomSince;
    return due().filter(due -> !now.isBefore(due)).map(due -> new Power(leastRoomW));
  }

  void riseTo(Power higher, Power wanted, Instant now) {
    roseAt = restrained ? now : roseAt;
    output = higher;
    restrained = higher.watts() < wanted.watts();
    roomSince = null;
    cutAtW = 0;
  }

  Optional<Instant> due() {
    return Optional.ofNullable(restrained ? roomSince : null)
        .map(since -> Times.later(since.plus(calm), restsUntil));
  }

  /** Whether it wants no more than it has. Its grant is dropped once its wait is over. */
  void isContent(Instant now) {
    if (restrained && foundRoomFor(new Power(Double.MAX_VALUE), now).isPresent()) {
      restrained = false;
      cutAtW = 0;
    }
  }
}
