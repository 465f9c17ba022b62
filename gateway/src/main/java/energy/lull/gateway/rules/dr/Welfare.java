package energy.lull.gateway.rules.dr;

/** What one called hour of a contract is worth to a household: Shen's (13). */
public record Welfare(double reward, double penalty, double discomfort) {
  /**
   * The reward is (5), (7) or (9); the penalty (14), (15) or (16); the discomfort (17), (18) or
   * (19). Power may be in any unit that the three coefficients share.
   */
  public static Welfare of(
      double promised,
      double delivered,
      double rewardRate,
      double penaltyRate,
      double discomfortRate) {
    return new Welfare(
        rewardRate * promised,
        penaltyRate * (promised - delivered),
        discomfortRate * delivered * delivered);
  }

  /** The reward less the penalty. */
  public double money() {
    return reward - penalty;
  }

  public double sum() {
    return money() - discomfort;
  }
}
