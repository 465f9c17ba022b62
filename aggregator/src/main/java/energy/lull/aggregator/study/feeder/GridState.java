package energy.lull.aggregator.study.feeder;

import energy.lull.gateway.plan.Series;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.hipparchus.complex.Complex;

/**
 * The transformer and its feeders, solved for one draw of each house. The phases carry different
 * loads but do not affect each other.
 */
record GridState(Series drawsKw, List<RadialNetwork.Flow> phases) {
  static final double RATING_KVA = 500;
  static final double LOWEST_PU = 0.94;

  private static final double PHASE_VOLTS = 415 / Math.sqrt(3);

  // The paper gives none of these.
  private static final double TAP_PU = 1.02;
  private static final Complex TRANSFORMER_PU = new Complex(0.01, 0.04);
  private static final Complex OHMS_PER_KM = new Complex(0.32, 0.27);
  private static final double SPAN_KM = 0.03;
  private static final Complex VA_PER_KW = new Complex(1000, 1000 * Math.tan(Math.acos(0.95)));

  private static final int BUSBAR = 1;
  private static final RadialNetwork PHASE = phaseNetwork();

  /** The draws are in the order of {@link Place#ALL}. */
  static GridState of(Series drawsKw) {
    return new GridState(
        drawsKw,
        IntStream.range(0, Place.PHASES).mapToObj(phase -> solve(drawsKw, phase)).toList());
  }

  GridState withChange(Place place, double kw) {
    Series changedKw =
        Series.of(drawsKw.size(), i -> drawsKw.get(i) + (i == place.index() ? kw : 0));
    List<RadialNetwork.Flow> changed = new ArrayList<>(phases);
    changed.set(place.phase(), solve(changedKw, place.phase()));
    return new GridState(changedKw, List.copyOf(changed));
  }

  double drawKw(Place place) {
    return drawsKw.get(place.index());
  }

  double voltagePu(Place place) {
    return RadialNetwork.magnitude(phases.get(place.phase()).volts().get(bus(place))) / PHASE_VOLTS;
  }

  double lowestPu() {
    return Place.ALL.stream().mapToDouble(this::voltagePu).min().orElseThrow();
  }

  /** How far a house is below the limit, or 0. */
  double sagPu(Place place) {
    return Math.max(0, LOWEST_PU - voltagePu(place));
  }

  double transformerKva() {
    return RadialNetwork.magnitude(suppliedVa()) / 1000;
  }

  double overloadKva() {
    return Math.max(0, transformerKva() - RATING_KVA);
  }

  /** With the losses. */
  double suppliedKw() {
    return suppliedVa().getReal() / 1000;
  }

  private Complex suppliedVa() {
    return phases.stream().map(RadialNetwork.Flow::suppliedVa).reduce(Complex.ZERO, Complex::add);
  }

  private static RadialNetwork.Flow solve(Series drawsKw, int phase) {
    List<Complex> loadsVa =
        new ArrayList<>(Collections.nCopies(PHASE.lines().size() + 1, Complex.ZERO));
    for (Place place : Place.ALL) {
      if (place.phase() == phase) {
        loadsVa.set(bus(place), VA_PER_KW.multiply(drawsKw.get(place.index())));
      }
    }
    return PHASE.solve(loadsVa);
  }

  private static int bus(Place place) {
    return BUSBAR + 1 + place.feeder() * Place.POLES + place.pole();
  }

  private static RadialNetwork phaseNetwork() {
    double baseOhms = Place.PHASES * PHASE_VOLTS * PHASE_VOLTS / (1000 * RATING_KVA);
    List<RadialNetwork.Line> lines = new ArrayList<>();
    lines.add(new RadialNetwork.Line(0, TRANSFORMER_PU.multiply(baseOhms)));
    for (Place place : Place.ALL) {
      if (place.phase() == 0) {
        int from = place.pole() == 0 ? BUSBAR : bus(place) - 1;
        lines.add(new RadialNetwork.Line(from, OHMS_PER_KM.multiply(SPAN_KM)));
      }
    }
    return new RadialNetwork(TAP_PU * PHASE_VOLTS, List.copyOf(lines));
  }
}
