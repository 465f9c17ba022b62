package energy.lull.drivers.meterport;

import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** Tries a port's baud rates in turn, and stays with one for as long as it gives telegrams. */
final class PortSearch {
  private final List<Port> ports;
  private int current;
  private boolean found;
  private int failures;
  private Fault clearest = Fault.SILENCE;

  PortSearch(List<Port> ports) {
    this.ports = ports;
  }

  Port port() {
    return ports.get(current);
  }

  /** How much of the patience the current one gets. */
  Duration share(Duration patience) {
    return found ? patience : patience.dividedBy(ports.size());
  }

  void found() {
    found = true;
    failures = 0;
    clearest = Fault.SILENCE;
  }

  /**
   * Notes that the current one gave nothing. The fault to tell comes once all have been tried,
   * since the noise at a wrong rate must not hide what is wrong at the right one.
   */
  Optional<Fault> failed(Fault fault) {
    if (found) {
      found = false;
      return Optional.of(fault);
    }
    current = (current + 1) % ports.size();
    clearest = clearest.orClearer(fault);
    if (++failures < ports.size()) {
      return Optional.empty();
    }
    Fault verdict = clearest;
    failures = 0;
    clearest = Fault.SILENCE;
    return Optional.of(verdict);
  }
}
