package energy.lull.gateway.rules.dr;

import energy.lull.drivers.Power;
import java.time.Instant;

/** What keeping a limit earns. */
public sealed interface Pay {
  Pay NOTHING = new Nothing();

  record Nothing() implements Pay {}

  /**
   * Vivekananthan's (10).
   *
   * @param energyFactor the paper's α
   * @param energyLimitKwh the most shifted energy that counts in a day
   * @param voltageFactor the paper's β
   * @param voltageGain the sum of the voltage ratios, which only the feeder's controller knows
   */
  record Rebate(
      double energyFactor, double energyLimitKwh, double voltageFactor, double voltageGain)
      implements Pay {
    /** For all that a home has shifted in one day. */
    public double forEnergy(double kwh) {
      return energyFactor * Math.expm1(Math.min(1, kwh / energyLimitKwh));
    }

    public double forVoltage() {
      return voltageFactor * voltageGain;
    }

    /**
     * One limit's part of the day's rebate; the voltage's part goes by the share that was
     * delivered.
     */
    public double of(double earlierKwh, double kwh, double askedKwh) {
      return forEnergy(earlierKwh + kwh)
          - forEnergy(earlierKwh)
          + (askedKwh > 0 ? forVoltage() * kwh / askedKwh : 0);
    }
  }

  /** A call of a contract. The home must not rebound before {@code calmUntil}. */
  record Reward(
      String contract, Power quantity, double rewardPerKwh, double penaltyPerKwh, Instant calmUntil)
      implements Pay {}
}
