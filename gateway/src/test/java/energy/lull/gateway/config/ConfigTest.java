package energy.lull.gateway.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import energy.lull.drivers.Power;
import energy.lull.gateway.model.home.Appliance;
import energy.lull.gateway.model.job.Charge;
import energy.lull.gateway.model.job.Cycle;
import energy.lull.gateway.model.job.Demand;
import energy.lull.gateway.model.job.Energy;
import energy.lull.gateway.text.BadInput;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigTest {
  private static final String TOP = "zone: Europe/Vienna\nprices: {price: 30 ct}\nappliances:\n";

  private static Config parse(String text) {
    return Config.parse(text, Path.of("home.yaml"));
  }

  private static Appliance appliance(String line) {
    return parse(TOP + line.indent(2)).home().appliances().get(0);
  }

  static Stream<Path> examples() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("../config"))) {
      return files.toList().stream();
    }
  }

  @ParameterizedTest
  @MethodSource("examples")
  void every_example_loads(Path file) {
    assertThat(Config.read(file).home().appliances()).isNotEmpty();
  }

  @Test
  void every_type_with_defaults_needs_only_a_device() {
    for (String type : Yaml.packed("appliance-types.yaml").keySet()) {
      if (!Set.of("cycle", "runtime", "energy").contains(type)) {
        assertThat(
                parse("meter: virtual\n" + TOP + "  My " + type + ": {device: virtual}")
                    .home()
                    .equipment())
            .hasSize(1);
      }
    }
  }

  @Test
  void all_mistakes_are_listed_at_once_with_line_cause_and_nearest_key() {
    String text =
        """
        zone: Europe/Viena
        prices:
          source: awattar
          aera: AT
          markup: 1.5
        appliances:
          dishwasher:
            device: virtual
            done_bye: 07:00
            power: 2.2 kWh
          pool pump:
            device: {driver: gpio, pin: 40}
            days: weekdys
        """;

    assertThatThrownBy(() -> parse(text))
        .hasMessage(
            """
        home.yaml, line 1: zone: 'Europe/Viena' is not a time zone; did you mean 'Europe/Vienna'?
        home.yaml, line 4: unknown key 'aera' in prices; did you mean 'area'?
        home.yaml, line 5: markup: '1.5' is not a price with its unit, such as 8 ct/kWh or 0.08 EUR/kWh
        home.yaml, line 9: unknown key 'done_bye' in dishwasher; did you mean 'done_by'?
        home.yaml, line 10: power: '2.2 kWh' is not a power, such as 2.2 kW or 800 W
        home.yaml, line 12: pin: '40' is not a GPIO line; give its BCM number, 0 to 27, not its place on the header
        home.yaml, line 13: days: 'weekdys' is not a day; write daily, weekdays, weekends, or days such as mon-thu, sat""");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
      dishwaser: {device: virtual}                                  | did you mean 'dishwasher'?
      car: {}                                                       | car needs 'device'
      car: {device: gpio}                                           | needs 'pin'
      car: {device: 'coap://10.0.0.1/a'}                            | an address goes in a block
      car: {device: {driver: coap, url: 'http://a/'}}               | not an address such as coap://
      car: {device: {driver: gpio, pin: 4}, min_power: 2 kW}        | only on or off
      car: {device: virtual, max_power: 16 A}                       | needs 'phases
      car: {device: virtual, min_power: 12 kW}                      | above max_power
      car: {device: virtual, safe_state: 1 kW}                      | from 4.14 to 11.0 kW
      car: {device: virtual, alpha: 75}                             | from 0% to 100%
      car: {device: virtual, usual_start: 12:00}                    | must lie in the window
      car: {device: virtual, energy: 5 kWh, Energy: 6 kWh}          | already on line 4
      kiln: {type: cycle, device: virtual}                          | needs 'duration'
      dryer: {device: virtual, after: dryer}                        | would wait for itself
      dryer: {device: virtual, after: washer}                       | not an appliance in this file
      dryer: {device: virtual, quiet_hours: 08:00-07:00}            | leave no 1 h 30 min
      dryer: {device: virtual, profile: []}                         | needs steps
      dryer: {device: virtual, profile: [2 kW]}                     | not a step
      dryer: {device: virtual, schedule: [{not_before: 20:00, done_by: 09:00}, {not_before: 08:00, done_by: 12:00}]} | overlaps
      tank: {device: virtual, max_temperature: 60 C}                | hot cycle needs
      tank: {device: virtual, min_temperature: 50 °C, max_temperature: 50 °C}                         | must be at least 0.5
      tank: {device: virtual, min_temperature: 113 F}               | not a temperature
      tank: {device: {driver: gpio, pin: 4}}                        | needs a thermometer
          dryer: {device: {preset: shely gen2, host: h}}                | did you mean 'shelly gen2'?
          dryer: {device: {preset: tasmota, broker: b}}                 | needs 'topic'
          dryer: {device: {preset: tasmota, broker: b, topic: 'a/#'}}   | must not hold any of
          dryer: {device: {preset: shelly gen2, host: 'a:hunter2@h'}}   | a login does not belong in the address
          dryer: {device: {preset: shelly em, host: h}}                 | switches nothing
          dryer: {device: {driver: gpio, pin: 4}, detect_start: yes}    | needs a plug that measures power
          dryer: {device: {driver: http, host: h, switch_on: /on}}      | can be read back
          dryer: {device: {driver: modbus, host: h, state: input 3}}    | only a holding register or a coil
          dryer: {device: {driver: coap, host: h, state: /a, imported: /b}} | imported needs 'unit'
          car: {device: {preset: go-e, host: h}}                        | needs 'phases: 1'
      battery: {device: virtual}                                    | needs a 'meter'
      dryer: [a, b]                                                 | must hold indented lines
      dryer: {device: virtual                                       | not valid YAML
      dryer: [[[[[[[[[[[[[[a]]]]]]]]]]]]]]                          | nested deeper
      """)
  void a_mistake_names_its_line_and_cause(String line, String cause) {
    assertThatThrownBy(() -> appliance(line))
        .isInstanceOf(BadInput.class)
        .hasMessageStartingWith("home.yaml, line ")
        .hasMessageContaining(cause);
  }

  @Test
  void two_appliances_cannot_share_a_pin_or_currencies_be_mixed() {
    assertThatThrownBy(
            () ->
                parse(
                    """
        zone: UTC
        prices: {source: comed, markup: 0.01 EUR/kWh}
        appliances:
          car: {device: {driver: gpio, pin: 4}}
          dryer: {device: {driver: gpio, pin: 4}}
        """))
        .hasMessageContaining("line 2: markup: this is in EUR and the home is in USD")
        .hasMessageContaining("line 5: GPIO 4 already switches car");
  }

  @Test
  void a_newer_version_is_refused() {
    assertThatThrownBy(() -> parse("version: 2\n" + TOP)).hasMessageContaining("newer Lull");
  }

  @Test
  void a_chargers_minimum_follows_from_its_phases_and_a_relay_has_none() {
    assertThat(appliance("car: {device: virtual, max_power: 3.7 kW}").demand())
        .isEqualTo(new Charge(new Energy(15), new Power(1380), new Power(3700)));
    assertThat(
            ((Charge) appliance("car: {device: {driver: gpio, pin: 4}}").demand()).isAdjustable())
        .isFalse();
  }

  @Test
  void a_duration_stretches_the_types_profile_and_a_power_replaces_it() {
    Demand stretched = appliance("dishwasher: {device: virtual, duration: 2h31}").demand();

    assertThat(stretched.duration()).isEqualTo(Duration.ofMinutes(151));
    assertThat(stretched.peak()).isEqualTo(new Power(1900));
    assertThat(appliance("dishwasher: {device: virtual, power: 2.2 kW}").demand())
        .isEqualTo(new Cycle(List.of(new Cycle.Step(new Power(2200), Duration.ofMinutes(105)))));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "windows-1252"})
  void a_file_reads_the_same_however_it_was_saved(String encoding, @TempDir Path folder)
      throws IOException {
    String saved =
        "Zone: europe/vienna\r\nPRICES:\r\n\tPrice: 0,30 €/kWh\r\n\r\nAppliances:\r\n\tSpüler:\r\n\t\tType: Dishwasher\r\n\t\tdevice: Virtual\r\n\t\tDone-By: 6.30\r\n";

    Config config =
        Config.read(
            Files.write(folder.resolve("home.yaml"), saved.getBytes(Charset.forName(encoding))));

    Config clean = parse(TOP + "  Spüler: {type: dishwasher, device: virtual, done_by: 06:30}");
    assertThat(config.home()).isEqualTo(clean.home());
    assertThat(config.tariff()).isEqualTo(clean.tariff());
  }

  @Test
  void limits_are_read_and_what_could_never_run_under_them_is_named() {
    assertThat(parse("fuse: 3 x 16 A\n" + TOP).home().site().fuse()).isEqualTo(new Power(11_040));
    assertThatThrownBy(
            () ->
                parse(
                    "fuse: 25 A\ngroups: {L1: {limit: 2 kW, appliances: [dryer, wsher]}}\n"
                        + TOP
                        + "  dryer: {device: virtual}\n  washer: {device: virtual}"))
        .hasMessageContainingAll(
            "line 1: fuse: say how many phases",
            "did you mean 'washer'?",
            "line 6: dryer draws 2.2 kW");
  }
}
