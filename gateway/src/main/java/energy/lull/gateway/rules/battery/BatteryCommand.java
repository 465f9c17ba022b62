package energy.lull.gateway.rules.battery;

import energy.lull.drivers.Power;
import energy.lull.gateway.model.home.Battery;
import energy.lull.gateway.model.home.SetPoint;

/**
 * What a battery is to do in a slot.
 *
 * @param kw the power to charge or sell at; 0 where it is given none
 */
public record BatteryCommand(Mode mode, double kw) {
  public static final BatteryCommand BY_ITSELF = new BatteryCommand(Mode.BY_ITSELF, 0);
  static final BatteryCommand HOLD = new BatteryCommand(Mode.HOLD, 0);
  static final BatteryCommand FEED_IN = new BatteryCommand(Mode.FEED_IN, 0);

  /** The modes that a plan chooses from. */
  public enum Mode {
    /** It stores surplus and covers demand, as without Lull. */
    BY_ITSELF,
    /** It stores surplus, but does not discharge. */
    HOLD,
    /** It stands still or charges slowly, so that surplus goes to the grid. */
    FEED_IN,
    /** It charges from the grid, or faster if the sun allows. */
    CHARGE,
    SELL
  }

  /**
   * The power is rounded down to 10 W, so that a plan that has hardly changed sends nothing new.
   */
  static BatteryCommand at(Mode mode, double kw) {
    return new BatteryCommand(mode, Math.max(0.01, Math.floor(100 * kw + 1e-6) / 100));
  }

  public SetPoint setPoint(Battery battery) {
    return switch (mode) {
      case BY_ITSELF -> SetPoint.SELF_CONSUMPTION;
      case HOLD -> SetPoint.HOLD;
      case FEED_IN ->
          kw > 0
              ? battery.at(new Power(Math.rint(1000 * kw)))
              : battery.standingStill().orElse(SetPoint.SELF_CONSUMPTION);
      case CHARGE -> battery.at(new Power(Math.rint(1000 * kw)));
      case SELL -> battery.at(new Power(Math.rint(-1000 * kw)));
    };
  }

  /** The nearest command that a battery can be given. */
  BatteryCommand nearestFor(Battery battery) {
    BatteryCommand hold = battery.can(Battery.Ability.HOLD) ? HOLD : BY_ITSELF;
    return switch (mode) {
      case BY_ITSELF -> this;
      case HOLD -> hold;
      case FEED_IN ->
          kw > 0 && battery.chargesExactly()
              ? this
              : kw == 0 && battery.standingStill().isPresent() ? this : BY_ITSELF;
      case CHARGE ->
          !battery.can(Battery.Ability.CHARGE)
              ? hold
              : battery.can(Battery.Ability.CHARGE_AT_A_POWER)
                  ? this
                  : kw < battery.peak().kw() / 2 ? hold : at(mode, battery.peak().kw());
      case SELL -> battery.can(Battery.Ability.SELL) ? this : BY_ITSELF;
    };
  }

  /** What the battery then draws if it can, while the rest of the home draws {@code homeKw}. */
  double wantedKw(double homeKw) {
    return switch (mode) {
      case BY_ITSELF -> -homeKw;
      case HOLD, CHARGE -> Math.max(kw, -homeKw);
      case FEED_IN -> kw;
      case SELL -> -kw;
    };
  }
}
