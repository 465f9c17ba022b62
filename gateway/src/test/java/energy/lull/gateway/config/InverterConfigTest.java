package energy.lull.gateway.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import energy.lull.drivers.peers.Peer;
import energy.lull.gateway.cli.Terminal;
import energy.lull.gateway.device.SensorBinding;
import energy.lull.gateway.model.home.Battery;
import energy.lull.gateway.model.home.Generation;
import energy.lull.gateway.model.home.Site;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class InverterConfigTest {
  private static final String TOP = "zone: UTC\nprices: {price: 30 ct}\n";

  private static Config parse(String lines) {
    return Config.parse(TOP + lines.replace(" / ", "\n"), Path.of("home.yaml"));
  }

  @Test
  void a_hybrid_is_named_once_and_only_read_until_control_is_on() {
    Config config = parse("inverter: {preset: sungrow, host: box} / appliances: {battery: {}}");

    assertThat(config.sensors())
        .map(SensorBinding::source)
        .containsExactlyInAnyOrder("grid meter", "solar meter", "battery");
    assertThat(config.home().batteries().get(0).abilities()).isEmpty();
    assertThat(config.home().site().generation().limiters())
        .containsExactly(new Generation.Limiter("solar meter", false, false, "battery"));
  }

  @Test
  void each_of_several_batteries_names_its_inverter_and_a_meter_outranks_theirs() {
    Config config =
        parse(
            """
        meter: {driver: p1, serial: /dev/ttyUSB0}
        inverter:
          - {name: house, preset: solis, serial: /dev/ttyUSB1, battery: {control: yes}}
          - {name: barn, preset: sigenergy, host: barn, control: yes}
        appliances: {battery: {device: house}, barn battery: {device: barn}}
        """);

    assertThat(config.hardware().sensorOf(Site.GRID_METER).orElseThrow().address())
        .contains("ttyUSB0");
    assertThat(config.home().site().generation().solarMeters())
        .containsExactly("solar meter", "solar meter 2");
    assertThat(config.home().batteries())
        .map(Battery::abilities)
        .containsExactly(
            Set.of(
                Battery.Ability.HOLD, Battery.Ability.HOLD_STORES_SURPLUS, Battery.Ability.CHARGE),
            Set.of(Battery.Ability.HOLD, Battery.Ability.HOLD_STORES_SURPLUS));
  }

  @Test
  void a_households_preset_may_change_one_of_lulls_but_cannot_turn_control_on() {
    String own =
        "presets: {sungrow: {like: sungrow, unit_id: 7%s}} / inverter: {preset: sungrow, host: box} / appliances: {battery: {}}";

    assertThat(parse(own.formatted("")).wirings().get("battery").address()).contains("unit 7");
    assertThatThrownBy(() -> parse(own.formatted(", control: yes")))
        .hasMessageContaining("'control'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      quoteCharacter = '"',
      value = {
        "inverter: {preset: sungrow} / appliances: {}; line 3; needs 'host'",
        "inverter: {preset: sungrow, hots: box} / appliances: {}; line 3; did you mean 'host'",
        "inverter: {preset: sungro, host: box} / appliances: {}; line 3; did you mean 'sungrow'",
        "inverter: sungrow / appliances: {}; line 3; {preset: sungrow",
        "inverter: {preset: sungrow, host: box, battery: {contorl: yes}} / appliances: {battery: {}}; line 3; did you mean 'control'",
        "inverter: {preset: shelly em, host: box} / appliances: {}; line 3; goes under 'meter'",
        "inverter: {preset: kostal, host: box} / appliances: {}; line 3; add a real 'meter'",
        "inverter: [{preset: sma, host: a}, {preset: sma, host: b}] / appliances: {battery: {}}; line 4; give each a 'name'",
        "inverter: {preset: sma, host: a} / appliances: {battery: {}, old battery: {}}; line 4; battery",
        "inverter: {preset: sma, host: a} / curtail: yes / appliances: {}; line 4; can limit",
        "feed_in_limit: 5 kW / appliances: {}; line 3; meter",
        "inverter: {preset: sma, host: a, serial: /dev/ttyS0} / appliances: {}; line 3; not both",
        "inverter: virtual / solar: 8 kWp / forecast: {latitude: 1, longitude: 1, roofs: [3 kWp, 3 kWp]} / appliances: {}; line 5; add up"
      })
  void a_mistake_is_one_line_with_its_cure(String lines, String line, String cure) {
    assertThatThrownBy(() -> parse(lines))
        .hasMessageContainingAll(line, cure)
        .message()
        .hasLineCount(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "sungrow; no; only reads this battery",
        "sungrow; yes; goes on charging from the grid",
        "huawei; yes; may stay on hold",
        "fronius solar api; yes; can only read"
      })
  void check_says_what_stays_if_lull_dies(
      String preset, String control, String words, @TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("lull.yaml"),
            TOP
                + "inverter: {preset: "
                + preset
                + ", host: h, control: "
                + control
                + "}\nappliances: {battery: {}}");

    assertThat(Terminal.lull("check", "--config", file.toString())).contains(words);
  }

  @Test
  void a_home_without_an_inverter_loads_none_of_its_code(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("lull.yaml"),
            TOP
                + "appliances: {dryer: {device: {preset: shelly gen2, host: '127.0.0.1:"
                + Peer.freePort()
                + "'}}}");

    String loaded =
        Peer.run(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-XX:TieredStopAtLevel=1",
            "-verbose:class",
            "-cp",
            System.getProperty("java.class.path"),
            "energy.lull.gateway.cli.Lull",
            "safe",
            "--config",
            file.toString(),
            "--data",
            folder.resolve("data").toString());

    assertThat(loaded)
        .contains("drivers.http.HttpLink")
        .doesNotContain(
            "j2mod",
            "fazecast",
            "modbus.Bus",
            "modbus.Point",
            "Decoder source: file",
            "ModeWriter");
  }
}
