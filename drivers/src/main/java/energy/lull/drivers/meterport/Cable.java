package energy.lull.drivers.meterport;

import energy.lull.drivers.DeviceException;
import energy.lull.drivers.serial.SerialConnection;
import energy.lull.drivers.serial.SerialLine;
import java.nio.file.Path;
import java.sql.Connection;
import java.time.Duration;

/** A meter's port on a serial line. */
record Cable(Path path, int baud, Framing framing) implements Port {
  @Override
  public String place() {
    return path.toString();
  }

  @Override
  public Connection open(Duration tick) throws DeviceException {
    SerialConnection line = new SerialLine(path, baud, framing.parity(), framing.stopBits()).open();
    return new Connection() {
      @Override
      public int read(byte[] buffer) throws DeviceException {
        int count = line.read(buffer, 0, buffer.length, tick);
        if (count < 0) {
          throw new DeviceException(place() + " has gone; plug its cable in again");
        }
        return count;
      }

      @Override
      public void close() {
        line.close();
      }
    };
  }
}
