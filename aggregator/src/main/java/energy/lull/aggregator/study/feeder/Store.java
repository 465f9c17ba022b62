package energy.lull.aggregator.study.feeder;

import energy.lull.gateway.model.home.Thermal;
import energy.lull.gateway.plan.Series;
import energy.lull.gateway.rules.dr.Indices;
import energy.lull.gateway.rules.forecast.ThermalModel;
import energy.lull.gateway.rules.schedule.ThermalState;
import java.time.Duration;
import java.time.Instant;
import java.util.DoubleSummaryStatistics;

/** A hot-water tank or a cooled room, with a thermostat of its own. */
final class Store implements Load {
  // The adjustable hours of the paper's table IV.
  private static final Duration TANK_RANGE = Duration.ofHours(13);
  private static final Duration ROOM_RANGE = Duration.ofHours(6);

  // How far each thermostat lets the temperature swing either side of its set point.
  private static final double TANK_SWING_K = 2;
  private static final double ROOM_SWING_K = 0.5;

  private final Thermal thermal;
  private final ThermalModel model;
  private final Series drawnKw;
  private final DoubleSummaryStatistics seenC = new DoubleSummaryStatistics();
  private double celsius;
  private boolean calling;
  private double usedKwh;

  /**
   * @param drawnKw the heat that taps take in each step
   * @param swing where in its thermostat's swing it starts, from -1 to 1
   */
  Store(Thermal thermal, Series drawnKw, double swing, boolean calling) {
    this.thermal = thermal;
    this.model = ThermalModel.guess(thermal, Instant.EPOCH);
    this.drawnKw = drawnKw;
    this.celsius = thermal.usualC() + swing * swingK();
    this.calling = calling;
  }

  @Override
  public double wantedKw(int step) {
    return calling ? thermal.peak().kw() : 0;
  }

  @Override
  public boolean mayWait(int step) {
    return !new ThermalState(thermal, celsius, model, calling, Instant.EPOCH).isBeyondNudge();
  }

  @Override
  public Indices indices() {
    return new Indices(
        Indices.priority(thermal.priority(), PLACES),
        Indices.flexibility(isTank() ? TANK_RANGE : ROOM_RANGE),
        Indices.satisfaction(celsius, isTank() ? thermal.minC() : thermal.maxC(), thermal.usualC()),
        SHED_LATELY);
  }

  @Override
  public void advance(int step, boolean held) {
    double kw = held ? 0 : wantedKw(step);
    double lostKw = thermal.lossKwPerK() * (celsius - thermal.ambientC(outdoorC(step)));
    celsius +=
        Steps.HOURS
            * (kw * thermal.heatPerKwh() - lostKw - drawnKw.get(step))
            / thermal.capacityKwhPerK();
    usedKwh += kw * Steps.HOURS;
    seenC.accept(celsius);
    double shortK = isTank() ? thermal.usualC() - celsius : celsius - thermal.usualC();
    calling = shortK > (calling ? -swingK() : swingK());
  }

  double usedKwh() {
    return usedKwh;
  }

  /** The coldest that a tank has been, or the warmest that a room has. */
  double worstC() {
    return isTank() ? seenC.getMin() : seenC.getMax();
  }

  private boolean isTank() {
    return thermal.kind() == Thermal.Kind.TANK;
  }

  private double swingK() {
    return isTank() ? TANK_SWING_K : ROOM_SWING_K;
  }

  /** A hot day: 36 °C at 16:00 and 24 °C at 04:00. */
  private static double outdoorC(int step) {
    return 30 + 6 * Math.cos(2 * Math.PI * (Steps.hour(step) - 16) / 24);
  }
}
