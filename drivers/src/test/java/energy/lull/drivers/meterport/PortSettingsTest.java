package energy.lull.drivers.meterport;

import static energy.lull.drivers.Quantity.CURRENT_L3;
import static energy.lull.drivers.Quantity.EXPORTED;
import static energy.lull.drivers.Quantity.POWER;
import static org.assertj.core.api.Assertions.assertThat;

import energy.lull.drivers.Driver;
import energy.lull.drivers.MapSettings;
import energy.lull.drivers.Wiring;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PortSettingsTest {
  @ParameterizedTest
  @CsvSource({"serial, /nowhere/ttyUSB0", "host, 127.0.0.1:8088", "host, '[::1]:23'"})
  void configuring_opens_nothing_and_claims_nothing(String key, String place) {
    for (Driver driver : List.of(new P1Driver(), new SmlDriver())) {
      Wiring wiring = MapSettings.wiring(driver, Map.of(key, place), Map.of());
      assertThat(wiring.address()).isEqualTo(place);
      assertThat(wiring.traits()).isEmpty();
      assertThat(wiring.quantities()).contains(POWER, CURRENT_L3, EXPORTED);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "baud=9600, say where the meter is",
    "serial=ttyUSB0, is not a serial port such as /dev/ttyUSB0",
    "host=127.0.0.1, is not a host and port",
    "host=127.0.0.1:80/data, is not a host and port",
    "host=127.0.0.1:23 serial=/nowhere, leave one out",
    "host=127.0.0.1:23 baud=9600, in the adapter",
    "serial=/nowhere baud=fast, is not a whole number",
    "serial=/nowhere framing=9X1, is not a framing",
    "serial=/nowhere framing=7E1, SML needs 8 data bits"
  })
  void a_mistake_is_noted_once(String written, String words) {
    MapSettings settings =
        new MapSettings(
            Pattern.compile(" ")
                .splitAsStream(written)
                .map(pair -> pair.split("=", 2))
                .collect(Collectors.toMap(pair -> pair[0], pair -> pair[1])));
    new SmlDriver().configure(settings);
    assertThat(settings.mistakes).singleElement().asString().contains(words);
  }

  @Test
  void the_parity_of_seven_bits_is_left_to_the_decoder() {
    assertThat(Framing.parse("7e1", Protocol.P1)).isEqualTo(new Framing('N', 1));
    assertThat(Framing.parse("8E2", Protocol.SML)).isEqualTo(new Framing('E', 2));
  }
}
