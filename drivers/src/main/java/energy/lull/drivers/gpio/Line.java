package energy.lull.drivers.gpio;

import com.pi4j.library.gpiod.internal.GpioDContext;
import com.pi4j.library.gpiod.internal.GpioDException;
import com.pi4j.library.gpiod.internal.GpioLine;
import com.pi4j.library.gpiod.internal.GpioLineEvent;
import com.pi4j.library.gpiod.internal.LineEvent;
import com.pi4j.library.gpiod.internal.LineRequestFlag;
import energy.lull.drivers.DeviceException;
import energy.lull.drivers.points.Values;
import java.time.Duration;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One claimed GPIO line, on Pi4J's binding of libgpiod. Pi4J's providers above that binding are not
 * used: they release all lines or none, and their thread for an input may end as it starts.
 */
final class Line implements AutoCloseable {
  /** The name that {@code gpioinfo} shows for Lull's lines. */
  private static final String CONSUMER = "lull";

  /** For the whole process, since each reading of the config makes a driver of its own. */
  private static final Set<Integer> claimed = new HashSet<>();

  private final int pin;
  private final GpioDContext chip;
  private final GpioLine line;
  private @Nullable GpioLineEvent event;
  private boolean released;

  /**
   * A change of level.
   *
   * @param stamp the low 32 bits of the kernel's monotonic time in nanoseconds; on 32-bit ARM, Pi4J
   *     overflows the rest
   */
  record Edge(boolean high, int stamp) {
    /** Its time on the monotonic clock that reads {@code now}, if it is under 4.29 s old. */
    long nanos(long now) {
      return now - Integer.toUnsignedLong((int) now - stamp);
    }
  }

  private Line(int pin, GpioDContext chip, GpioLine line) {
    this.pin = pin;
    this.chip = chip;
    this.line = line;
  }

  /** Claims a line and drives it in the same step, so that a relay does not flick at start-up. */
  static Line output(int pin, boolean high) throws DeviceException {
    return claim(pin, line -> line.requestOutput(CONSUMER, high ? 1 : 0));
  }

  /** Claims a line that is high until a contact pulls it to ground. */
  static Line input(int pin) throws DeviceException {
    return claim(
        pin,
        line -> line.requestBothEdgeEventsFlags(CONSUMER, LineRequestFlag.BIAS_PULL_UP.getVal()));
  }

  void drive(boolean high) throws DeviceException {
    attempt(
        "drive",
        () -> {
          line.setValue(high ? 1 : 0);
          return high;
        });
  }

  boolean isHigh() throws DeviceException {
    return attempt("read", () -> line.getValue() != 0);
  }

  /** The next edge, if one is queued or comes in time. The wait cannot be interrupted. */
  Optional<Edge> nextEdge(Duration patience) throws DeviceException {
    return attempt(
        "watch",
        () -> line.eventWait(patience.toNanos()) ? Optional.of(readEdge()) : Optional.empty());
  }

  /** No other thread may be waiting for an edge. */
  @Override
  public void close() {
    synchronized (claimed) {
      if (!released) {
        released = true;
        chip.closeLine(line);
        if (event != null) {
          chip.closeLineEvent(event);
        }
        claimed.remove(pin);
      }
    }
  }

  /** The system's words for a failure, which Pi4J puts in brackets after a C function's name. */
  static String reason(GpioDException failure) {
    return String.valueOf(failure.getMessage()).replaceFirst(".*?\\((.*)\\)$", "$1");
  }

  private static Line claim(int pin, Consumer<GpioLine> request) throws DeviceException {
    synchronized (claimed) {
      if (claimed.contains(pin)) {
        throw new DeviceException(
            "Lull already uses GPIO "
                + pin
                + " for another device; choose a free pin, or remove that device first");
      }
      GpioDContext chip = Board.chip();
      try {
        GpioLine line = chip.getOrOpenLine(pin);
        requestOrNameHolder(pin, line, request);
        claimed.add(pin);
        return new Line(pin, chip, line);
      } catch (GpioDException e) {
        throw new DeviceException(
            "cannot claim GPIO "
                + pin
                + ": "
                + reason(e)
                + "; choose another pin, or turn off what config.txt uses it for, such as I2C, SPI or a serial port",
            e);
      }
    }
  }

  private static void requestOrNameHolder(int pin, GpioLine line, Consumer<GpioLine> request)
      throws DeviceException {
    try {
      request.accept(line);
    } catch (GpioDException e) {
      // The error's own words are in the system's language, so the line is asked.
      line.update();
      if (!line.isUsed()) {
        throw e;
      }
      throw new DeviceException("GPIO " + pin + " is held by " + holderAndCure(line), e);
    }
  }

  private static String holderAndCure(GpioLine line) {
    String holder = line.getConsumer();
    return CONSUMER.equals(holder)
        ? "another Lull; stop that first"
        : (holder == null ? "the kernel" : Values.quote(holder))
            + "; stop that program, take its overlay out of config.txt, or choose another pin";
  }

  private Edge readEdge() {
    if (event == null) {
      event = chip.openLineEvent();
    }
    GpioLineEvent read = line.eventRead(event);
    return new Edge(read.getType() == LineEvent.RISING_EDGE, (int) read.getTimeNs());
  }

  private <T> T attempt(String verb, Supplier<T> call) throws DeviceException {
    // Pi4J has one object for each pin, which by now may be another device's.
    if (released) {
      throw new DeviceException("cannot " + verb + " GPIO " + pin + ", which Lull has released");
    }
    try {
      return call.get();
    } catch (GpioDException e) {
      throw new DeviceException(
          "cannot " + verb + " GPIO " + pin + ": " + reason(e) + "; restart Lull if this lasts", e);
    }
  }
}
