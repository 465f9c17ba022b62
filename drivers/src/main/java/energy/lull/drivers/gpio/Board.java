package energy.lull.drivers.gpio;

import com.pi4j.boardinfo.datareader.CpuInfoReader;
import com.pi4j.boardinfo.util.BoardInfoHelper;
import com.pi4j.library.gpiod.internal.GpioDContext;
import com.pi4j.library.gpiod.internal.GpioDException;
import energy.lull.drivers.DeviceException;
import energy.lull.drivers.points.Values;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Opens the GPIO chip of a Raspberry Pi, and says why where that fails. */
final class Board {
  /** A Raspberry Pi 5's line in /proc/cpuinfo. */
  private static final String KNOWN_REVISION = "Revision : d04170\n";

  private static final String TEMPORARY_FOLDER =
      "Java's temporary folder must be writable and not mounted noexec";

  private Board() {}

  /** The one chip of the process. It is never closed, since that would release every line. */
  static GpioDContext chip() throws DeviceException {
    if (!BoardInfoHelper.runningOnRaspberryPi()) {
      admitNewerModel();
    }
    try {
      GpioDContext chip = GpioDContext.getInstance();
      chip.initialize();
      return chip;
    } catch (GpioDException e) {
      throw new DeviceException(
          "cannot open /dev/gpiochip*: "
              + Line.reason(e)
              + "; add Lull's user to the group gpio, and start Lull again",
          e);
    } catch (IllegalStateException e) {
      throw new DeviceException(
          "no /dev/gpiochip* is the Raspberry Pi's header; in a container, pass that device in", e);
    } catch (LinkageError e) {
      throw new DeviceException(
          "cannot load the GPIO library: " + loadFailure(e) + "; " + TEMPORARY_FOLDER, e);
    }
  }

  /**
   * Pi4J loads its library only on the boards in its list, which lacks the later ones, such as the
   * Compute Module 5 Lite. It finds the chip by its label on all alike, so any known one will do.
   */
  private static void admitNewerModel() throws DeviceException {
    String model = BoardInfoHelper.getBoardName();
    if (!model.startsWith("Raspberry Pi")) {
      throw new DeviceException(
          "GPIO needs a Raspberry Pi, and this computer "
              + (model.isEmpty() ? "does not say that it is one" : "is " + Values.quote(model))
              + "; use a device on the network instead");
    }
    try {
      Path cpuInfo = Files.writeString(Files.createTempFile("lull", ".cpuinfo"), KNOWN_REVISION);
      CpuInfoReader.setCpuInfoFilePath(cpuInfo.toString());
      BoardInfoHelper.reinitialize();
      Files.delete(cpuInfo);
    } catch (IOException e) {
      throw new DeviceException(
          "cannot set up GPIO on " + Values.quote(model) + "; " + TEMPORARY_FOLDER, e);
    }
  }

  /** Pi4J puts a paragraph of advice for programmers before the system's own words. */
  private static String loadFailure(LinkageError error) {
    Throwable first = error.getCause() == null ? error : error.getCause();
    return String.valueOf(first.getMessage()).replaceFirst("(?s).*]=", "");
  }
}
