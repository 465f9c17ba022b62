package energy.lull.drivers.gpio;

import com.pi4j.boardinfo.datareader.BoardCodeReader;
import com.pi4j.boardinfo.datareader.CpuInfoReader;
import com.pi4j.boardinfo.util.BoardInfoHelper;
import com.pi4j.library.gpiod.internal.GpioDContext;
import com.pi4j.library.gpiod.internal.GpioDException;
import energy.lull.drivers.Device;
import energy.lull.drivers.DeviceException;
import energy.lull.drivers.MapSettings;
import energy.lull.drivers.Wiring;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/** A Raspberry Pi's GPIO chip as libgpiod 1.6 shows it, with a clock that the test moves. */
public final class ImitatedChip implements BeforeEachCallback, AfterEachCallback {
  private static final int QUEUED_EVENTS = 16;
  private static volatile ImitatedChip current;

  public volatile String label = "pinctrl-rp1";
  volatile Runnable onOpen = () -> {};
  private final AtomicLong nanos = new AtomicLong(Duration.ofDays(3).toNanos());
  private final Map<Integer, Pin> pins = new ConcurrentHashMap<>();
  private final List<Device> opened = new ArrayList<>();

  public record Event(boolean rising, long nanos) {}

  public static ImitatedChip current() {
    return current;
  }

  @Override
  public void beforeEach(ExtensionContext test) throws IOException {
    current = this;
    isOn("Raspberry Pi 4 Model B Rev 1.4", "c03114");
  }

  @Override
  public void afterEach(ExtensionContext test) throws IOException {
    opened.forEach(Device::close);
    GpioDContext.getInstance().close();
    isOn("", "");
  }

  /** Has Pi4J find this board, by the two files that it reads. */
  void isOn(String model, String revision) throws IOException {
    BoardCodeReader.setModelFilePath(file(model + "\0"));
    CpuInfoReader.setCpuInfoFilePath(file("Revision\t: " + revision + "\n"));
    BoardInfoHelper.reinitialize();
  }

  /** Each wiring has a driver of its own, as after each reading of the config. */
  Wiring wiring(int pin, Map<String, String> settings) {
    return MapSettings.wiring(new GpioDriver(nanos::get), Map.of("pin", pin), settings);
  }

  /** A device that is closed after the test. */
  Device device(int pin, Map<String, String> settings) throws DeviceException {
    Device device = wiring(pin, settings).opener().open(false);
    opened.add(device);
    return device;
  }

  void pass(Duration time) {
    nanos.addAndGet(time.toNanos());
  }

  public void open() {
    onOpen.run();
  }

  public Pin pin(int number) {
    return pins.computeIfAbsent(number, any -> new Pin());
  }

  /** An error as Pi4J words it. */
  static GpioDException failure(String reason) {
    return new GpioDException("c_gpiod_call failed: -1 (" + reason + ")");
  }

  private static String file(String text) throws IOException {
    Path file = Files.writeString(Files.createTempFile("board", ""), text);
    file.toFile().deleteOnExit();
    return file.toString();
  }

  /** One line. Once released it keeps its level, as on Raspberry Pi kernels. */
  public final class Pin {
    /** Each level that was driven; true is high. */
    final List<Boolean> driven = new CopyOnWriteArrayList<>();

    /** Who holds it, in this process or another. */
    volatile String holder;

    /** Why the kernel refuses every call on it, if it does. */
    volatile String error;

    private final Queue<Event> events = new ArrayDeque<>();
    private String knownHolder;
    private boolean requested;
    private boolean high;
    private long quietWaits;

    /** libgpiod learns who holds a line only when it is told to look. */
    public synchronized void update() {
      knownHolder = holder;
    }

    public synchronized String knownHolder() {
      return knownHolder;
    }

    public synchronized void request(String consumer) {
      if (holder != null || error != null) {
        throw failure(error == null ? "Device or resource busy" : error);
      }
      holder = consumer;
      requested = true;
    }

    public synchronized void pullUp(boolean up) {
      high = up;
    }

    public synchronized void release() {
      holder = requested ? null : holder;
      requested = false;
      events.clear();
    }

    public synchronized boolean read() {
      check();
      return high;
    }

    public synchronized void drive(boolean level) {
      check();
      high = level;
      driven.add(level);
    }

    public synchronized boolean awaitEvent(long patience) {
      check();
      try {
        if (events.isEmpty()) {
          TimeUnit.NANOSECONDS.timedWait(this, patience);
        }
      } catch (InterruptedException e) {
        throw new AssertionError("a native wait cannot be interrupted", e);
      }
      quietWaits = events.isEmpty() ? quietWaits + 1 : 0;
      return !events.isEmpty();
    }

    public synchronized Event takeEvent() {
      check();
      return events.remove();
    }

    /**
     * Changes level and holds it for each of these times in turn. The edges are all queued before
     * any can be read, as for a reader that has been kept waiting.
     */
    synchronized void toggles(int... millis) {
      for (int held : millis) {
        high = !high;
        if (events.size() < QUEUED_EVENTS) {
          events.add(new Event(high, nanos.get()));
        }
        pass(Duration.ofMillis(held));
      }
      quietWaits = 0;
      notifyAll();
    }

    /** Whether its reader has dealt with every edge, and has waited in vain once more since. */
    synchronized boolean isSettled() {
      return quietWaits >= 2;
    }

    private void check() {
      if (!requested || error != null) {
        throw failure(error == null ? "Operation not permitted" : error);
      }
    }
  }
}
