package energy.lull.gateway.model.home;

import energy.lull.drivers.Power;

/**
 * A household's terms for one kind of contract. They never leave the home.
 *
 * @param threshold the reward per kWh below which it gives nothing; Shen's a
 * @param saturation the reward per kWh from which it gives its most; Shen's b
 * @param discomfort the money that an hour's bother is worth, per kW squared; Shen's μ
 */
public record Willingness(double threshold, double saturation, Power most, double discomfort) {
  /** Shen's response curve, (20). */
  public Power responseTo(double rewardPerKwh) {
    if (rewardPerKwh >= saturation) {
      return most;
    }
    return rewardPerKwh < threshold
        ? Power.ZERO
        : new Power(most.watts() * (rewardPerKwh - threshold) / (saturation - threshold));
  }
}
