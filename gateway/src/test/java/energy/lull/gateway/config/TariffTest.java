package energy.lull.gateway.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import energy.lull.gateway.model.tariff.Price;
import energy.lull.gateway.model.tariff.Tariff;
import energy.lull.gateway.testing.Story;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneId;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TariffTest {
  private static final ZoneId VIENNA = ZoneId.of("Europe/Vienna");

  @RegisterExtension final Story story = new Story();

  private static Price price(String prices, String time, double market) {
    Tariff tariff =
        Config.parse(
                "zone: Europe/Vienna\nappliances: {}\nprices: {" + prices + "}",
                Path.of("home.yaml"))
            .tariff();
    return new Price(
        tariff.termsAt(LocalDateTime.parse(time).atZone(VIENNA).toInstant(), VIENNA),
        market,
        false,
        0);
  }

  @ParameterizedTest
  @CsvSource({"0.10, 0.216", "0.90, 0.552"})
  void the_cap_holds_the_energy_price_before_fee_and_vat(double market, double paid) {
    assertThat(
            price(
                    "source: push, markup: 2 ct, cap: 40 ct, grid_fee: 6 ct, vat: 20%",
                    "2026-01-14T12:00", market)
                .perKwh())
        .isCloseTo(paid, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "export: 8 ct | 0.2 | 0.08",
        "export: market | -0.1 | -0.1",
        "export: 90% of market - 1 ct | 0.2 | 0.17",
        "export: market x 0.5 + 2 ct | 0.2 | 0.12",
        "export: market, export_floor: 0 | -0.1 | 0",
        "export: [{price: 5 ct}, {price: 15 ct, hours: 11:00-13:00}] | 0.2 | 0.15",
        "price: 30 ct, export: market | 0.2 | 0.2"
      })
  void feeding_in_has_a_formula_of_its_own(String export, double market, double earned) {
    assertThat(
            price("source: push, vat: 20%, " + export, "2026-01-14T12:00", market).exportPerKwh())
        .isCloseTo(earned, within(1e-12));
  }

  @ParameterizedTest
  @CsvSource({"2026-06-30T23:45, 0.385", "2026-07-01T00:00, 0.165", "2027-01-01T00:00, 0.18"})
  void a_change_keeps_what_it_does_not_name(String time, double paid) {
    String prices =
        "source: push, price: 30 ct, grid_fee: 5 ct, vat: 10%, changes: [{from: 2026-07-01, price: market}, {from: 1.1.2027, vat: 20%}]";

    assertThat(price(prices, time, 0.1).perKwh()).isCloseTo(paid, within(1e-12));
  }

  @Test
  void a_standing_charge_is_paid_whole_on_a_short_day_and_saves_nothing() {
    story
        .config(
            "zone: Europe/Vienna\nprices: {price: 0, standing_charge: 50 ct/day}\nmeter: virtual\nappliances: {}")
        .on("2026-03-29")
        .inVirtualHouse()
        .startAt("00:00")
        .runUntil("+1 00:00");

    assertThat(story.startAt("+1 00:01").snapshot().savings().paid()).isCloseTo(0.5, within(1e-4));
    assertThat(story.snapshot().savings().saved()).isZero();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "source: octopus, area: C, vat: 5% | include VAT",
        "source: octopus, area: C, fallback: {source: nordpool, area: UK} | same kind",
        "source: awattar, area: AT, fallback: {source: comed} | does not convert",
        "price: market | needs a 'source'",
        "price: 1 ct, standing_charge: 12 EUR | 12 EUR/month",
        "price: 1 ct, changes: [{from: 2027-01-01}, {from: 2026-01-01}] | later than",
        "source: entsoe, area: XX, token: abcd | bidding zone"
      })
  void a_tariff_that_would_bill_wrongly_is_refused(String prices, String message) {
    assertThatThrownBy(() -> price(prices, "2026-01-14T12:00", 0))
        .hasMessageContainingAll("line 3", message);
  }
}
