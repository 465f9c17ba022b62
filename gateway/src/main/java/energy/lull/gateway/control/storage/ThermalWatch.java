package energy.lull.gateway.control.storage;

import static java.util.Objects.requireNonNull;

import energy.lull.drivers.Power;
import energy.lull.gateway.control.actuation.Actuator;
import energy.lull.gateway.control.port.Journal;
import energy.lull.gateway.control.port.Switching;
import energy.lull.gateway.model.home.Thermal;
import energy.lull.gateway.model.job.Progress;
import energy.lull.gateway.model.job.Runs;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.rules.forecast.ThermalModel;
import energy.lull.gateway.rules.metering.Reading;
import energy.lull.gateway.rules.schedule.ThermalState;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Follows one tank or room through each quarter hour, and learns from it. */
public final class ThermalWatch {
  private static final double HOURS = 0.25;
  private static final double STANDBY_KWH = 0.01;

  private final Thermal thermal;
  private final Journal journal;
  private final boolean watchOnly;
  private @Nullable ThermalModel model;
  private Progress heater = Progress.NONE;
  private Instant switchedAt = Instant.EPOCH;
  private @Nullable Double quarterBeganC;
  private @Nullable Double quarterBeganKwh;
  private @Nullable Instant hotAt;
  private boolean met;

  /**
   * A quarter hour's electricity: what it took, and what holding the usual temperature would have.
   */
  public record Use(double kwh, double usualKwh) {}

  ThermalWatch(Thermal thermal, boolean watchOnly, Journal journal, Journal.Recalled recalled) {
    this.watchOnly = watchOnly;
    this.thermal = thermal;
    this.journal = journal;
    // A changed capacity in the config means another tank, so learning starts again.
    model =
        recalled.models().stream()
            .filter(
                each ->
                    each.name().equals(thermal.name())
                        && each.configuredCapacity() == thermal.capacityKwhPerK())
            .findFirst()
            .orElse(null);
  }

  void observe(Actuator actuator, Optional<Reading> temperature, Instant now) {
    Switching left = actuator.outage().left().orElse(null);
    Power output = actuator.known() != null || left == null ? actuator.known() : left.output();
    if (output != null && !met && left != null) {
      // Minimum runs and pauses hold across a restart.
      heater = heater.switchedTo(left.output(), now);
      switchedAt = Times.earlier(left.at(), now);
    }
    met |= output != null;
    if (output != null && output.isOn() != heater.power().isOn()) {
      heater = heater.switchedTo(output, now);
      switchedAt = now;
    }
    Instant hotBefore = hotAt;
    hotAt =
        temperature
            .filter(reading -> reading.value() >= Thermal.HOT_CYCLE_C)
            .map(Reading::at)
            .orElse(null);
    if (hotAt != null && hotBefore != null && !hotAt.equals(hotBefore)) {
      model = model(now).hotAt(now);
    }
  }

  ThermalState state(double celsius, Instant now) {
    return new ThermalState(thermal, celsius, model(now), heater.power().isOn(), switchedAt);
  }

  /**
   * Ends a quarter hour; {@code whole} says whether Lull saw all of it, and {@code countedKwh} is
   * its own meter's count.
   */
  Use close(
      ZonedDateTime quarter,
      boolean whole,
      Optional<Double> celsius,
      Optional<Double> countedKwh,
      double outdoorC,
      Instant now) {
    boolean measured = countedKwh.isPresent() && quarterBeganKwh != null;
    double commandedKwh = watchOnly ? 0 : heater.until(now).from(quarter.toInstant()).kwh();
    double kwh =
        measured ? countedKwh.orElseThrow() - requireNonNull(quarterBeganKwh) : commandedKwh;
    quarterBeganKwh = countedKwh.orElse(null);
    heater = new Progress(Runs.NONE, now, heater.power());
    Double fromC = quarterBeganC;
    quarterBeganC = celsius.orElse(null);
    if (!whole || fromC == null || celsius.isEmpty() || (watchOnly && !measured)) {
      return new Use(kwh, kwh);
    }
    kwh = kwh < STANDBY_KWH ? 0 : kwh;
    boolean steady = !watchOnly && !switchedAt.isAfter(quarter.toInstant().minus(Quarters.LENGTH));
    ThermalModel.Observation seen =
        new ThermalModel.Observation(
            quarter, fromC, celsius.get(), thermal.ambientC(outdoorC), kwh, steady);
    ThermalModel before = model(now);
    // Near the end of the band, the heater's own thermostat may have switched it off.
    boolean cutOut =
        kwh > 0
            && (thermal.kind() == Thermal.Kind.COOLING
                ? celsius.get() <= thermal.minC()
                : celsius.get() >= thermal.maxC());
    model = cutOut ? before : before.after(thermal, seen);
    journal.save(model);
    double usualHeat =
        before.drawnKwh(thermal, seen)
            + before.lossKwPerK() * (thermal.usualC() - seen.ambientC()) * HOURS;
    return new Use(kwh, usualHeat / thermal.heatPerKwh());
  }

  private ThermalModel model(Instant now) {
    if (model == null) {
      model = ThermalModel.guess(thermal, now);
    }
    return model;
  }
}
