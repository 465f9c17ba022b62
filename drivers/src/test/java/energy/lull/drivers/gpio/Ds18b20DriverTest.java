package energy.lull.drivers.gpio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import energy.lull.drivers.MapSettings;
import energy.lull.drivers.Quantity;
import energy.lull.drivers.Sensor;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Thermometers as the kernel shows them. */
class Ds18b20DriverTest {
  private static final String ID = "28-0316a2793bff";
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "72 01, YES, 23125, 23.125",
    "5e ff, YES, -10125, -10.125",
    "72 01, NO, 23125,",
    "50 05, YES, 85000,",
    "d0 07, YES, 125000, 125",
    "ff 07, YES, 127937,",
    "00 00, YES, 0,"
  })
  void a_thermometer_is_believed_only_when_it_has_measured(
      String bytes, String crc, int milli, Double celsius) throws Exception {
    String raw = bytes + " 00".repeat(7);
    Files.writeString(
        Files.createDirectory(folder.resolve(ID)).resolve("w1_slave"),
        raw + " : crc=57 " + crc + "\n" + raw + " t=" + milli + "\n");
    Sensor sensor =
        (Sensor)
            MapSettings.wiring(new Ds18b20Driver(), Map.of("id", ID), Map.of("folder", folder))
                .opener()
                .open(false);

    if (celsius == null) {
      assertThatThrownBy(sensor::read).hasMessageContaining("wiring");
    } else {
      assertThat(sensor.read()).containsEntry(Quantity.TEMPERATURE, celsius);
    }
  }
}
