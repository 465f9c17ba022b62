package energy.lull.gateway.rules.metering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lull.drivers.Quantity;
import energy.lull.gateway.config.Config;
import energy.lull.gateway.model.home.Site;
import energy.lull.gateway.model.job.EnergyBasis;
import energy.lull.gateway.text.Formats;
import energy.lull.gateway.text.Message;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReadingsTest {
  private static final Instant START = Instant.parse("2026-06-14T12:00:00Z");

  private final Readings readings =
      new Readings(
          Config.parse(
                  "zone: UTC\nprices: {price: 30 ct}\nmeter: virtual\nsolar: 8 kWp\nappliances: {tank: {device: virtual}, dryer: {device: virtual}, battery: {device: virtual}}",
                  Path.of("home.yaml"))
              .home());
  private Instant now = START;

  /** Gives the values so many seconds apart, and returns what is believed after each. */
  private String believed(String source, Quantity quantity, int seconds, String values) {
    return Pattern.compile(" ")
        .splitAsStream(values)
        .map(
            value -> {
              read(source, Map.of(quantity, Double.valueOf(value)), seconds);
              return readings
                  .value(source, quantity, now)
                  .map(known -> Formats.decimal(known, 0))
                  .orElse("-");
            })
        .collect(Collectors.joining(" "));
  }

  private void read(String source, Map<Quantity, Double> values, int afterSeconds) {
    now = now.plusSeconds(afterSeconds);
    readings.take(source, values, Duration.ofMinutes(10), now);
    readings.advance(now);
  }

  @ParameterizedTest
  @CsvSource({
    "tank, TEMPERATURE, 10, 62 0 62 85 62 -127 NaN 31 62, 62 62 62 62 62 62 62 62 62",
    "tank, TEMPERATURE, 10, 85 85 0 0 0 55, - - - - - 55",
    "tank, TEMPERATURE, 10, 62 50 44 41, 62 62 62 41",
    "tank, TEMPERATURE, 300, 83 84 85 85, 83 84 85 85",
    "tank, TEMPERATURE, 10, 3 3 3, - - 3",
    "outdoor sensor, TEMPERATURE, 60, 0 0 0, - - 0",
    "battery, CHARGE, 2, 60 0 0 0 0 100 60 65535, 60 60 60 60 60 60 60 60",
    "dryer, POWER, 2, 0 2000 0 2000 2100 0 2100, 0 0 0 0 2100 2100 2100",
    "dryer, POWER, 2, 100 65535 65535 -3276.8 4294967.295, 100 100 100 100 100",
    "grid meter, POWER, 1, 500 30000 500 6400 6400 6553.5, 500 500 500 500 6400 6554",
    "grid meter, POWER, 10, 500 9000, 500 9000"
  })
  void a_jump_is_believed_only_when_it_is_confirmed(
      String source, Quantity quantity, int seconds, String values, String expected) {
    assertThat(believed(source, quantity, seconds, values)).isEqualTo(expected);
  }

  @Test
  void a_plug_that_reports_only_changes_is_believed_after_a_while() {
    believed("dryer", Quantity.POWER, 2, "2000 0");

    readings.advance(now.plusSeconds(15));

    assertThat(readings.value("dryer", Quantity.POWER, now)).contains(0.0);
  }

  @Test
  void a_sensor_that_keeps_giving_nonsense_is_named() {
    believed("tank", Quantity.TEMPERATURE, 30, "62 85 85");
    assertThat(readings.warnings(now)).isEmpty();

    believed("tank", Quantity.TEMPERATURE, 30, "85 85");

    assertThat(readings.warnings(now))
        .map(Message::toString)
        .singleElement()
        .asString()
        .contains("tank", "85.0 °C", "before they have measured");
  }

  @ParameterizedTest
  @CsvSource({
    "500.00 500.05 0 0 500.20, 0.20",
    "0.10 0.15 0 0.25, 0.15",
    "0 500.00 500.05 500.10, 0.10",
    "500.00 500.05 0.01 0.06 0.11, 0.16",
    "65.50 65.53 0.02 0.05, 0.08",
    "500.00 500.05 900 500.15, 0.15",
    "500.00 500.05 500.9 500.15, 0.15",
    "7 7 7 7 7 7 7 7 7 7 7 7 8 8, 1"
  })
  void a_counter_that_drops_out_restarts_or_wraps_makes_no_energy_appear_or_vanish(
      String counts, double kwh) {
    believed("dryer", Quantity.IMPORTED, 60, counts);

    assertThat(readings.netKwh("dryer")).isCloseTo(kwh, within(1e-6));
  }

  @Test
  void a_leap_of_the_clock_does_not_put_the_energy_ahead_of_the_counter() {
    read("dryer", Map.of(Quantity.POWER, 3600.0, Quantity.IMPORTED, 17.0), 1);
    read("dryer", Map.of(Quantity.POWER, 3600.0, Quantity.IMPORTED, 17.001), 3600);

    assertThat(readings.netKwh("dryer")).isCloseTo(0.001, within(1e-6));
  }

  @Test
  void the_power_stands_in_for_a_counter_that_is_stuck() {
    for (int minute = 0; minute <= 60; minute++) {
      read("dryer", Map.of(Quantity.POWER, 2000.0, Quantity.IMPORTED, 17.0), 60);
    }

    EnergyReading energy = readings.energy("dryer", now).orElseThrow();
    assertThat(energy.kwh()).isCloseTo(2, within(1e-6));
    assertThat(energy.basis()).isEqualTo(EnergyBasis.POWER);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, -1})
  void an_inverters_own_use_at_night_is_no_sun_whichever_way_its_meter_is_wired(int sign) {
    List<Double> shown = new ArrayList<>();
    for (double watts : List.of(-120.0, 3000.0, -120.0)) {
      for (int minute = 0; minute < 60; minute++) {
        read(Site.SOLAR_METER, Map.of(Quantity.POWER, sign * watts), 60);
      }
      shown.add(readings.solar(now).watts());
    }
    read(Site.GRID_METER, Map.of(Quantity.POWER, 0.0), 0);

    assertThat(shown).containsExactly(0.0, 3000.0, 0.0);
    assertThat(readings.meter(now).orElseThrow().solarKwh()).isCloseTo(3, within(1e-6));
  }
}
