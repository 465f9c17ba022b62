package energy.lull.aggregator.study.shen;

import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;

/** One called hour under some terms: what is bid, and what each contract gives. */
record Trade(Call call, Terms terms, double bidMw, Answer curtailment, Answer shifting) {
  static final double MEAN_SHARE = 0.9;
  private static final double SHARE_DEVIATION = 0.05;
  private static final double SHORTFALL_PENALTY_PER_MWH = 5;

  /** The hour as it looks the day before, with the bid that earns most under (2) and (3). */
  static Trade planned(Call call, Terms terms, Customers customers) {
    Answer curtailment =
        Answer.of(customers.curtailing(), terms.curtailmentPerMwh(), () -> MEAN_SHARE);
    Answer shifting = Answer.of(customers.shifting(), terms.shiftingPerMwh(), () -> MEAN_SHARE);
    Answer both = curtailment.plus(shifting);
    // Bidding what will not be delivered pays only while the price is above the penalty.
    double worthBiddingMw =
        terms.chargingMw()
            + (call.forecastPerMwh() > SHORTFALL_PENALTY_PER_MWH
                ? both.promisedMw()
                : both.deliveredMw());
    return new Trade(
        call, terms, Math.min(call.mostBidMw(), worthBiddingMw), curtailment, shifting);
  }

  /** The same bid, once each type has delivered a share that is drawn as in (22) and (24). */
  Trade delivered(Customers customers, RandomGenerator random) {
    DoubleSupplier share =
        () -> Math.max(0, Math.min(1, random.nextGaussian(MEAN_SHARE, SHARE_DEVIATION)));
    return new Trade(
        call,
        terms,
        bidMw,
        Answer.of(customers.curtailing(), terms.curtailmentPerMwh(), share),
        Answer.of(customers.shifting(), terms.shiftingPerMwh(), share));
  }

  Gains gainsAt(double pricePerMwh) {
    Answer all = curtailment.plus(shifting).plus(Answer.ofCharging(terms.chargingMw()));
    double penalty = SHORTFALL_PENALTY_PER_MWH * Math.max(0, bidMw - all.deliveredMw());
    return new Gains(bidMw * pricePerMwh - all.paid() - penalty, all.welfare());
  }
}
