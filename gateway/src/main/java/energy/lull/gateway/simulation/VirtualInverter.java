package energy.lull.gateway.simulation;

import energy.lull.drivers.DeviceMemory;
import energy.lull.drivers.ExportLimiter;
import energy.lull.drivers.Power;
import energy.lull.gateway.model.home.Battery;
import energy.lull.gateway.model.home.Home;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;

/**
 * The solar side of a virtual inverter. It keeps the grid operator's limit by itself, and Lull's
 * until that lapses.
 */
final class VirtualInverter implements ExportLimiter {
  /** A command that is not repeated ends after so long. */
  static final Duration TIMEOUT = Duration.ofMinutes(12);

  private final double operatorsKw;
  private final double passesKw;
  private InstantSource clock = InstantSource.fixed(Instant.EPOCH);
  private double limitKw = Double.POSITIVE_INFINITY;
  private Instant lapsesAt = Instant.MIN;

  VirtualInverter(Home home) {
    operatorsKw = home.site().generation().feedInLimitKw();
    passesKw =
        home.batteries().stream()
            .mapToDouble(Battery::inverterKw)
            .min()
            .orElse(Double.POSITIVE_INFINITY);
  }

  /**
   * The least that the grid can carry while the loads draw so much, and the sun and batteries give
   * all that they may.
   */
  synchronized double floorKw(Instant time, double loadsKw) {
    return Math.max(
        -Math.min(operatorsKw, time.isBefore(lapsesAt) ? limitKw : operatorsKw),
        loadsKw - passesKw);
  }

  @Override
  public synchronized void use(DeviceMemory memory) {
    clock = memory;
  }

  @Override
  public synchronized void limit(Power most) {
    limitKw = most.kw();
    refresh();
  }

  @Override
  public synchronized void lift() {
    limitKw = Double.POSITIVE_INFINITY;
  }

  @Override
  public synchronized void refresh() {
    lapsesAt = clock.instant().plus(TIMEOUT);
  }

  @Override
  public void putBack() {
    lift();
  }
}
