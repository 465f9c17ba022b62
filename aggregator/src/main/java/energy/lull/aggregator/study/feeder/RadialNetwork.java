package energy.lull.aggregator.study.feeder;

import java.util.Arrays;
import java.util.List;
import org.hipparchus.complex.Complex;

/** One phase of a network without loops. Bus 0 is the source, and line i feeds bus i + 1. */
record RadialNetwork(double sourceVolts, List<Line> lines) {
  private static final double TOLERANCE_PU = 1e-9;
  private static final int MAX_SWEEPS = 100;

  /** It comes from a bus with a lower number than the one it feeds. */
  record Line(int from, Complex ohms) {}

  /** The voltage of each bus, and what the source gives: the loads and the losses. */
  record Flow(List<Complex> volts, Complex suppliedVa) {}

  /** A backward/forward sweep, for a load of constant power at each bus. */
  Flow solve(List<Complex> loadsVa) {
    Complex[] volts = new Complex[lines.size() + 1];
    Arrays.fill(volts, new Complex(sourceVolts));
    for (int sweep = 0; sweep < MAX_SWEEPS; sweep++) {
      Complex[] amps = ampsInto(volts, loadsVa);
      double changeVolts = 0;
      for (int bus = 1; bus < volts.length; bus++) {
        Line line = lines.get(bus - 1);
        Complex next = volts[line.from()].subtract(line.ohms().multiply(amps[bus]));
        changeVolts = Math.max(changeVolts, magnitude(next.subtract(volts[bus])));
        volts[bus] = next;
      }
      if (changeVolts < TOLERANCE_PU * sourceVolts) {
        return new Flow(List.of(volts), amps[0].conjugate().multiply(sourceVolts));
      }
    }
    throw new IllegalStateException("The network cannot carry this load: its voltage collapses.");
  }

  /** Several times faster than {@link Complex#norm}, which guards against overflow. */
  static double magnitude(Complex value) {
    return Math.sqrt(
        value.getReal() * value.getReal() + value.getImaginary() * value.getImaginary());
  }

  private Complex[] ampsInto(Complex[] volts, List<Complex> loadsVa) {
    Complex[] amps = new Complex[volts.length];
    Arrays.setAll(amps, bus -> loadsVa.get(bus).divide(volts[bus]).conjugate());
    for (int bus = amps.length - 1; bus > 0; bus--) {
      int from = lines.get(bus - 1).from();
      amps[from] = amps[from].add(amps[bus]);
    }
    return amps;
  }
}
