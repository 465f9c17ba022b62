package energy.lull.gateway.model.tariff;

import energy.lull.drivers.Power;
import java.time.Instant;

/**
 * What a kWh costs the household in one quarter hour.
 *
 * @param estimated whether the market's price is a guess, because none has been published
 * @param surplusKw what the sun gives beyond the base load; using it costs what feeding it in would
 *     earn
 */
public record Price(Terms terms, double market, boolean estimated, double surplusKw) {
  public Instant start() {
    return terms.quarter();
  }

  public Instant end() {
    return start().plus(Quarters.LENGTH);
  }

  public double perKwh() {
    return terms.totalWithEnergyAt(energy());
  }

  /** The supplier's part, which an incentive price replaces. */
  public double energy() {
    return Math.min(terms.cap(), terms.energy() + (terms.followsMarket() ? market : 0));
  }

  public double exportPerKwh() {
    return terms.export().on(market);
  }

  public double bill(double importKwh, double exportKwh) {
    return importKwh * perKwh() - exportKwh * exportPerKwh() + terms.standing();
  }

  /** The mean price for a load that uses the solar surplus first. */
  public double perKwhAt(Power power) {
    return surplusKw == 0
        ? perKwh()
        : perKwh() + Math.min(1, surplusKw / power.kw()) * (exportPerKwh() - perKwh());
  }
}
