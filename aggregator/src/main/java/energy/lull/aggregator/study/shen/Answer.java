package energy.lull.aggregator.study.shen;

import energy.lull.gateway.model.home.Willingness;
import energy.lull.gateway.rules.dr.Welfare;
import java.util.List;
import java.util.function.DoubleSupplier;

/**
 * What some customers promise and deliver in one hour.
 *
 * @param paid their rewards less their penalties
 */
record Answer(double promisedMw, double deliveredMw, double paid, double welfare) {
  private static final double PENALTY_PER_MWH = 3;
  private static final double CHARGING_REWARD_PER_MWH = 17;

  /** Each type promises by its curve, and delivers the next {@code share} of that. */
  static Answer of(List<Willingness> types, double rewardPerMwh, DoubleSupplier share) {
    double perMw = Customers.KW_PER_MW;
    Answer all = new Answer(0, 0, 0, 0);
    for (Willingness type : types) {
      double promisedMw = type.responseTo(rewardPerMwh / perMw).kw() / perMw;
      all =
          all.plus(
              settled(
                  promisedMw,
                  promisedMw * share.getAsDouble(),
                  rewardPerMwh,
                  type.discomfort() * perMw * perMw));
    }
    return all;
  }

  /**
   * The aggregator steers the chargers itself, so all is delivered and nobody minds: (25), (26).
   */
  static Answer ofCharging(double mw) {
    return settled(mw, mw, CHARGING_REWARD_PER_MWH, 0);
  }

  Answer plus(Answer other) {
    return new Answer(
        promisedMw + other.promisedMw,
        deliveredMw + other.deliveredMw,
        paid + other.paid,
        welfare + other.welfare);
  }

  private static Answer settled(
      double promisedMw, double deliveredMw, double rewardPerMwh, double discomfortPerMwSquared) {
    Welfare welfare =
        Welfare.of(promisedMw, deliveredMw, rewardPerMwh, PENALTY_PER_MWH, discomfortPerMwSquared);
    return new Answer(promisedMw, deliveredMw, welfare.money(), welfare.sum());
  }
}
