package energy.lull.gateway.model.job;

import energy.lull.drivers.Power;

/**
 * What a car takes of the power that its charger offers.
 *
 * @param share a third, for a one-phase car on three phases
 * @param most the limit of its on-board charger
 */
public record Uptake(double share, Power most) {
  public static final Uptake ALL = new Uptake(1, Power.ofKw(1000));

  public Power of(Power offered) {
    return new Power(Math.min(most.watts(), Math.rint(share * offered.watts())));
  }
}
