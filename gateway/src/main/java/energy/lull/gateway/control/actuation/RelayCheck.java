package energy.lull.gateway.control.actuation;

import energy.lull.drivers.Quantity;
import energy.lull.gateway.control.jobs.Learned;
import energy.lull.gateway.control.port.LearnedValue;
import energy.lull.gateway.model.home.Equipment;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.home.Site;
import energy.lull.gateway.rules.cycles.CycleDetector;
import energy.lull.gateway.rules.metering.Reading;
import energy.lull.gateway.rules.metering.Readings;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Detects devices that always report 0 W, such as a relay without a meter or one on a contactor's
 * coil. The sign is that the grid meter steps by the load's rating while the device reads 0 W.
 */
public final class RelayCheck {
  private static final Duration SETTLES = Duration.ofSeconds(20);
  private static final Duration LONGEST_WAIT = Duration.ofMinutes(6);

  private final Home home;
  private final Readings readings;
  private final Actuators actuators;
  private final Learned learned;
  private final Map<String, Double> restWhileOffW = new HashMap<>();
  private final Set<String> drewLastTime = new HashSet<>();
  private final Map<String, Instant> readAt = new HashMap<>();

  public RelayCheck(Home home, Readings readings, Actuators actuators, Learned learned) {
    this.home = home;
    this.readings = readings;
    this.actuators = actuators;
    this.learned = learned;
  }

  /** Whether the device has ever reported a load's power. */
  public boolean isProven(String name) {
    return learned.is(name, LearnedValue.Name.MEASURES, 1);
  }

  /** Whether the device has been seen to report 0 W while its load ran. */
  public boolean isBlind(String name) {
    return learned.is(name, LearnedValue.Name.MEASURES, 0);
  }

  /** The device's own power reading, unless it is known to measure nothing. */
  public Optional<Reading> power(String name, Instant now) {
    return readings.fresh(name, Quantity.POWER, now).filter(any -> !isBlind(name));
  }

  public void advance(Instant now) {
    for (Equipment each : home.equipment()) {
      readings
          .fresh(each.name(), Quantity.POWER, now)
          .filter(own -> !own.at().equals(readAt.put(each.name(), own.at())))
          .ifPresent(own -> follow(each, own, now));
    }
  }

  private void follow(Equipment equipment, Reading own, Instant now) {
    String name = equipment.name();
    if (Math.abs(own.value())
        > Math.max(CycleDetector.USUAL_THRESHOLD.watts(), equipment.peak().watts() / 50)) {
      if (!drewLastTime.add(name)) {
        learned.put(name, LearnedValue.Name.MEASURES, 1);
      }
      restWhileOffW.remove(name);
      return;
    }
    drewLastTime.remove(name);
    Actuator actuator = actuators.actuator(name);
    // A cycle starts at too low a power to show on the meter, and a charger's set point need not be
    // used.
    boolean steps = !home.watchOnly() && equipment.isInterruptible() && !equipment.isAdjustable();
    Double restW = steps && actuator.known() != null ? unexplainedW(now).orElse(null) : null;
    if (restW == null) {
      restWhileOffW.remove(name);
    } else if (!actuator.isOn()) {
      restWhileOffW.put(name, restW);
    } else if (own.at().isAfter(actuator.changedAt().plus(SETTLES))) {
      Double beforeW = restWhileOffW.remove(name);
      double share = beforeW == null ? 0 : (restW - beforeW) / equipment.peak().watts();
      if (share > 0.6
          && share < 1.4
          && own.at().isBefore(actuator.changedAt().plus(LONGEST_WAIT))) {
        learned.put(name, LearnedValue.Name.MEASURES, 0);
      }
    }
  }

  /** The home's consumption, less what Lull's devices report. */
  private Optional<Double> unexplainedW(Instant now) {
    return readings
        .value(Site.GRID_METER, Quantity.POWER, now)
        .map(
            gridW ->
                gridW
                    + readings.solar(now).watts()
                    - home.equipment().stream()
                        .mapToDouble(
                            each -> readings.value(each.name(), Quantity.POWER, now).orElse(0.0))
                        .sum());
  }
}
