package energy.lull.gateway.model.tariff;

import java.time.Instant;

/**
 * The tariff as it applies to one quarter hour. Terms are stored as their time comes, so a later
 * change of tariff does not rewrite the past.
 *
 * @param energy the supplier's price per kWh, on top of the market's if {@code followsMarket}
 * @param cap the most that those two come to
 * @param standing this quarter hour's part of the standing charge
 */
public record Terms(
    Instant quarter,
    boolean followsMarket,
    double energy,
    double cap,
    double gridFee,
    double vat,
    double standing,
    Export export) {
  public boolean needsMarket() {
    return followsMarket || export.marketShare() != 0;
  }

  /** An incentive price replaces the energy price; the grid fee and VAT remain. */
  public double totalWithEnergyAt(double energyPrice) {
    return (energyPrice + gridFee) * (1 + vat);
  }

  public Terms feedingInAt(double perKwh) {
    return new Terms(
        quarter, followsMarket, energy, cap, gridFee, vat, standing, new Export(0, perKwh, perKwh));
  }
}
