package energy.lull.drivers.serial;

import com.fazecast.jSerialComm.SerialPort;
import energy.lull.drivers.DeviceException;
import java.time.Duration;

/** An open serial port. */
public final class SerialConnection implements AutoCloseable {
  private final SerialPort port;
  private int timeoutMillis;
  private boolean writes;

  private SerialConnection(SerialPort port) {
    this.port = port;
  }

  /** One at a time, since the library keeps the error of a failed opening in a global. */
  static synchronized SerialConnection open(SerialLine line) throws DeviceException {
    SerialLibrary.load();
    SerialPort port;
    try {
      port = SerialPort.getCommPort(line.path().toString());
    } catch (RuntimeException unplugged) {
      throw line.missing(unplugged);
    }
    port.setComPortParameters(
        line.baud(),
        8,
        line.stopBits() == 1 ? SerialPort.ONE_STOP_BIT : SerialPort.TWO_STOP_BITS,
        switch (line.parity()) {
          case 'E' -> SerialPort.EVEN_PARITY;
          case 'O' -> SerialPort.ODD_PARITY;
          default -> SerialPort.NO_PARITY;
        });
    if (!port.openPort()) {
      throw line.refused(port.getLastErrorCode());
    }
    return new SerialConnection(port);
  }

  /** How many bytes came in time; negative if the port has gone. */
  public int read(byte[] into, int offset, int count, Duration timeout) {
    // The system counts in tenths of a second, and setting the port up anew takes time.
    int millis = (int) (100 * Math.max(1, (timeout.toMillis() + 99) / 100));
    if (millis != timeoutMillis) {
      timeoutMillis = millis;
      port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, millis, 0);
    }
    return port.readBytes(into, count, offset);
  }

  /** Drops what has come in, sends, and says whether all went out. */
  public boolean send(byte[] frame) {
    if (!writes) {
      writes = true;
      SerialLibrary.beginsWriting();
    }
    port.flushIOBuffers();
    return port.writeBytes(frame, frame.length) == frame.length;
  }

  @Override
  public void close() {
    port.closePort();
    if (writes) {
      writes = false;
      SerialLibrary.endsWriting();
    }
  }
}
