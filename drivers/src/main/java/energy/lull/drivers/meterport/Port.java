package energy.lull.drivers.meterport;

import energy.lull.drivers.DeviceException;
import java.time.Duration;

/** One way to get a meter's bytes. */
interface Port {
  /** Where it is, in words. */
  String place();

  /** Connects. A read of the connection blocks for at most {@code tick}. */
  Connection open(Duration tick) throws DeviceException;

  /** An open port, used from one thread. Nothing is ever written to it. */
  interface Connection extends AutoCloseable {
    /** Gives the number of bytes read, which may be 0. It throws once the connection is lost. */
    int read(byte[] buffer) throws DeviceException;

    @Override
    void close();
  }
}
