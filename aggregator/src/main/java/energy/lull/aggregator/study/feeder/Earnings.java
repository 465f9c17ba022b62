package energy.lull.aggregator.study.feeder;

import energy.lull.gateway.rules.dr.Pay;

/** What one house has done in a day, and its rebate by (10). */
record Earnings(double heldKwh, double voltageGain) {
  static final Earnings NONE = new Earnings(0, 0);

  // The paper's α, its limit of shifted energy, and its β.
  private static final double ENERGY_FACTOR = 20;
  private static final double ENERGY_LIMIT_KWH = 12;
  private static final double VOLTAGE_FACTOR = 1;

  /** As in table VII, a wait is one adjustment however long it lasts, and gains voltage once. */
  Earnings with(Relief.Hold hold, boolean alreadyWaiting) {
    return new Earnings(
        heldKwh + hold.kw() * Steps.HOURS, voltageGain + (alreadyWaiting ? 0 : hold.voltageGain()));
  }

  double forEnergy() {
    return rebate().forEnergy(heldKwh);
  }

  double forVoltage() {
    return rebate().forVoltage();
  }

  double total() {
    return forEnergy() + forVoltage();
  }

  private Pay.Rebate rebate() {
    return new Pay.Rebate(ENERGY_FACTOR, ENERGY_LIMIT_KWH, VOLTAGE_FACTOR, voltageGain);
  }
}
