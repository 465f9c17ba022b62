package energy.lull.drivers.points;

import energy.lull.drivers.BatteryControl;
import energy.lull.drivers.Wiring;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/**
 * How a device is put into each of its modes, and back to normal.
 *
 * @param setUp written before any mode, and left in place
 * @param lease what a mode lasts without being repeated, as far as Lull sets that
 * @param lapsing the modes that end by themselves
 * @param between how long the device has to be left alone before it takes another mode
 * @param writesADay for each stored setting
 * @param inForce whether a limit that the device holds is switched on; empty if it always is
 */
record Modes(
    Map<String, List<Step>> steps,
    List<Step> setUp,
    Optional<Duration> repeatEvery,
    Duration lease,
    Set<String> lapsing,
    Duration between,
    int writesADay,
    double stepW,
    List<Source> maxPower,
    List<Source> voltage,
    List<Source> inForce,
    Set<Wiring.Trait> traits) {
  static final String NORMAL = "normal";
  static final String LIMIT = "limit";

  static String name(BatteryControl.Mode mode) {
    return mode.name().toLowerCase(Locale.ROOT);
  }

  List<Step> of(String mode) {
    return steps.getOrDefault(mode, List.of());
  }

  Stream<Step> allSteps() {
    return Stream.concat(setUp.stream(), steps.values().stream().flatMap(List::stream));
  }

  Stream<Source> sources() {
    return Stream.concat(
            Stream.of(maxPower, voltage, inForce),
            allSteps().flatMap(step -> Stream.of(step.read(), step.from())))
        .flatMap(List::stream);
  }
}
