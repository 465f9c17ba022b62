package energy.lull.gateway.simulation;

import energy.lull.drivers.Power;
import energy.lull.drivers.Quantity;
import energy.lull.gateway.model.home.Thermal;
import java.time.Instant;
import java.util.Map;
import java.util.Random;

/** A tank or room that is larger and leakier than configured, with a slow and noisy thermometer. */
final class VirtualThermal implements Physics {
  static final double CAPACITY = 1.2;
  static final double LOSS = 1.3;
  private static final double SENSOR_LAG_HOURS = 0.05;

  private final Thermal thermal;
  private final Surroundings weather;
  private final Random noise = new Random(1);
  private double celsius;
  private double sensorC;
  private double hysteresisK;
  private boolean thermostatCalls = true;

  VirtualThermal(Thermal thermal, Surroundings weather) {
    this.thermal = thermal;
    this.weather = weather;
    celsius = (thermal.minC() + thermal.maxC()) / 2;
    sensorC = celsius;
  }

  @Override
  public void continueFrom(Physics earlier) {
    VirtualThermal vessel = (VirtualThermal) earlier;
    celsius = vessel.celsius;
    sensorC = vessel.sensorC;
  }

  /**
   * Its thermostat, once satisfied, waits for the temperature to fall back by a tenth of the band.
   */
  void addHysteresis() {
    hysteresisK = (thermal.maxC() - thermal.minC()) / 10;
  }

  @Override
  public double storedKwh() {
    return celsius * CAPACITY * thermal.capacityKwhPerK();
  }

  double celsius() {
    return celsius;
  }

  @Override
  public double step(Instant time, double hours, Power setting, double homeKw) {
    double missingK =
        thermal.kind() == Thermal.Kind.COOLING
            ? celsius - thermal.minC()
            : thermal.maxC() - celsius;
    thermostatCalls = missingK > (thermostatCalls ? 0 : hysteresisK);
    double kw = setting.isOn() && thermostatCalls ? thermal.peak().kw() : 0;
    double lostKw =
        LOSS * thermal.lossKwPerK() * (celsius - thermal.ambientC(weather.outdoorC(time)));
    celsius +=
        hours
            * (kw * thermal.heatPerKwh()
                - lostKw
                - thermal.dailyUse().kwh() * weather.hotWater(time))
            / (CAPACITY * thermal.capacityKwhPerK());
    sensorC += (celsius - sensorC) * Math.min(1, hours / SENSOR_LAG_HOURS);
    return kw;
  }

  @Override
  public Map<Quantity, Double> level() {
    return Map.of(Quantity.TEMPERATURE, sensorC + 0.03 * noise.nextGaussian());
  }
}
