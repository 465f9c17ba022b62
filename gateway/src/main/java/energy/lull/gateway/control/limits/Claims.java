package energy.lull.gateway.control.limits;

import static java.util.Objects.requireNonNull;

import energy.lull.drivers.Power;
import energy.lull.drivers.Quantity;
import energy.lull.gateway.control.actuation.Actuator;
import energy.lull.gateway.control.actuation.Actuators;
import energy.lull.gateway.control.actuation.RelayCheck;
import energy.lull.gateway.control.jobs.JobBook;
import energy.lull.gateway.control.metering.MeterWatch;
import energy.lull.gateway.control.port.Switching;
import energy.lull.gateway.model.home.Equipment;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.home.Limit;
import energy.lull.gateway.model.home.SetPoint;
import energy.lull.gateway.model.home.Site;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.job.Uptake;
import energy.lull.gateway.plan.Series;
import energy.lull.gateway.rules.guard.Claim;
import energy.lull.gateway.rules.metering.Reading;
import energy.lull.gateway.rules.metering.Readings;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** Describes each load to the guards: what it draws, and what it asks for. */
public record Claims(
    Home home,
    Readings readings,
    JobBook jobs,
    Actuators actuators,
    RelayCheck relays,
    MeterWatch meter) {
  /** After a change, a load's own reading may lag this long behind the grid meter's. */
  private static final Duration REPORTING_LAG = Duration.ofSeconds(30);

  List<Claim> of(Map<String, Power> wanted, Instant now) {
    return home.equipment().stream()
        .map(each -> claim(each, requireNonNull(wanted.get(each.name())), now))
        .toList();
  }

  /** The claims, with each load asking for its present output. */
  List<Claim> asTheyAre(Instant now) {
    return home.equipment().stream()
        .map(each -> claim(each, actuators.actuator(each.name()).expected(), now))
        .toList();
  }

  /**
   * The power that counts against a limit: the grid meter's reading for the whole home, or else the
   * sum of the loads.
   */
  Readings.Phases drawn(Limit limit, List<Claim> claims, Instant now) {
    boolean whole = limit.members().isEmpty();
    return readings
        .fresh(Site.GRID_METER, Quantity.POWER, now)
        .filter(any -> whole && !home.watchOnly())
        .map(reading -> new Readings.Phases(Series.of(reading.value()), reading.at()))
        .orElseGet(
            () ->
                new Readings.Phases(
                    Series.of(
                        (whole ? home.site().baseLoad().watts() : 0)
                            + claims.stream()
                                .filter(claim -> limit.covers(claim.name()))
                                .mapToDouble(claim -> Math.max(0, claim.drawW()))
                                .sum()),
                    now));
  }

  /** How much that power may lag behind the loads. */
  Duration meterDelay(Limit limit) {
    return limit.members().isEmpty() && home.site().metered() ? meter.delay() : Duration.ZERO;
  }

  private Claim claim(Equipment equipment, Power wanted, Instant now) {
    String name = equipment.name();
    Actuator actuator = actuators.actuator(name);
    // Until a device answers, assume its last recorded state, so that a restart sheds nothing.
    Power has =
        Objects.requireNonNullElse(
                actuator.known(),
                actuator.outage().left().map(Switching::output).orElse(SetPoint.OFF))
            .expected();
    Claim.Kind kind = kind(equipment);
    double needW = needW(equipment, now);
    boolean adjustable = kind == Claim.Kind.BATTERY || kind == Claim.Kind.ADJUSTABLE;
    Optional<Reading> own = relays.power(name, now);
    double drawW;
    Claim.Evidence evidence = Claim.Evidence.ASSUMED;
    if (!has.isOn()) {
      drawW = kind == Claim.Kind.BATTERY ? own.map(Reading::value).orElse(0.0) : 0;
    } else if (own.isEmpty()) {
      drawW = adjustable || needW > 0 ? has.watts() : 0;
    } else {
      boolean settled =
          !now.isBefore(actuator.changedAt().plus(REPORTING_LAG))
              && own.get().at().isAfter(actuator.changedAt());
      if (kind == Claim.Kind.ADJUSTABLE) {
        drawW = CarDraw.watts(has, actuator.changedAt(), own.get(), settled, uptake(name));
      } else if (settled) {
        drawW = own.get().value();
      } else {
        drawW = adjustable ? has.watts() : Math.max(needW, own.get().value());
      }
      if (settled) {
        evidence =
            adjustable || relays.isProven(name) || needW == 0
                ? Claim.Evidence.MEASURED
                : Claim.Evidence.UNPROVEN;
      }
    }
    // A device that does not answer cannot be shed.
    return new Claim(
        name,
        equipment.priority(),
        actuator.fault() == null ? kind : Claim.Kind.UNCUTTABLE,
        home.site().phaseOf(name),
        wanted,
        has,
        drawW,
        evidence,
        needW,
        equipment.minOff());
  }

  private Uptake uptake(String name) {
    return jobs.underWay(name).map(job -> job.demand().uptake()).orElse(Uptake.ALL);
  }

  private Claim.Kind kind(Equipment equipment) {
    if (home.site().uncuttable().contains(equipment.name())) {
      return Claim.Kind.UNCUTTABLE;
    }
    if (equipment.isAdjustable()) {
      return equipment.canDischarge() ? Claim.Kind.BATTERY : Claim.Kind.ADJUSTABLE;
    }
    return equipment.isInterruptible() ? Claim.Kind.SWITCHED : Claim.Kind.CYCLE;
  }

  private double needW(Equipment equipment, Instant now) {
    if (equipment.isInterruptible()) {
      return equipment.minPower().watts();
    }
    return jobs.underWay(equipment.name())
        .filter(Job::isMidCycle)
        .map(job -> job.remaining(now).unbrokenFrom(now).powerAt(now))
        .orElse(equipment.detectsStart() ? Power.ZERO : equipment.peak())
        .watts();
  }
}
