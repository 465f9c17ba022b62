package energy.lull.drivers.serial;

import com.fazecast.jSerialComm.SerialPort;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Comparator;
import java.util.concurrent.Phaser;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Stream;

/** Loads jSerialComm, and keeps it working until the ports that Lull writes to are closed. */
final class SerialLibrary {
  private static final String TEMPORARY = "java.io.tmpdir";

  /** Longer than a stop takes to put the devices in their safe states. */
  private static final Duration LONGEST_STOP = Duration.ofSeconds(20);

  private static final Phaser WRITERS = new Phaser(1);
  private static boolean loaded;

  private SerialLibrary() {}

  /**
   * The library runs native code from a fixed name in the temporary folder, where another user
   * could have put some. So it gets a folder of its own.
   */
  static synchronized void load() {
    if (loaded) {
      return;
    }
    String usual = System.getProperty(TEMPORARY);
    try {
      Path own = Files.createTempDirectory("lull-serial");
      System.setProperty(TEMPORARY, own.toString());
      // At a stop, the library first runs this, and then closes every port.
      SerialPort.addShutdownHook(new Thread(SerialLibrary::awaitWriters));
      loaded = true;
      try (Stream<Path> unpacked = Files.walk(own)) {
        unpacked.sorted(Comparator.reverseOrder()).map(Path::toFile).forEach(File::delete);
      }
    } catch (IOException e) {
      if (!loaded) {
        throw new LinkageError("no temporary folder", e);
      }
    } finally {
      System.setProperty(TEMPORARY, usual);
    }
  }

  static void beginsWriting() {
    WRITERS.register();
  }

  static void endsWriting() {
    WRITERS.arriveAndDeregister();
  }

  private static void awaitWriters() {
    try {
      WRITERS.awaitAdvanceInterruptibly(
          WRITERS.arrive(), LONGEST_STOP.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException | TimeoutException e) {
      // The process ends either way.
    }
  }
}
