package energy.lull.gateway.device;

import energy.lull.drivers.Wiring;
import energy.lull.gateway.model.home.Appliance;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;

/**
 * The GPIO lines that the process holds. They outlive a change of config, since letting one go
 * would drop its relay.
 */
public final class Lines implements AutoCloseable {
  private final Map<String, Worker> held = new HashMap<>();

  /** A device and the one thread that talks to it. */
  record Worker(Handle handle, ScheduledExecutorService thread) {
    static Worker of(String name, Wiring wiring, DeviceNotes notes) {
      return new Worker(
          new Handle(wiring, notes), Threads.single("device-" + Appliance.slug(name)));
    }

    void close() {
      thread.execute(handle::close);
      thread.shutdown();
    }
  }

  /**
   * Releases all other lines, and waits until they are free, since another block may want the same
   * pin.
   */
  void keepOnly(Collection<String> blocks) {
    List<Worker> unwanted =
        held.entrySet().stream()
            .filter(line -> !blocks.contains(line.getKey()))
            .map(Map.Entry::getValue)
            .toList();
    held.keySet().retainAll(blocks);
    unwanted.forEach(Worker::close);
    try {
      for (Worker worker : unwanted) {
        worker.thread().awaitTermination(2, TimeUnit.SECONDS);
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** The line that a block of the config describes. */
  Worker of(String block, String name, Wiring wiring, DeviceNotes notes) {
    return held.computeIfAbsent(block, any -> Worker.of(name, wiring, notes));
  }

  @Override
  public void close() {
    keepOnly(List.of());
  }
}
