package energy.lull.gateway.rules.dr;

import energy.lull.drivers.Power;
import energy.lull.gateway.model.home.Willingness;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * A contract with the home's answer to it.
 *
 * @param quantity how much less the home promises to draw
 * @param expectedShare how much of that it expects to deliver
 */
public record Agreement(
    Contract contract, Status status, Power quantity, double expectedShare, Welfare perHour) {
  /** Where a contract stands. */
  public enum Status {
    WAITING,
    SIGNED,
    DECLINED,
    WITHDRAWN;

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  /** Weighs a contract. One that does not pay is declined, and any other waits for a signature. */
  public static Agreement weigh(
      Contract contract, @Nullable Willingness willing, double expectedShare) {
    double watts =
        willing == null
            ? 0
            : Math.min(
                contract.most().watts(), willing.responseTo(contract.rewardPerKwh()).watts());
    // Rounding to 100 W reveals less of the household's response curve to the aggregator.
    Power quantity = new Power(100 * Math.floor(watts / 100 + 1e-9));
    Welfare perHour =
        Welfare.of(
            quantity.kw(),
            expectedShare * quantity.kw(),
            contract.rewardPerKwh(),
            contract.penaltyPerKwh(),
            willing == null ? 0 : willing.discomfort());
    boolean pays = perHour.sum() > 0 && quantity.watts() >= contract.least().watts();
    return new Agreement(
        contract, pays ? Status.WAITING : Status.DECLINED, quantity, expectedShare, perHour);
  }

  public Agreement become(Status next) {
    return new Agreement(contract, next, quantity, expectedShare, perHour);
  }
}
