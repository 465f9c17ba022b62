package energy.lull.drivers.modbus;

import com.ghgande.j2mod.modbus.msg.ExceptionResponse;
import com.ghgande.j2mod.modbus.msg.ModbusRequest;
import com.ghgande.j2mod.modbus.msg.ModbusResponse;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/**
 * The one connection to a host or a serial port, which all its devices share, since many boxes take
 * one client only. Requests take turns. The connection is dropped after any failure, so that a late
 * reply is never taken for the next.
 */
final class Bus {
  private static final Map<String, Bus> OPEN = new HashMap<>();

  /** While other units answer, a silent one may take up only one part in so many of the time. */
  private static final int REST_FACTOR = 10;

  private final String name;
  private final ReentrantLock turn = new ReentrantLock(true);
  private final Map<Integer, Long> restsUntil = new HashMap<>();
  private final Set<Integer> answering = new HashSet<>();
  private int users;
  private @Nullable Wire wire;
  private @Nullable Endpoint opened;
  private long readyAt = System.nanoTime();
  private final AtomicInteger connections = new AtomicInteger();

  /** How long a device may take, and how long it needs after connecting and between requests. */
  record Pace(Duration timeout, Duration afterConnecting, Duration between) {}

  private Bus(String name) {
    this.name = name;
  }

  /** Each caller has to {@link #leave} it again. */
  static Bus join(Endpoint endpoint) {
    synchronized (OPEN) {
      Bus bus = OPEN.computeIfAbsent(endpoint.name().toLowerCase(Locale.ROOT), Bus::new);
      bus.users++;
      return bus;
    }
  }

  void leave() {
    synchronized (OPEN) {
      if (--users == 0) {
        OPEN.remove(name);
        drop();
      }
    }
  }

  /** Grows with each new connection, after which the device may have restarted. */
  int connections() {
    return connections.get();
  }

  ModbusResponse exchange(Endpoint endpoint, Pace pace, ModbusRequest request) throws BusFault {
    int unit = request.getUnitID();
    turn.lock();
    try {
      if (restsUntil.containsKey(unit)
          && restsUntil.get(unit) - System.nanoTime() > 0
          && !answering.isEmpty()) {
        throw new BusFault(
            BusFault.Kind.SILENT,
            "others on its connection do, so check its power and 'unit_id'",
            null);
      }
      ModbusResponse response = send(endpoint, pace, request);
      if (response instanceof ExceptionResponse refusal) {
        throw BusFault.refusal(refusal.getExceptionCode());
      }
      answering.add(unit);
      return response;
    } finally {
      turn.unlock();
    }
  }

  private ModbusResponse send(Endpoint endpoint, Pace pace, ModbusRequest request) throws BusFault {
    if (wire == null || !endpoint.equals(opened)) {
      drop();
      wire = endpoint.open(pace.timeout());
      opened = endpoint;
      connections.incrementAndGet();
      readyAt = System.nanoTime() + pace.afterConnecting().toNanos();
    }
    long began = System.nanoTime();
    try {
      TimeUnit.NANOSECONDS.sleep(readyAt - began);
      return wire.exchange(request, pace.timeout());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new BusFault(BusFault.Kind.UNREACHABLE, "", e);
    } catch (BusFault e) {
      drop();
      // A unit that answered just before gets a second chance at once.
      if (!answering.remove(request.getUnitID())) {
        restsUntil.put(
            request.getUnitID(), System.nanoTime() + REST_FACTOR * (System.nanoTime() - began));
      }
      throw e;
    } finally {
      readyAt = System.nanoTime() + pace.between().toNanos();
    }
  }

  private void drop() {
    Optional.ofNullable(wire).ifPresent(Wire::close);
    wire = null;
  }
}
