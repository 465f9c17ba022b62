package energy.lull.gateway.model.tariff;

/**
 * What feeding in earns per kWh: a share of the market's price and a fixed part, but never less
 * than a floor.
 */
public record Export(double marketShare, double perKwh, double floor) {
  double on(double market) {
    return Math.max(floor, marketShare * market + perKwh);
  }
}
