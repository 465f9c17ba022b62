package energy.lull.aggregator.study.feeder;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Where a house is connected. Each counts from 0, and pole 0 is next to the transformer. */
record Place(int phase, int feeder, int pole) {
  static final int PHASES = 3;
  static final int FEEDERS = 4;
  static final int POLES = 10;

  /** In the order of {@link #index}. */
  static final List<Place> ALL =
      IntStream.range(0, PHASES * FEEDERS * POLES)
          .mapToObj(i -> new Place(i / (FEEDERS * POLES), i / POLES % FEEDERS, i % POLES))
          .toList();

  static double meanAtPole(int pole, ToDoubleFunction<Place> value) {
    return ALL.stream()
        .filter(place -> place.pole == pole)
        .mapToDouble(value)
        .average()
        .orElseThrow();
  }

  int index() {
    return (phase * FEEDERS + feeder) * POLES + pole;
  }

  /** The houses on the same phase of the same feeder, this one included. */
  List<Place> conductor() {
    return ALL.subList(index() - pole, index() - pole + POLES);
  }
}
