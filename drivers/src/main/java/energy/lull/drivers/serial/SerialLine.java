package energy.lull.drivers.serial;

import energy.lull.drivers.DeviceException;
import energy.lull.drivers.points.Values;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A serial port and its settings. Only opening one that exists loads the serial library.
 *
 * @param parity N, E or O
 */
public record SerialLine(Path path, int baud, char parity, int stopBits) {
  private static final int EPERM = 1;
  private static final int ENOENT = 2;
  private static final int EAGAIN = 11;
  private static final int EACCES = 13;
  private static final int EBUSY = 16;
  private static final int EISDIR = 21;
  private static final int ENOTTY = 25;

  public static Path path(String text) {
    if (!text.matches("/\\P{Cc}+")) {
      throw new IllegalArgumentException(
          Values.quote(text) + " is not a serial port such as /dev/ttyUSB0");
    }
    return Path.of(text);
  }

  public SerialConnection open() throws DeviceException {
    // For a missing path, the library would try the same name under /dev.
    if (!Files.exists(path)) {
      throw missing(null);
    }
    try {
      return SerialConnection.open(this);
    } catch (LinkageError e) {
      throw new DeviceException(
          "the library for serial ports cannot be unpacked and run in "
              + System.getProperty("java.io.tmpdir")
              + "; name a writable folder that is not mounted noexec with"
              + " LULL_JAVA_OPTS=-Djava.io.tmpdir=FOLDER, and start Lull again",
          e);
    }
  }

  DeviceException missing(@Nullable Exception cause) {
    return new DeviceException(
        path + " is not there; plug in the cable, and look for its name in /dev/serial/by-id",
        cause);
  }

  /** Puts Linux's reason for not opening it into words. */
  DeviceException refused(int errno) {
    if (!Files.exists(path)) {
      return missing(null);
    }
    return new DeviceException(
        path
            + switch (errno) {
              case EACCES ->
                  " may not be opened by this user; add the user to the group dialout, and start"
                      + " Lull again";
              case EPERM ->
                  " is closed to the service; start Lull again with the cable plugged in, or allow"
                      + " the port with DeviceAllow in lull.service";
              // The library gives ENOENT for a port that this process holds already.
              case EAGAIN, EBUSY, ENOENT ->
                  " is in use; stop the other program that reads it, which may be a running Lull";
              case ENOTTY, EISDIR -> " is not a serial port; look for one in /dev/serial/by-id";
              default ->
                  " cannot be opened at "
                      + baud
                      + " baud (error "
                      + errno
                      + "); check baud and framing, and plug the cable in again";
            });
  }
}
