package energy.lull.drivers.modbus;

import energy.lull.drivers.DeviceException;
import energy.lull.drivers.serial.SerialConnection;
import energy.lull.drivers.serial.SerialLine;
import java.io.IOException;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/** An RS-485 adapter on a serial port. */
final class SerialBytes implements RtuWire.Bytes {
  /**
   * A unit takes 3.5 characters of silence as the end of a frame, which at 1,200 baud is this long.
   */
  private static final Duration BETWEEN_FRAMES = Duration.ofMillis(32);

  private static final Duration TICK = Duration.ofMillis(100);

  private final SerialConnection port;
  private final Duration silence;

  SerialBytes(SerialLine line) throws BusFault {
    silence = BETWEEN_FRAMES.multipliedBy(1200).dividedBy(Math.min(19_200, line.baud()));
    try {
      port = line.open();
    } catch (DeviceException e) {
      throw new BusFault(BusFault.Kind.UNREACHABLE, String.valueOf(e.getMessage()), e);
    }
  }

  @Override
  public void send(byte[] frame) throws IOException {
    LockSupport.parkNanos(silence.toNanos());
    if (!port.send(frame)) {
      throw new IOException("cannot write");
    }
  }

  @Override
  public int read(byte[] into, int offset, int count, Duration timeout) throws IOException {
    int read = port.read(into, offset, count, TICK);
    if (read < 0) {
      throw new IOException("the port has gone");
    }
    return read;
  }

  @Override
  public void close() {
    port.close();
  }
}
