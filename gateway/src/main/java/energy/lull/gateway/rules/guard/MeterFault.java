package energy.lull.gateway.rules.guard;

import energy.lull.gateway.text.Message;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** What is likely to be wrong with a grid meter, and how each fault shows. */
public enum MeterFault {
  REVERSED(Message.of("meter.reversed")),
  REVERSED_L1(Message.of("meter.reversed_phase", "L1")),
  REVERSED_L2(Message.of("meter.reversed_phase", "L2")),
  REVERSED_L3(Message.of("meter.reversed_phase", "L3")),
  TOO_LOW(Message.of("meter.too_low")),
  TOO_HIGH(Message.of("meter.too_high")),
  FROZEN(Message.of("meter.frozen"));

  /** A smaller load may be masked by kettles and lamps. */
  static final double TELLING_W = 1000;

  private static final double CLEARLY_W = 100;
  private static final double LARGE_W = 5000;
  private static final List<MeterFault> BY_PHASE = List.of(REVERSED_L1, REVERSED_L2, REVERSED_L3);

  @SuppressWarnings("ImmutableEnumChecker") // A message is immutable.
  private final Message message;

  MeterFault(Message message) {
    this.message = message;
  }

  public Message message() {
    return message;
  }

  /** The fault that would explain how the meter answered a step of the known loads. */
  static Optional<MeterFault> explaining(MeterSample from, MeterSample to) {
    double stepW = to.knownW() - from.knownW();
    double ratio = (to.gridW() - from.gridW()) / stepW;
    double[] shares =
        IntStream.range(0, Math.min(from.phasesW().size(), to.phasesW().size()))
            .mapToDouble(phase -> (to.phasesW().get(phase) - from.phasesW().get(phase)) / stepW)
            .toArray();
    List<MeterFault> backwards =
        IntStream.range(0, shares.length)
            .filter(
                phase ->
                    shares[phase] < 0
                        && isOfOneLoad(shares, phase)
                        && Math.min(from.phasesW().get(phase), to.phasesW().get(phase))
                            < -CLEARLY_W)
            .mapToObj(BY_PHASE::get)
            .toList();
    boolean mirrored = isAbout(ratio, -1) && isMirrored(from) && isMirrored(to);
    // While the home feeds in, the other clamps of a reversed meter show it as drawn.
    boolean allClamps = mirrored && from.leastW() < 0 && to.leastW() < 0;
    if (!allClamps && !backwards.isEmpty() && backwards.size() < 3) {
      return Optional.of(backwards.get(0));
    }
    if (mirrored || (isAbout(ratio, -1) && Math.min(from.gridW(), to.gridW()) < -CLEARLY_W)) {
      return Optional.of(REVERSED);
    }
    // The guard sheds a car for an oven and lets it back after it, which hides both of its steps.
    if ((isAbout(ratio, 0.1) && (showsAFraction(from) || showsAFraction(to)))
        || (isAbout(ratio, 0.001) && isInKw(from) && isInKw(to))) {
      return Optional.of(TOO_LOW);
    }
    return ratio > 7 ? Optional.of(TOO_HIGH) : Optional.empty();
  }

  /** Whether the meter followed a step of the known loads, in a way that rules this fault out. */
  boolean isRefutedBy(MeterSample from, MeterSample to) {
    double stepW = to.knownW() - from.knownW();
    int phase = BY_PHASE.indexOf(this);
    return isAbout((to.gridW() - from.gridW()) / stepW, 1)
        && (phase < 0
            || phase >= Math.min(from.phasesW().size(), to.phasesW().size())
            || (to.phasesW().get(phase) - from.phasesW().get(phase)) / stepW > 0.2);
  }

  /** Whether one sample, taken while the known loads draw, is as this fault would have it. */
  boolean fits(MeterSample sample) {
    double leastW = sample.leastW();
    int phase = BY_PHASE.indexOf(this);
    return leastW >= TELLING_W
        && switch (this) {
          case REVERSED -> sample.gridW() <= -0.9 * leastW;
          // A battery that the config does not name hides a small load in the same way.
          case TOO_LOW ->
              isInKw(sample)
                  || (leastW >= LARGE_W && sample.gridW() > 0 && sample.gridW() < 0.3 * leastW);
          case TOO_HIGH -> sample.gridW() > 7 * leastW;
          case FROZEN -> sample.gridW() < leastW - TELLING_W;
          default ->
              phase < sample.phasesW().size() && sample.phasesW().get(phase) <= -0.25 * leastW;
        };
  }

  /**
   * A weaker test than {@link #fits}, for a sample beside a step that already suggests this fault.
   */
  boolean isBorneOutBy(MeterSample sample) {
    return fits(sample)
        || (this == REVERSED
            && (isMirrored(sample)
                || (sample.leastW() > 0 && sample.gridW() < -sample.leastW() - CLEARLY_W)));
  }

  /** Whether one sample rules this fault out. */
  boolean isContradictedBy(MeterSample sample) {
    int phase = BY_PHASE.indexOf(this);
    if (phase >= 0) {
      return phase < sample.phasesW().size()
          && sample.leastW() >= 0
          && sample.phasesW().get(phase) > CLEARLY_W;
    }
    return (this == REVERSED || this == TOO_LOW)
        && sample.leastW() >= TELLING_W
        && sample.gridW() > 0.9 * sample.leastW();
  }

  /** Whether its number, taken as kW, is the known loads and an ordinary home beside them. */
  static boolean isInKw(MeterSample sample) {
    double restW = 1000 * sample.gridW() - sample.knownW();
    return sample.gridW() != 0 && restW > -0.1 * Math.abs(sample.knownW()) && restW < LARGE_W;
  }

  /** Whether its number, turned round, is the known loads and a quiet home beside them. */
  private static boolean isMirrored(MeterSample sample) {
    double restW = -sample.gridW() - sample.knownW();
    return Math.abs(sample.gridW()) > CLEARLY_W && restW > -CLEARLY_W && restW < TELLING_W;
  }

  private static boolean showsAFraction(MeterSample sample) {
    return sample.leastW() >= TELLING_W && sample.gridW() < sample.leastW() / 2;
  }

  /** Whether the phases moved as one load moves them: this one alone, or each by a third. */
  private static boolean isOfOneLoad(double[] shares, int phase) {
    return DoubleStream.of(shares).allMatch(share -> isAbout(Math.abs(share), 1.0 / 3))
        || IntStream.range(0, shares.length)
            .allMatch(
                each ->
                    each == phase
                        ? isAbout(Math.abs(shares[each]), 1)
                        : Math.abs(shares[each]) < 0.3);
  }

  private static boolean isAbout(double ratio, double expected) {
    return ratio / expected > 0.65 && ratio / expected < 1.5;
  }
}
