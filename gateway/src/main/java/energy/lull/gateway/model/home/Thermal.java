package energy.lull.gateway.model.home;

import energy.lull.drivers.Power;
import energy.lull.drivers.Quantity;
import energy.lull.gateway.model.job.Energy;
import energy.lull.gateway.text.Formats;
import java.time.Duration;
import java.util.Locale;

/**
 * A hot-water tank or a room, kept in a band by something that is on or off and that has a
 * thermostat of its own.
 *
 * @param capacityKwhPerK a first guess, as is the loss; both are learned
 * @param usualC what a plain thermostat would hold
 * @param dailyUse a first guess at the heat that is drawn from a tank
 * @param hotCycle whether it is heated against legionella once a week
 */
public record Thermal(
    String name,
    int priority,
    Kind kind,
    Power peak,
    double cop,
    double capacityKwhPerK,
    double lossKwPerK,
    double minC,
    double maxC,
    double usualC,
    Energy dailyUse,
    Duration minOn,
    Duration minOff,
    boolean hotCycle,
    Power safeOutput)
    implements Storage {
  public static final double HOT_CYCLE_C = 60;
  public static final Duration HOT_CYCLE_EVERY = Duration.ofDays(7);
  public static final double FROST_C = 5;
  private static final double AROUND_A_TANK_C = 18;

  /** What it does. */
  public enum Kind {
    TANK,
    HEATING,
    COOLING
  }

  @Override
  public boolean takesSetPoint() {
    return false;
  }

  @Override
  public String kindName() {
    return kind.name().toLowerCase(Locale.ROOT);
  }

  @Override
  public boolean drawsItsRating() {
    return true;
  }

  @Override
  public boolean canBoost() {
    return kind == Kind.TANK;
  }

  @Override
  public boolean needs(Quantity quantity) {
    return quantity == sensed();
  }

  @Override
  public Quantity sensed() {
    return Quantity.TEMPERATURE;
  }

  @Override
  public double levelAt(double celsius) {
    return celsius;
  }

  @Override
  public double range() {
    return maxC - minC;
  }

  @Override
  public String show(double celsius) {
    return Formats.decimal(celsius, 1) + " °C";
  }

  @Override
  public String showRange() {
    return Formats.decimal(minC, 1) + " to " + show(maxC);
  }

  /**
   * Whether its shortest run, of a quarter hour at least, moves it through more than half its band.
   */
  public boolean hasNarrowBand() {
    return range()
        < 2 * peak.kw() * cop * Math.max(0.25, minOn.toMinutes() / 60.0) / capacityKwhPerK;
  }

  /** Heat put in for each kWh of electricity; negative if it cools. */
  public double heatPerKwh() {
    return kind == Kind.COOLING ? -cop : cop;
  }

  public double ambientC(double outdoorC) {
    return kind == Kind.TANK ? AROUND_A_TANK_C : outdoorC;
  }
}
