package energy.lull.aggregator.study.shen;

/** The two objectives: the aggregator's profit (1) and the customers' welfare (13). */
record Gains(double profit, double welfare) {
  static final Gains NONE = new Gains(0, 0);

  Gains plus(Gains other) {
    return new Gains(profit + other.profit, welfare + other.welfare);
  }
}
