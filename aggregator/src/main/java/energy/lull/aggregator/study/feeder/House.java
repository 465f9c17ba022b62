package energy.lull.aggregator.study.feeder;

import energy.lull.gateway.plan.Series;
import java.util.List;
import java.util.stream.Stream;

/** A simulated home. Its loads keep their state, so it serves for one run. */
record House(Place place, Series baseKw, Store tank, Store room, List<Task> tasks) {
  Stream<Load> loads() {
    return Stream.concat(Stream.of(tank, room), tasks.stream());
  }

  double wantedKw(int step) {
    return baseKw.get(step) + loads().mapToDouble(load -> load.wantedKw(step)).sum();
  }

  /** The loads that want power, but may be shed. */
  Stream<Load> yielding(int step) {
    return loads().filter(load -> load.wantedKw(step) > 0 && load.mayWait(step));
  }
}
