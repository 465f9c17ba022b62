package energy.lull.drivers.points;

import energy.lull.drivers.DeviceException;
import energy.lull.drivers.DeviceMemory;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * What Lull has done to a device's settings: the mode that it is in, what each setting was before,
 * and the day's writes. A change lasts only once it is {@link #save}d.
 */
final class WriteLog {
  private static final String MODE = "mode";
  private static final String FOUND = "found ";
  private static final String LEFT = "left ";
  private static final String WRITES = "writes ";

  /** A device may hold a value this share of the change away from what it was sent. */
  private static final double ROUNDING = 0.05;

  private final DeviceMemory memory;
  private final String prefix;
  private final Map<String, String> notes = new TreeMap<>();

  /** A mode other than normal, and its power. */
  record Entered(String mode, double watts) {}

  /** {@code part} tells a battery's notes from those of the same inverter's limit. */
  WriteLog(DeviceMemory memory, String part) {
    this.memory = memory;
    prefix = part + " ";
    memory
        .notes()
        .forEach(
            (key, value) -> {
              if (key.startsWith(prefix)) {
                notes.put(key.substring(prefix.length()), value);
              }
            });
  }

  Optional<Entered> entered() {
    return Optional.ofNullable(notes.get(MODE))
        .map(mode -> new Entered(mode, number("watts").orElse(0.0)));
  }

  void enter(Entered entered) {
    notes.put(MODE, entered.mode());
    notes.put("watts", Double.toString(entered.watts()));
  }

  /** The settings are their owner's again. */
  void leave() {
    notes.keySet().removeIf(key -> !key.startsWith(WRITES));
  }

  Optional<Double> found(Step step) {
    return number(FOUND + step.setting());
  }

  /**
   * Notes what a setting reads. It is its owner's value if it is the first, or if someone else has
   * set it since.
   */
  void saw(Step step, double value) {
    if (found(step).isEmpty() || isForeign(step, value)) {
      notes.put(FOUND + step.setting(), Double.toString(value));
    }
  }

  /**
   * Whether a value is neither what was found, nor Lull's own as the device may have rounded it.
   */
  boolean isForeign(Step step, double value) {
    double found = found(step).orElse(value);
    double left = left(step).orElse(found);
    return !Amounts.areSame(value, found)
        && !Amounts.areSame(value, left)
        && Math.abs(value - left) > ROUNDING * Math.abs(found - left);
  }

  /** What a setting read after Lull's last write. */
  Optional<Double> left(Step step) {
    return number(LEFT + step.setting());
  }

  void left(Step step, double value) {
    notes.put(LEFT + step.setting(), Double.toString(value));
  }

  int writesToday(Step step) {
    String today = today();
    String count = notes.getOrDefault(WRITES + step.setting(), "");
    return count.matches(today + " \\d{1,9}")
        ? Integer.parseInt(count.substring(today.length() + 1))
        : 0;
  }

  void count(Step step) {
    notes.put(WRITES + step.setting(), today() + " " + (writesToday(step) + 1));
  }

  void save() throws DeviceException {
    Map<String, String> all = new TreeMap<>(memory.notes());
    all.keySet().removeIf(key -> key.startsWith(prefix));
    notes.forEach((key, value) -> all.put(prefix + key, value));
    if (!all.equals(memory.notes())) {
      memory.keep(all);
    }
  }

  private String today() {
    return LocalDate.ofInstant(memory.instant(), ZoneOffset.UTC).toString();
  }

  private Optional<Double> number(String key) {
    return Optional.ofNullable(notes.get(key))
        .filter(text -> text.matches("-?\\d+\\.\\d+(E-?\\d+)?"))
        .map(Double::valueOf);
  }
}
