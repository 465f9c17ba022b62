package energy.lull.gateway.rules.forecast;

import energy.lull.gateway.model.home.Thermal;
import energy.lull.gateway.plan.Series;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.Set;

/**
 * What has been learned of a tank or room.
 *
 * <p>Showers and open windows disturb a few quarter hours a lot, so capacity and loss follow the
 * median of what quarter hours show: each nudges its figure a fixed share up or down. What the two
 * leave unexplained is the heat that was drawn, which is averaged by time of day.
 *
 * @param configuredCapacity the first guess that learning began from
 * @param drawKw by quarter hour of the local day
 * @param lastHot when it last reached the hot cycle's temperature, or was first seen
 */
public record ThermalModel(
    String name,
    double configuredCapacity,
    double capacityKwhPerK,
    double lossKwPerK,
    Series drawKw,
    Instant lastHot) {
  private static final int QUARTERS_A_DAY = 96;
  private static final double HOURS = 0.25;
  private static final double CAPACITY_NUDGE = 1.015;
  private static final double LOSS_NUDGE = 1.004;
  private static final double FURTHEST_FROM_GUESS = 4;
  private static final double WEIGHT_OF_A_DAY = 0.2;

  /**
   * One quarter hour.
   *
   * @param steady whether it was on or off throughout, and in the one before, so that lag is over
   */
  public record Observation(
      ZonedDateTime start, double fromC, double toC, double ambientC, double kwh, boolean steady) {
    double aboveAmbient() {
      return (fromC + toC) / 2 - ambientC;
    }
  }

  /** Before any reading: a tank's day is two hours in the morning and two in the evening. */
  public static ThermalModel guess(Thermal thermal, Instant now) {
    Series draw =
        Series.of(
            QUARTERS_A_DAY,
            quarter ->
                Set.of(6, 7, 19, 20).contains(quarter / 4) ? thermal.dailyUse().kwh() / 4 : 0);
    return new ThermalModel(
        thermal.name(),
        thermal.capacityKwhPerK(),
        thermal.capacityKwhPerK(),
        thermal.lossKwPerK(),
        draw,
        now);
  }

  public double drawKwAt(ZonedDateTime time) {
    return drawKw.get(quarterOf(time));
  }

  public ThermalModel hotAt(Instant time) {
    return new ThermalModel(name, configuredCapacity, capacityKwhPerK, lossKwPerK, drawKw, time);
  }

  /** The heat that left in a quarter hour other than through the walls. */
  public double drawnKwh(Thermal thermal, Observation seen) {
    return thermal.heatPerKwh() * seen.kwh()
        - capacityKwhPerK * (seen.toC() - seen.fromC())
        - lossKwPerK * seen.aboveAmbient() * HOURS;
  }

  public ThermalModel after(Thermal thermal, Observation seen) {
    double drawn = drawnKwh(thermal, seen);
    double capacity = capacityKwhPerK;
    double loss = lossKwPerK;
    if (seen.steady() && seen.kwh() > 0) {
      // The temperature moved less than expected, so the capacity is larger. The learned cooling
      // rate stays.
      double factor = drawn * thermal.heatPerKwh() > 0 ? CAPACITY_NUDGE : 1 / CAPACITY_NUDGE;
      capacity *= factor;
      loss *= factor;
    } else if (seen.steady() && Math.abs(seen.aboveAmbient()) > 3) {
      loss *= drawn * seen.aboveAmbient() > 0 ? LOSS_NUDGE : 1 / LOSS_NUDGE;
    }
    int quarter = quarterOf(seen.start());
    Series draws =
        Series.of(
            QUARTERS_A_DAY,
            each ->
                drawKw.get(each)
                    + (each == quarter ? WEIGHT_OF_A_DAY * (drawn / HOURS - drawKw.get(each)) : 0));
    return new ThermalModel(
        name,
        configuredCapacity,
        near(capacity, thermal.capacityKwhPerK()),
        near(loss, thermal.lossKwPerK()),
        draws,
        lastHot);
  }

  private static double near(double value, double guess) {
    return Math.max(guess / FURTHEST_FROM_GUESS, Math.min(guess * FURTHEST_FROM_GUESS, value));
  }

  private static int quarterOf(ZonedDateTime time) {
    return time.toLocalTime().toSecondOfDay() / 900;
  }
}
