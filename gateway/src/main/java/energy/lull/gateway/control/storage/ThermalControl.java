package energy.lull.gateway.control.storage;

import static java.util.Objects.requireNonNull;

import energy.lull.gateway.control.actuation.Actuator;
import energy.lull.gateway.control.port.Journal;
import energy.lull.gateway.control.port.Switching;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.home.SetPoint;
import energy.lull.gateway.model.home.Storage;
import energy.lull.gateway.model.home.Thermal;
import energy.lull.gateway.model.job.Progress;
import energy.lull.gateway.model.job.Runs;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.rules.forecast.ThermalModel;
import energy.lull.gateway.rules.metering.Reading;
import energy.lull.gateway.rules.schedule.StoragePlan;
import energy.lull.gateway.rules.schedule.StorageReport;
import energy.lull.gateway.rules.schedule.ThermalState;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Switches one tank or room as planned, and learns from each quarter hour. */
public final class ThermalControl implements StorageControl {
  private static final double HOURS = 0.25;
  private static final double STANDBY_KWH = 0.01;

  private final Thermal thermal;
  private final Journal journal;
  private final Home home;
  private final Actuator actuator;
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

  ThermalControl(
      Thermal thermal, Home home, Actuator actuator, Journal journal, Journal.Recalled recalled) {
    this.home = home;
    this.actuator = actuator;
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

  void observe(Optional<Reading> temperature, Instant now) {
    Switching left = actuator.outage().left().orElse(null);
    SetPoint output = actuator.known() != null || left == null ? actuator.known() : left.output();
    if (output != null && !met && left != null) {
      // Minimum runs and pauses hold across a restart.
      heater = heater.switchedTo(left.output().expected(), now);
      switchedAt = Times.earlier(left.at(), now);
    }
    met |= output != null;
    if (output != null && output.isOn() != heater.power().isOn()) {
      heater = heater.switchedTo(output.expected(), now);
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

  @Override
  public Storage storage() {
    return thermal;
  }

  @Override
  public ThermalState state(double celsius, Instant now) {
    return new ThermalState(thermal, celsius, model(now), heater.power().isOn(), switchedAt);
  }

  @Override
  public SetPoint unplanned() {
    return Objects.requireNonNullElse(actuator.known(), SetPoint.OFF);
  }

  @Override
  public SetPoint planned(StoragePlan plan, Instant now) {
    return plan.commandAt(now);
  }

  @Override
  public StorageReport report(
      double level, StoragePlan plan, Storages.Reporting context, Instant now) {
    return StorageReport.of(
        state(level, now),
        plan,
        context.timetable().notes().get(plan.from().id(home)),
        context.allowedK(),
        home.formats(),
        context.prices(),
        now);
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
    double commandedKwh = home.watchOnly() ? 0 : heater.until(now).from(quarter.toInstant()).kwh();
    double kwh =
        measured ? countedKwh.orElseThrow() - requireNonNull(quarterBeganKwh) : commandedKwh;
    quarterBeganKwh = countedKwh.orElse(null);
    heater = new Progress(Runs.NONE, now, heater.power());
    Double fromC = quarterBeganC;
    quarterBeganC = celsius.orElse(null);
    if (!whole || fromC == null || celsius.isEmpty() || (home.watchOnly() && !measured)) {
      return new Use(kwh, kwh);
    }
    kwh = kwh < STANDBY_KWH ? 0 : kwh;
    ThermalModel before = model(now);
    // Near the end of the band, the heater's own thermostat may have switched it off.
    double nearK = thermal.hasNarrowBand() && !measured ? thermal.range() / 2 : 0;
    boolean cutOut =
        kwh > 0
            && (thermal.kind() == Thermal.Kind.COOLING
                ? celsius.get() <= thermal.minC() + nearK
                : celsius.get() >= thermal.maxC() - nearK);
    if (cutOut && nearK > 0) {
      double lostKw =
          before.lossKwPerK() * (fromC - thermal.ambientC(outdoorC)) + before.drawKwAt(quarter);
      double heatKwh = before.capacityKwhPerK() * (celsius.get() - fromC) + lostKw * HOURS;
      kwh = Math.max(0, Math.min(kwh, heatKwh / thermal.heatPerKwh()));
    }
    boolean steady =
        !home.watchOnly() && !switchedAt.isAfter(quarter.toInstant().minus(Quarters.LENGTH));
    ThermalModel.Observation seen =
        new ThermalModel.Observation(
            quarter, fromC, celsius.get(), thermal.ambientC(outdoorC), kwh, steady);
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
