package energy.lull.drivers.meterport;

import energy.lull.drivers.Quantity;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Turns one connection's bytes into fresh readings, and knows why there are none.
 *
 * <p>A meter's own clock cannot be trusted, so age is told from how the bytes arrive. What is there
 * at once on connecting, or after this process stood still, had been waiting and is dropped. Of a
 * burst, as after a gap in the Wi-Fi, only the last telegram counts. Times are in nanoseconds.
 */
final class Reception {
  /** So many may be a line end, or the crackle of a plug, and are still silence. */
  private static final int STRAY_BYTES = 8;

  private final Protocol protocol;
  private final Timing timing;
  private Decoder decoder;
  private long settlingSince;
  private long calledAt;
  private @Nullable Map<Quantity, Double> held;
  private long heldSince;
  private long strayBytes;
  private Fault fault = Fault.SILENCE;

  Reception(Protocol protocol, Timing timing, long now) {
    this.protocol = protocol;
    this.timing = timing;
    decoder = protocol.decoder();
    settlingSince = now;
    calledAt = now;
  }

  /** Takes the result of each read, also an empty one, and gives a reading when one is due. */
  Optional<Map<Quantity, Double>> accept(byte[] bytes, int count, long now) {
    if (now - calledAt > timing.stall().toNanos()) {
      settlingSince = now;
      decoder = protocol.decoder();
      held = null;
    }
    calledAt = now;
    if (now - settlingSince >= timing.settle().toNanos()) {
      for (int i = 0; i < count; i++) {
        decode(Byte.toUnsignedInt(bytes[i]), now);
      }
    }
    if (held == null || now - heldSince < timing.hold().toNanos()) {
      return Optional.empty();
    }
    Map<Quantity, Double> fresh = held;
    held = null;
    fault = Fault.SILENCE;
    strayBytes = 0;
    return Optional.of(fresh);
  }

  /** What has gone wrong since the last reading. */
  Fault fault() {
    return strayBytes > STRAY_BYTES ? fault.orClearer(Fault.NOISE) : fault;
  }

  private void decode(int octet, long now) {
    try {
      Optional<Map<Quantity, Double>> readings = decoder.accept(octet);
      if (readings.isPresent()) {
        if (held != null) {
          fault = fault.orClearer(Fault.FLOOD);
        }
        held = readings.get();
        heldSince = now;
      } else {
        strayBytes++;
      }
    } catch (BadTelegram e) {
      fault = fault.orClearer(e.fault());
    }
  }
}
