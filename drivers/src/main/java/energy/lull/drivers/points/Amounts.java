package energy.lull.drivers.points;

import energy.lull.drivers.DeviceException;
import java.util.List;

/** Works out the number that a step writes. Powers are rounded down, for the fuse's sake. */
record Amounts(Modes modes, Link link, List<Source> charge) {
  /** Numbers closer than this are the same setting, which the device may have rounded. */
  private static final double SAME = 0.5;

  static boolean areSame(double one, double other) {
    return Math.abs(one - other) < SAME;
  }

  double of(Step step, double watts) throws DeviceException {
    double amount =
        switch (step.amount()) {
          case CONSTANT -> 1;
          case FOUND -> throw new IllegalArgumentException("what was found is in the log");
          case COPY -> link.valueOf(step.from());
          case WATTS -> allowed(watts);
          case PERCENT -> 100 * allowed(watts) / positive(modes.maxPower(), "maximum power");
          case AMPERES -> allowed(watts) / positive(modes.voltage(), "battery voltage");
          case CHARGE -> link.valueOf(charge);
          case SECONDS -> (double) modes.lease().toSeconds();
          case MINUTES -> (double) modes.lease().toMinutes();
        };
    double value = amount * step.scale();
    return step.amount() == Step.Amount.CONSTANT
        ? value
        : Math.max(step.least(), (double) (long) (value * (1 + 1e-9)));
  }

  private double allowed(double watts) throws DeviceException {
    double most =
        modes.maxPower().isEmpty()
            ? watts
            : Math.min(watts, positive(modes.maxPower(), "maximum power"));
    return Math.floor(most / modes.stepW()) * modes.stepW();
  }

  private double positive(List<Source> sources, String what) throws DeviceException {
    double value = link.valueOf(sources);
    if (value <= 0) {
      throw new DeviceException(
          "it reports a "
              + what
              + " of "
              + Math.round(value)
              + ", so Lull cannot work out what to write; check the preset");
    }
    return value;
  }
}
