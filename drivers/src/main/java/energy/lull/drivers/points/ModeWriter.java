package energy.lull.drivers.points;

import energy.lull.drivers.DeviceException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Puts a device into a mode, keeps it there, and takes it back to normal.
 *
 * <p>Design. Each setting is read first, and noted on disk before it is changed, so that a later
 * run can put back what its owner had. A stored one is written only where it differs, and only so
 * often in a day. A mode is entered whole or not at all. The way back to normal is always open, and
 * writes nothing unless Lull has left normal.
 */
final class ModeWriter {
  /** A setting that does not go back is tried for so many times the day's budget. */
  private static final int FOR_THE_WAY_BACK = 2;

  private static final int LOOKS = 4;
  private static final Duration BETWEEN_LOOKS = Duration.ofSeconds(1);

  /** So often, stored settings are read to see that they still hold. */
  private static final Duration CHECK_EVERY = Duration.ofMinutes(5);

  private final Modes modes;
  private final Link link;
  private final Amounts amounts;
  private final WriteLog log;
  private final InstantSource clock;

  /** The values of the present mode, so that a drifting voltage or charge causes no writes. */
  private final Map<Step, Double> values = new HashMap<>();

  private final Map<String, Double> sent = new HashMap<>();

  /** Each setting as it first was, the latest first. */
  private final Deque<Write> originals = new ArrayDeque<>();

  private WriteLog.@Nullable Entered waiting;

  /** A mode that an earlier run has left is ended, and never renewed. */
  private boolean hasSetAMode;

  private Instant writtenAt = Instant.EPOCH;
  private Instant repeatedAt = Instant.EPOCH;
  private Instant checkedAt = Instant.EPOCH;

  private record Write(Step step, double value) {}

  ModeWriter(Amounts amounts, WriteLog log, InstantSource clock) {
    this.amounts = amounts;
    this.log = log;
    this.clock = clock;
    modes = amounts.modes();
    link = amounts.link();
  }

  Optional<WriteLog.Entered> entered() {
    return Optional.ofNullable(waiting).or(log::entered);
  }

  void enter(String mode, double watts) throws DeviceException {
    if (modes.of(mode).isEmpty()) {
      throw new DeviceException("its preset has no mode '" + mode + "'");
    }
    WriteLog.Entered next = new WriteLog.Entered(mode, watts);
    boolean another = log.entered().filter(now -> now.mode().equals(mode)).isEmpty();
    if (another && !modes.between().isZero()) {
      leave();
    }
    values.clear();
    hasSetAMode = true;
    waiting = another && !hasPassed(modes.between(), writtenAt) ? next : null;
    if (waiting == null) {
      apply(next, true);
    }
  }

  boolean isDue() {
    if (waiting != null) {
      return hasPassed(modes.between(), writtenAt);
    }
    return log.entered().isPresent() && (isRepeatDue() || hasPassed(CHECK_EVERY, checkedAt));
  }

  void refresh() throws DeviceException {
    if (!hasSetAMode) {
      leave();
    } else if (isDue()) {
      WriteLog.Entered next = entered().orElseThrow();
      boolean repeats = waiting != null || isRepeatDue();
      waiting = null;
      apply(next, repeats);
    }
  }

  void leave() throws DeviceException {
    waiting = null;
    if (log.entered().isEmpty()) {
      return;
    }
    restore(modes.of(Modes.NORMAL));
  }

  /** Writes these steps of the normal mode, and forgets the mode once the device shows them. */
  void restore(List<Step> steps) throws DeviceException {
    List<Write> written = new ArrayList<>();
    try {
      for (Step step : steps) {
        Optional<Double> present = read(step);
        present.filter(any -> log.found(step).isPresent()).ifPresent(value -> log.saw(step, value));
        Optional<Double> wanted =
            step.amount() == Step.Amount.FOUND ? log.found(step) : Optional.of(amounts.of(step, 0));
        // A device that shows a write late may seem to have its old value still.
        if (wanted.isPresent()
            && (!step.stored()
                || differs(present, wanted.get())
                || differs(log.left(step), wanted.get()))) {
          written.add(new Write(step, wanted.get()));
          if (log.writesToday(step) < FOR_THE_WAY_BACK * modes.writesADay()) {
            write(new Write(step, wanted.get()));
          }
        }
      }
      for (Write each : written) {
        confirm(each);
      }
      log.leave();
    } finally {
      log.save();
    }
  }

  void putBack() throws DeviceException {
    leave();
    for (Write original : originals) {
      if (!holds(original.step(), original.value())) {
        write(original);
      }
    }
    originals.clear();
  }

