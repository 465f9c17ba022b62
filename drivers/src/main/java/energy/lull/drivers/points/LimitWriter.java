package energy.lull.drivers.points;

import energy.lull.drivers.DeviceException;
import energy.lull.drivers.DeviceMemory;
import java.util.HashSet;
import java.util.Set;

/**
 * Turns an inverter down without ever raising a limit that someone else has set, since that may be
 * the grid operator's.
 */
final class LimitWriter {
  private final Amounts amounts;
  private final WriteLog log;
  private final ModeWriter writer;
  private final Step amount;
  private double ceiling = Double.POSITIVE_INFINITY;

  LimitWriter(Amounts amounts, DeviceMemory memory) {
    this.amounts = amounts;
    log = new WriteLog(memory, "limit");
    writer = new ModeWriter(amounts, log, memory);
    amount =
        amounts.modes().of(Modes.LIMIT).stream()
            .filter(step -> step.amount().isPower() && !step.read().isEmpty())
            .findFirst()
            .orElseThrow();
    ceiling = log.entered().flatMap(any -> log.found(amount)).orElse(ceiling);
  }

  void limit(double watts) throws DeviceException {
    yieldToOthers();
    if (log.entered().isEmpty()) {
      boolean inForce =
          amounts.modes().inForce().isEmpty()
              || amounts.link().valueOf(amounts.modes().inForce()) != 0;
      if (inForce && !amounts.modes().lapsing().isEmpty()) {
        // When Lull's own limit lapsed, this one would be gone too.
        throw new DeviceException(
            "it has a limit that Lull did not set, so Lull does not turn it down");
      }
      ceiling = inForce ? amounts.link().valueOf(amount.read()) : Double.POSITIVE_INFINITY;
    }
    if (amounts.of(amount, watts) >= ceiling) {
      writer.leave();
    } else {
      writer.enter(Modes.LIMIT, watts);
    }
  }

  void lift() throws DeviceException {
    yieldToOthers();
    writer.leave();
  }

  void refresh() throws DeviceException {
    if (writer.isDue()) {
      yieldToOthers();
      writer.refresh();
    }
  }

  void putBack() throws DeviceException {
    writer.putBack();
  }

  /**
   * Once someone else has changed any of the limit's settings, the limit is theirs. Lull takes back
   * its own amount and timeout where they still stand, and switches nothing off.
   */
  private void yieldToOthers() throws DeviceException {
    if (log.entered().isEmpty()) {
      return;
    }
    Set<String> theirs = new HashSet<>();
    Set<String> switches = new HashSet<>();
    for (Step step : amounts.modes().of(Modes.LIMIT)) {
      if (!step.read().isEmpty()
          && amounts
              .link()
              .valueIfAny(step.read())
              .filter(value -> log.isForeign(step, value))
              .isPresent()) {
        theirs.add(step.setting());
      }
      if (step.amount() == Step.Amount.CONSTANT) {
        switches.add(step.setting());
      }
    }
    if (!theirs.isEmpty()) {
      writer.restore(
          amounts.modes().of(Modes.NORMAL).stream()
              .filter(
                  step -> !theirs.contains(step.setting()) && !switches.contains(step.setting()))
              .toList());
    }
  }
}
