package energy.lull.drivers.meterport;

import com.fazecast.jSerialComm.SerialPort;
import energy.lull.drivers.DeviceException;
import java.time.Duration;

/** An open serial port. No other class of this package touches jSerialComm. */
final class SerialConnection implements Port.Connection {
  private final SerialLine line;
  private final SerialPort port;

  private SerialConnection(SerialLine line, SerialPort port) {
    this.line = line;
    this.port = port;
  }

  /** One at a time, since the library keeps the error of a failed opening in a global. */
  static synchronized Port.Connection open(SerialLine line, Duration tick) throws DeviceException {
    SerialPort port;
    try {
      port = SerialPort.getCommPort(line.place());
    } catch (RuntimeException unplugged) {
      throw line.missing(unplugged);
    }
    port.setComPortParameters(
        line.baud(),
        8,
        line.framing().stopBits() == 1 ? SerialPort.ONE_STOP_BIT : SerialPort.TWO_STOP_BITS,
        switch (line.framing().parity()) {
          case 'E' -> SerialPort.EVEN_PARITY;
          case 'O' -> SerialPort.ODD_PARITY;
          default -> SerialPort.NO_PARITY;
        });
    port.setComPortTimeouts(SerialPort.TIMEOUT_READ_SEMI_BLOCKING, (int) tick.toMillis(), 0);
    if (!port.openPort()) {
      throw line.refused(port.getLastErrorCode());
    }
    return new SerialConnection(line, port);
  }

  @Override
  public int read(byte[] buffer) throws DeviceException {
    int count = port.readBytes(buffer, buffer.length);
    if (count < 0) {
      throw new DeviceException(line.place() + " has gone; plug its cable in again");
    }
    return count;
  }

  @Override
  public void close() {
    port.closePort();
  }
}