  private void apply(WriteLog.Entered next, boolean repeats) throws DeviceException {
    List<Write> writes = writesFor(next, repeats);
    if (writes.stream().map(Write::step).anyMatch(this::isSpent)) {
      leave();
      throw new DeviceException(
          "Lull has changed one of its stored settings "
              + modes.writesADay()
              + " times today, and leaves it to itself until midnight UTC to spare its flash memory");
    }
    log.enter(next);
    try {
      log.save();
      for (Write each : writes) {
        writeAndNote(each);
      }
      log.save();
    } catch (DeviceException e) {
      try {
        leave();
      } catch (DeviceException stillFailing) {
        e.addSuppressed(stillFailing);
      }
      throw e;
    }
    checkedAt = clock.instant();
    repeatedAt = repeats ? checkedAt : repeatedAt;
  }

  /** Reads all that the mode touches, and writes nothing. */
  private List<Write> writesFor(WriteLog.Entered next, boolean repeats) throws DeviceException {
    if (log.entered().isEmpty()) {
      // An attempt that came to nothing may have noted values that their owner has changed since.
      log.leave();
    }
    List<Write> writes = new ArrayList<>();
    for (Step step :
        Stream.concat(modes.setUp().stream(), modes.of(next.mode()).stream()).toList()) {
      Optional<Double> present = read(step);
      present.ifPresent(value -> noteFound(step, value));
      if (step.amount() != Step.Amount.FOUND && !values.containsKey(step)) {
        values.put(step, amounts.of(step, next.watts()));
      }
      Optional<Double> wanted =
          step.amount() == Step.Amount.FOUND
              ? log.found(step)
              : Optional.ofNullable(values.get(step));
      wanted
          .filter(
              value ->
                  (repeats && step.repeats())
                      || (differs(present, value) && !isAsLeft(step, present, value)))
          .ifPresent(value -> writes.add(new Write(step, value)));
    }
    return writes;
  }

  /** A volatile setting may have no value until it is first written. */
  private Optional<Double> read(Step step) throws DeviceException {
    if (step.read().isEmpty()) {
      return Optional.empty();
    }
    return step.stored() ? Optional.of(link.valueOf(step.read())) : link.valueIfAny(step.read());
  }

  private void noteFound(Step step, double value) {
    log.saw(step, value);
    if (step.stored()
        && originals.stream().noneMatch(each -> each.step().setting().equals(step.setting()))) {
      originals.push(new Write(step, log.found(step).orElse(value)));
    }
  }

  /** The day's last write is kept for the way back. */
  private boolean isSpent(Step step) {
    return step.stored() && log.writesToday(step) + 2 > modes.writesADay();
  }

  private boolean holds(Step step, double value) throws DeviceException {
    return Amounts.areSame(link.valueOf(step.read()), value);
  }

  /** Whether the device has the nearest that it takes to a value that was written before. */
  private boolean isAsLeft(Step step, Optional<Double> present, double value) {
    return Objects.equals(sent.get(step.setting()), value)
        && log.left(step).isPresent()
        && !differs(present, log.left(step).get());
  }

  private static boolean differs(Optional<Double> held, double value) {
    return held.filter(each -> !Amounts.areSame(each, value)).isPresent();
  }

  /**
   * Notes the value before it is sent, since the reply may be lost, and then as the device has
   * rounded it.
   */
  private void writeAndNote(Write write) throws DeviceException {
    Optional<Double> before = read(write.step());
    log.left(write.step(), write.value());
    sent.put(write.step().setting(), write.value());
    write(write);
    read(write.step())
        .filter(after -> differs(before, after))
        .ifPresent(after -> log.left(write.step(), after));
  }

  private void confirm(Write write) throws DeviceException {
    for (int look = 1; write.step().stored() && !holds(write.step(), write.value()); look++) {
      if (look == LOOKS) {
        throw new DeviceException(
            "it does not go back to "
                + Math.round(write.value())
                + " at "
                + write.step().setting()
                + "; check its mode in its app");
      }
      Pauses.sleep(BETWEEN_LOOKS, write.step().setting());
    }
  }

  private void write(Write write) throws DeviceException {
    if (write.step().stored()) {
      log.count(write.step());
    }
    writtenAt = clock.instant();
    link.send(write.step().writing(write.value()));
    Pauses.sleep(write.step().pause(), write.step().setting());
  }

  private boolean isRepeatDue() {
    return modes.repeatEvery().filter(every -> hasPassed(every, repeatedAt)).isPresent();
  }

  private boolean hasPassed(Duration time, Instant since) {
    return Duration.between(since, clock.instant()).abs().compareTo(time) >= 0;
  }
}
