package energy.lull.aggregator.study.shen;

/** What the aggregator decides for one hour: two rewards, and how much charging it puts off. */
record Terms(double curtailmentPerMwh, double shiftingPerMwh, double chargingMw) {}
