package energy.lull.gateway.control.metering;

import energy.lull.drivers.Power;
import energy.lull.drivers.Quantity;
import energy.lull.gateway.control.actuation.Actuator;
import energy.lull.gateway.control.actuation.Actuators;
import energy.lull.gateway.control.actuation.RelayCheck;
import energy.lull.gateway.control.jobs.Learned;
import energy.lull.gateway.control.port.LearnedValue;
import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.model.home.Equipment;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.home.Site;
import energy.lull.gateway.rules.guard.MeterCheck;
import energy.lull.gateway.rules.guard.MeterDelay;
import energy.lull.gateway.rules.guard.MeterFault;
import energy.lull.gateway.rules.guard.MeterSample;
import energy.lull.gateway.rules.guard.Overreaction;
import energy.lull.gateway.rules.metering.Reading;
import energy.lull.gateway.rules.metering.Readings;
import energy.lull.gateway.text.Message;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Feeds the grid meter's readings to {@link MeterCheck}, and learns the meter's delay. */
public final class MeterWatch {
  private static final Logger LOG = LoggerFactory.getLogger("devices");
  private static final List<Quantity> PHASES =
      List.of(Quantity.POWER_L1, Quantity.POWER_L2, Quantity.POWER_L3);

  /** No fuse carries so many times its rating for ten seconds. */
  private static final double TIMES_THE_FUSE = 4;

  private static final Power LARGEST_HOME = Power.ofKw(150);

  /** An older reading of a load says too little of what the meter should show now. */
  private static final Duration RECENT = Duration.ofSeconds(30);

  private final Home home;
  private final Readings readings;
  private final RelayCheck relays;
  private final Actuators actuators;
  private final Learned learned;
  private final MeterCheck check;
  private final MeterDelay delay;
  private final Overreaction overreaction = new Overreaction();
  private final Map<String, Double> drawnW = new HashMap<>();
  private List<Equipment> outOfTouch = List.of();
  private @Nullable Reading checked;

  public MeterWatch(
      Home home, Readings readings, RelayCheck relays, Actuators actuators, Learned learned) {
    this.home = home;
    this.readings = readings;
    this.relays = relays;
    this.actuators = actuators;
    this.learned = learned;
    Power fuse = home.site().fuse();
    check = new MeterCheck(fuse == null ? LARGEST_HOME : new Power(TIMES_THE_FUSE * fuse.watts()));
    delay =
        new MeterDelay(
            learned
                .get(Site.GRID_METER, LearnedValue.Name.METER_DELAY_SECONDS)
                .map(seconds -> Duration.ofSeconds(Math.round(seconds))));
  }

  public boolean callsForAProbe(Instant now) {
    return check.callsForAProbe(now);
  }

  /** Whether the meter reads too high, in which case the fuse was not really full. */
  public boolean readsTooHigh() {
    return check.fault().filter(MeterFault.TOO_HIGH::equals).isPresent();
  }

  public Duration delay() {
    return delay.delay();
  }

  public Snapshot.MeterTrust trust() {
    return new Snapshot.MeterTrust(
        delay.isLearned() ? delay.delay() : null, check.fault().isPresent());
  }

  public Optional<Message> warning() {
    return check
        .fault()
        .map(MeterFault::message)
        .map(
            fault ->
                home.site().fuse() == null || home.watchOnly()
                    ? Message.of("meter.doubted", fault)
                    : Message.of("meter.doubted_with_fuse", fault));
  }

  public void advance(Instant now) {
    if (!home.site().metered()) {
      return;
    }
    List<Equipment> faulty =
        home.equipment().stream()
            .filter(each -> actuators.actuator(each.name()).fault() != null)
            .toList();
    if (!faulty.equals(outOfTouch)) {
      outOfTouch = faulty;
      check.forgetLoads();
    }
    Reading grid = readings.shown(Site.GRID_METER, Quantity.POWER, now).orElse(null);
    if (grid != null && !grid.equals(checked)) {
      checked = grid;
      delay.read(grid);
      if (delay.isLearned()) {
        learned.put(
            Site.GRID_METER,
            LearnedValue.Name.METER_DELAY_SECONDS,
            (double) delay.delay().toSeconds());
      }
      Optional<MeterFault> before = check.fault();
      check.take(sample(grid, now));
      if (overreaction.isProvenBy(grid)) {
        check.convict(MeterFault.TOO_HIGH);
      }
      readings.doubtMeter(check.isDoubted());
      if (!check.fault().equals(before)) {
        LOG.warn(
            warning().map(Message::toString).orElse("The grid meter agrees with the loads again."));
      }
    }
    noteSwitchings(now);
  }

  private void noteSwitchings(Instant now) {
    for (Equipment each : home.equipment()) {
      if (home.watchOnly() || each.canDischarge()) {
        continue;
      }
      Actuator actuator = actuators.actuator(each.name());
      if (actuator.wasCommandedAt(now) && actuator.isOn() != drawnW.containsKey(each.name())) {
        overreaction.switched(each.peak(), actuator.isOn(), now);
      }
      if (actuator.isOn()) {
        drawnW.put(
            each.name(), relays.power(each.name(), now).map(Reading::value).orElse(assumedW(each)));
      } else {
        Optional.ofNullable(drawnW.remove(each.name()))
            .filter(any -> actuator.wasCommandedAt(now))
            .ifPresent(watts -> delay.switchedOff(watts, now));
      }
    }
  }

  private MeterSample sample(Reading grid, Instant now) {
    double loadsW = -readings.solar(now).watts();
    double assumedW = 0;
    Double batteryW = null;
    for (Equipment each : home.equipment()) {
      Optional<Reading> own = relays.power(each.name(), now);
      double ownW =
          own.filter(reading -> !reading.at().plus(RECENT).isBefore(now))
              .map(Reading::value)
              .orElse(0.0);
      if (each.canDischarge()) {
        batteryW = Objects.requireNonNullElse(batteryW, 0.0) + own.map(Reading::value).orElse(0.0);
      } else if (home.watchOnly() || actuators.actuator(each.name()).isOn()) {
        loadsW += ownW;
        // A stale reading moves to the assumed part, so that it does not look like a step of the
        // load.
        assumedW +=
            own.map(reading -> reading.value() - ownW)
                .orElse(home.watchOnly() ? 0 : assumedW(each));
      }
    }
    List<Double> phasesW =
        PHASES.stream()
            .flatMap(phase -> readings.shown(Site.GRID_METER, phase, now).stream())
            .map(Reading::value)
            .toList();
    return new MeterSample(
        grid.at(),
        grid.value(),
        phasesW.size() == PHASES.size() ? phasesW : List.of(),
        loadsW,
        assumedW,
        batteryW,
        home.batteries().stream().anyMatch(each -> !actuators.actuator(each.name()).isOn()));
  }

  private static double assumedW(Equipment equipment) {
    return equipment.drawsItsRating() ? equipment.peak().watts() : 0;
  }
}
