package energy.lull.drivers.meterport;

import energy.lull.drivers.DeviceException;
import energy.lull.drivers.Quantity;
import energy.lull.drivers.Sensor;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A meter that sends unasked. A thread of its own reads the port all the time, so that nothing
 * queues up, tells the listener, and connects again whenever the telegrams stop.
 */
final class PortMeter implements Sensor {
  private static final Duration CLOSING = Duration.ofSeconds(2);

  private final Protocol protocol;
  private final List<Port> ports;
  private final Timing timing;
  private final String place;
  private final CountDownLatch known = new CountDownLatch(1);
  private final CountDownLatch closed = new CountDownLatch(1);
  private volatile Consumer<Map<Quantity, Double>> listener = readings -> {};
  private volatile @Nullable DeviceException problem;
  private @Nullable Thread reader;

  /** Takes the ways to reach one meter, which are tried in turn. */
  PortMeter(Protocol protocol, List<Port> ports, Timing timing) {
    this.protocol = protocol;
    this.ports = ports;
    this.timing = timing;
    place = ports.get(0).place();
  }

  /**
   * Gives nothing, and throws while something is wrong. The first call waits for the first telegram
   * or fault, so that someone who asks only once learns the cause.
   */
  @Override
  public Map<Quantity, Double> read() throws DeviceException {
    if (reader == null) {
      reader = new Thread(this::run, "meter " + place);
      reader.setDaemon(true);
      reader.start();
    }
    try {
      known.await();
    } catch (InterruptedException e) {
      throw DeviceException.interrupted(place, e);
    }
    DeviceException current = problem;
    if (current != null) {
      throw current;
    }
    return Map.of();
  }

  @Override
  public void listen(Consumer<Map<Quantity, Double>> listener) {
    this.listener = listener;
  }

  /** Waits until the port is free, since a changed config opens it again at once. */
  @Override
  public void close() {
    closed.countDown();
    try {
      if (reader != null) {
        reader.join(CLOSING.toMillis());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void run() {
    PortSearch search = new PortSearch(ports);
    try {
      do {
        try {
          receive(search);
        } catch (DeviceException e) {
          report(e);
        } catch (RuntimeException e) {
          report(new DeviceException("reading " + place + " failed with " + e, e));
        }
      } while (!closed.await(timing.retry().toMillis(), TimeUnit.MILLISECONDS));
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } finally {
      report(new DeviceException(place + " is no longer read; start Lull again"));
    }
  }

  /** Reads one connection until the telegrams stop, which is the only sign of a half-open one. */
  private void receive(PortSearch search) throws DeviceException {
    try (Port.Connection connection = search.port().open(timing.tick())) {
      byte[] buffer = new byte[1024];
      long heardAt = System.nanoTime();
      Reception reception = new Reception(protocol, timing, heardAt);
      while (System.nanoTime() - heardAt < search.share(timing.patience()).toNanos()) {
        int count = connection.read(buffer);
        if (closed.getCount() == 0) {
          return;
        }
        long now = System.nanoTime();
        Optional<Map<Quantity, Double>> readings = reception.accept(buffer, count, now);
        if (readings.isPresent()) {
          heardAt = now;
          search.found();
          handOver(readings.get());
        }
      }
      search.failed(reception.fault()).ifPresent(fault -> report(fault.at(place, protocol)));
    }
  }

  /** A meter that withholds its power still gives good counters. */
  private void handOver(Map<Quantity, Double> readings) {
    problem = readings.containsKey(Quantity.POWER) ? null : Fault.NO_POWER.at(place, protocol);
    if (!readings.isEmpty()) {
      listener.accept(readings);
    }
    known.countDown();
  }

  private void report(DeviceException fault) {
    problem = fault;
    known.countDown();
  }
}
