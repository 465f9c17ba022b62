package energy.lull.drivers.gpio;

import energy.lull.drivers.DeviceException;
import energy.lull.drivers.Driver;
import energy.lull.drivers.Quantity;
import energy.lull.drivers.Sensor;
import energy.lull.drivers.Settings;
import energy.lull.drivers.Wiring;
import energy.lull.drivers.points.Values;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A DS18B20 thermometer on the 1-Wire bus, read through the kernel's files by its {@code id}. */
public final class Ds18b20Driver implements Driver {
  private static final Pattern READING =
      Pattern.compile("(?s).*crc=\\p{XDigit}{2} YES\\s.*t=(-?\\d{1,6})\\s*");
  private static final int MAX_BYTES = 256;

  /** What the chip holds after power-on, before it has measured. */
  private static final int UNMEASURED = 85_000;

  /** The chip's range. One that is short of power reads 127.94 °C, with a right checksum. */
  private static final int COLDEST = -55_000;

  private static final int HOTTEST = 125_000;

  @Override
  public String name() {
    return "ds18b20";
  }

  @Override
  public Wiring configure(Settings settings) {
    Optional<String> id = settings.required("id", "28-0316a2793bff", Ds18b20Driver::id);
    Path folder = settings.optional("folder", Path::of).orElse(Path.of("/sys/bus/w1/devices"));
    Sensor sensor = () -> Map.of(Quantity.TEMPERATURE, celsius(folder.resolve(id.orElse(""))));
    return new Wiring(
        id.map(found -> "1-Wire " + found).orElse(""),
        Set.of(),
        Set.of(Quantity.TEMPERATURE),
        on -> sensor);
  }

  private static String id(String text) {
    if (!text.matches("\\p{XDigit}{2}-\\p{XDigit}{12}")) {
      throw new IllegalArgumentException(
          Values.quote(text) + " is not a name from /sys/bus/w1/devices, such as 28-0316a2793bff");
    }
    return text.toLowerCase(Locale.ROOT);
  }

  private static double celsius(Path device) throws DeviceException {
    try (InputStream in = Files.newInputStream(device.resolve("w1_slave"))) {
      String text = new String(in.readNBytes(MAX_BYTES), StandardCharsets.US_ASCII);
      Matcher reading = READING.matcher(text);
      // A line that is stuck low reads as nine zero bytes, whose checksum is right.
      if (!reading.matches()
          || !isMeasured(Integer.parseInt(reading.group(1)))
          || text.startsWith("00 ".repeat(9))) {
        throw new DeviceException(
            device + " gave no valid temperature; check its wiring and its 4.7 kΩ resistor");
      }
      return Integer.parseInt(reading.group(1)) / 1000.0;
    } catch (IOException e) {
      throw new DeviceException(
          "cannot read " + device + "; check the id, and that config.txt has dtoverlay=w1-gpio", e);
    }
  }

  private static boolean isMeasured(int millidegrees) {
    return millidegrees != UNMEASURED && millidegrees >= COLDEST && millidegrees <= HOTTEST;
  }
}
