package energy.lull.gateway.control.dispatch;

import static java.util.Objects.requireNonNull;

import energy.lull.drivers.Power;
import energy.lull.drivers.Quantity;
import energy.lull.gateway.control.actuation.Actuators;
import energy.lull.gateway.control.port.Devices;
import energy.lull.gateway.control.port.Event;
import energy.lull.gateway.model.home.Battery;
import energy.lull.gateway.model.home.Generation;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.home.MeterReading;
import energy.lull.gateway.model.tariff.Price;
import energy.lull.gateway.model.tariff.Prices;
import energy.lull.gateway.rules.metering.Readings;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Turns the inverters down while feeding in costs money.
 *
 * <p>One that can keep a limit at the grid connection is given 0 W, once. One that can only limit
 * its output is given what the home uses, again whenever that changes.
 */
public final class ExportControl {
  private static final Logger LOG = LoggerFactory.getLogger("devices");

  /** Less is not worth a write. */
  private static final double LEAST_COST_PER_KWH = 0.001;

  private static final double NEGLIGIBLE_W = 100;

  /** Time for the inverter to follow, and for both meters to show it. */
  private static final Duration SETTLES = Duration.ofSeconds(15);

  private static final Duration RETRY = Duration.ofMinutes(1);

  /** A battery behind another inverter charges only on what it sees being fed in. */
  private static final double FOR_A_BATTERY_W = 400;

  private static final double NEARLY_FULL_PERCENT = 95;

  private final Home home;
  private final Devices devices;
  private final Readings readings;
  private final Prices prices;
  private final Actuators actuators;
  private final Runnable onChange;
  private final Map<String, Limited> inverters = new LinkedHashMap<>();

  private static final class Limited {
    final Generation.Limiter limiter;
    @Nullable Power most;
    @Nullable String fault;
    @Nullable Instant askedAt;
    boolean busy;

    Limited(Generation.Limiter limiter) {
      this.limiter = limiter;
    }
  }

  public ExportControl(
      Home home,
      Devices devices,
      Readings readings,
      Prices prices,
      Actuators actuators,
      Runnable onChange) {
    this.onChange = onChange;
    this.home = home;
    this.devices = devices;
    this.readings = readings;
    this.prices = prices;
    this.actuators = actuators;
    if (!home.watchOnly()) {
      home.site()
          .generation()
          .limiters()
          .forEach(each -> inverters.put(each.source(), new Limited(each)));
    }
  }

  /**
   * The first call lifts a limit that an earlier run has left, as does any while not {@code
   * inControl}.
   */
  public void steer(boolean inControl, Instant now) {
    for (Limited inverter : inverters.values()) {
      Power wanted =
          inControl && inverter.limiter.steered() && costsMoney(now) ? wanted(inverter, now) : null;
      if (!inverter.busy && isDue(inverter, wanted, now)) {
        if ((wanted == null) != (inverter.most == null)) {
          LOG.info(
              "{}: {}",
              inverter.limiter.source(),
              wanted == null ? "the limit is lifted" : "turned down, since feeding in costs money");
          onChange.run();
        }
        inverter.busy = true;
        inverter.most = wanted;
        inverter.askedAt = now;
        devices.limitExport(inverter.limiter.source(), wanted);
      }
    }
  }

  /** Returns whether its warning has changed. */
  public boolean answered(Event.ExportLimited answer) {
    Limited inverter = requireNonNull(inverters.get(answer.source()));
    boolean news = !Objects.equals(inverter.fault, answer.fault());
    inverter.busy = false;
    inverter.fault = answer.fault();
    return news;
  }

  public boolean isCurtailing() {
    return inverters.values().stream().anyMatch(each -> each.most != null && each.fault == null);
  }

  /** Whether each limit is lifted, or that has failed. */
  public boolean hasHandedOver() {
    return inverters.values().stream()
        .allMatch(each -> each.askedAt != null && each.most == null && !each.busy);
  }

  /** The inverters that may still be turned down after a handover, each with the cause. */
  public Map<String, String> unsafe() {
    Map<String, String> causes = new LinkedHashMap<>();
    inverters.forEach(
        (source, each) -> {
          if (each.fault != null || each.busy) {
            causes.put(source, Objects.toString(each.fault, "it did not answer in time"));
          }
        });
    return causes;
  }

  /** A limit has to be repeated, also on a clock that leaps. */
  public Stream<Instant> nextChanges() {
    return inverters.values().stream()
        .filter(each -> each.most != null)
        .flatMap(each -> Stream.ofNullable(each.askedAt))
        .map(at -> at.plus(Devices.LEASE.dividedBy(3)));
  }

  private boolean costsMoney(Instant now) {
    if (!home.site().generation().curtails()) {
      return false;
    }
    Price price = prices.at(now);
    return !price.estimated() && price.exportPerKwh() < -LEAST_COST_PER_KWH;
  }

  private @Nullable Power wanted(Limited inverter, Instant now) {
    MeterReading meter = readings.meter(now).orElse(null);
    if (inverter.most == null
        && (meter == null
            || meter.grid().watts() > -NEGLIGIBLE_W
            || meter.solar().watts() < NEGLIGIBLE_W)) {
      return null;
    }
    if (!inverter.limiter.ofOutput()) {
      return Power.ZERO;
    }
    if (meter == null) {
      return null;
    }
    Generation.Limiter limiter = inverter.limiter;
    double outputW =
        readings.solar(limiter.source(), now).watts()
            - Optional.ofNullable(limiter.battery())
                .flatMap(name -> readings.value(name, Quantity.POWER, now))
                .orElse(0.0);
    long sharing =
        inverters.values().stream()
            .filter(each -> each.limiter.steered() && each.limiter.ofOutput())
            .count();
    Power most =
        new Power(
            Math.rint(
                Math.max(
                    0,
                    outputW
                        + (meter.grid().watts() + forOtherBatteriesW(limiter, now)) / sharing)));
    return inverter.most != null && Math.abs(most.watts() - inverter.most.watts()) < NEGLIGIBLE_W
        ? inverter.most
        : most;
  }

  /**
   * A discharging battery covers what the sun could, and one with room needs a little surplus to go
   * by.
   */
  private double forOtherBatteriesW(Generation.Limiter limiter, Instant now) {
    return home.batteries().stream()
        .map(Battery::name)
        .filter(name -> !name.equals(limiter.battery()) && !actuators.actuator(name).isOn())
        .mapToDouble(
            name ->
                Math.max(0, -readings.value(name, Quantity.POWER, now).orElse(0.0))
                    + (readings.value(name, Quantity.CHARGE, now).orElse(100.0)
                            < NEARLY_FULL_PERCENT
                        ? FOR_A_BATTERY_W
                        : 0))
        .sum();
  }

  private static boolean isDue(Limited inverter, @Nullable Power wanted, Instant now) {
    if (inverter.askedAt == null || (wanted == null) != (inverter.most == null)) {
      return true;
    }
    Duration since = Duration.between(inverter.askedAt, now).abs();
    return inverter.fault != null
        ? since.compareTo(RETRY) >= 0
        : wanted != null && since.compareTo(SETTLES) >= 0;
  }
}
