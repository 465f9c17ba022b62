package energy.lull.gateway.rules.dr;

/** The α rule. */
public final class Alpha {
  private static final double ROUNDING = 1e-9;

  private Alpha() {}

  /**
   * Whether an offer saves at least 1 − α of the usual cost. For a positive usual cost this is
   * Hansen's offer ≤ α × usual, which for a negative one would accept a worse deal.
   */
  public static boolean allows(double alpha, double usualCost, double offerCost) {
    return offerCost <= highestCost(alpha, usualCost) + ROUNDING;
  }

  public static double highestCost(double alpha, double usualCost) {
    return usualCost - (1 - alpha) * Math.abs(usualCost);
  }
}
