package energy.lull.drivers.meterport;

import static energy.lull.drivers.Quantity.CURRENT_L1;
import static energy.lull.drivers.Quantity.CURRENT_L2;
import static energy.lull.drivers.Quantity.CURRENT_L3;
import static energy.lull.drivers.Quantity.EXPORTED;
import static energy.lull.drivers.Quantity.IMPORTED;
import static energy.lull.drivers.Quantity.POWER;
import static energy.lull.drivers.Quantity.POWER_L1;
import static energy.lull.drivers.Quantity.POWER_L2;
import static energy.lull.drivers.Quantity.POWER_L3;
import static org.assertj.core.api.Assertions.assertThat;

import energy.lull.drivers.Quantity;
import energy.lull.drivers.peers.Recordings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Real meters' telegrams, which are kept outside the project. Without them it is skipped. */
class RecordingsTest {
  private static final List<Quantity> COLUMNS =
      List.of(
          POWER,
          IMPORTED,
          EXPORTED,
          POWER_L1,
          POWER_L2,
          POWER_L3,
          CURRENT_L1,
          CURRENT_L2,
          CURRENT_L3);

  @ParameterizedTest
  @CsvSource({
    "p1/esy5q3da1004-v304.txt, 1688.21 32549.5061662 - 557.29 521.62 609.3",
    "p1/esy5q3db1024-v304.txt, 2124.86 52185.7825309 19949.3221493 747.85 737.28 639.73",
    "p1/fluvius-v171-alt.txt, 338 571.562 0.005 47 179 111 0.27 0.88 0.52",
    "p1/fluvius-v171.txt, 0 15.792 0.011 0 0 0 0 0 0",
    "p1/iskra-ie.txt, -100 20.363 20.563 -10 -10 -10 0 0 0",
    "p1/sagemcom-t210-d-r.txt, 286 6545.766 0.058",
    "p1/unpadded-crc.txt, -",
    "p1/v2-2.txt, 1010 2.002 2.002",
    "p1/v3.txt, 1190 24691.356 24691.356",
    "p1/v4-2.txt, 2027 3016.829 0 170 1247 209 0 6 2",
    "p1/v5-eon-hu.txt, -2601 173.64 627.177 - - - 3 4 3",
    "p1/v5-two-mbus.txt, 111 2375.582 0 56 0 55 0 0 1",
    "p1/v5.txt, 244 6.825 2.444 70 32 142 0.48 0.44 0.86",
    "sml/emh.hex, 563.5 15338.5557"
  })
  void gives_the_values_that_it_holds(String name, String row) throws IOException {
    Map<Quantity, Double> expected = new EnumMap<>(Quantity.class);
    String[] cells = row.split(" ", -1);
    for (int i = 0; i < cells.length; i++) {
      if (!cells[i].equals("-")) {
        expected.put(COLUMNS.get(i), Double.valueOf(cells[i]));
      }
    }
    assertThat(decode(Recordings.file(name)).only()).isEqualTo(expected);
  }

  @ParameterizedTest
  @ValueSource(strings = {"p1", "sml"})
  void every_recording_is_read(String kind) throws IOException {
    try (Stream<Path> files = Files.list(Recordings.file(kind))) {
      for (Path file : files.filter(each -> each.toString().matches(".*\\.(txt|hex)")).toList()) {
        assertThat(decode(file).readings()).as(file.toString()).isNotEmpty();
      }
    }
  }

  private static Decoded decode(Path file) throws IOException {
    return file.toString().endsWith(".hex")
        ? Decoded.of(Protocol.SML, Frames.hex(Files.readString(file).replaceAll("\\s", "")))
        : Decoded.of(Protocol.P1, Files.readAllBytes(file));
  }
}
