package energy.lull.gateway.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lull.drivers.Power;
import energy.lull.drivers.Quantity;
import energy.lull.gateway.config.Config;
import energy.lull.gateway.input.table.Hints;
import energy.lull.gateway.integration.price.PriceFile;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.home.Site;
import energy.lull.gateway.model.tariff.PriceSeries;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.rules.metering.Readings;
import energy.lull.gateway.simulation.backtest.Backtest;
import energy.lull.gateway.simulation.backtest.Scenario;
import energy.lull.gateway.testing.ReferenceData;
import energy.lull.gateway.testing.Story;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A virtual home under the rules of its inverter, its grid operator and its contract. */
class InverterRulesTest {
  private static final String NEGATIVE =
      "zone: UTC\nprices: {price: 30 ct, export: [{price: 8 ct}, {price: -10 ct, hours: 12:00-13:00}]}\nmeter: virtual\nsolar: 8 kWp\n";
  private static final String TRADING =
      """
      zone: UTC
      prices:
        price: [{price: 30 ct}, {price: 5 ct, hours: 01:00-05:00}]
        export: [{price: 2 ct}, {price: 45 ct, hours: 06:00-08:00}]
      base_load: 300 W
      """;

  @RegisterExtension final Story story = new Story();

  private double fedInKwh(String from, String until) {
    double before = story.runUntil(from).house().reading(Site.GRID_METER, Quantity.EXPORTED);
    return story.runUntil(until).house().reading(Site.GRID_METER, Quantity.EXPORTED) - before;
  }

  private static double sunKw(Instant time, double kw, int from, int until) {
    int hour = time.atZone(ZoneOffset.UTC).getHour();
    return hour >= from && hour < until ? kw : 0;
  }

  @ParameterizedTest
  @CsvSource({"yes, 0", "no, 5.5"})
  void the_inverter_is_turned_down_for_the_hour_in_which_feeding_in_costs_money(
      String curtail, double kwh) {
    story
        .config(NEGATIVE + "curtail: " + curtail + "\nappliances: {}")
        .inVirtualHouse(time -> 6, 0.5)
        .startAt("11:00");

    assertThat(fedInKwh("12:00", "12:59")).isCloseTo(kwh * 59 / 60, within(0.001));
    assertThat(story.snapshot().curtailing()).isEqualTo(kwh == 0);
    assertThat(fedInKwh("13:00", "14:00")).isCloseTo(5.5, within(0.001));
  }

  @Test
  void a_virtual_inverters_limit_lapses_without_lull() {
    story
        .config(NEGATIVE + "curtail: yes\nappliances: {}")
        .inVirtualHouse(time -> 6, 0.5)
        .startAt("11:00")
        .runUntil("12:10")
        .kill();
    double before = story.house().reading(Site.GRID_METER, Quantity.EXPORTED);

    story.house().liveUntil(story.at("12:52"));

    assertThat(story.house().reading(Site.GRID_METER, Quantity.EXPORTED) - before)
        .isCloseTo(5.5 / 2, within(0.5));
  }

  @Test
  void curtailed_sun_is_not_taken_for_a_dull_day() {
    story
        .config(NEGATIVE + "curtail: yes\nappliances: {}")
        .inVirtualHouse(time -> sunKw(time, 6, 8, 17), 0.5)
        .startAt("07:00")
        .runUntil("+1 12:59");
    story.runUntil("+1 13:00");

    assertThat(story.snapshot().timetable().problem().grid().solarKw().get(0)).isGreaterThan(5.5);
  }

  /** Left alone, the battery is full by eleven, and 6 kWh are lost in the three brightest hours. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "feed_in_limit: 5 kW, meter: virtual; device: virtual",
        "feed_in_limit: 5 kW, inverter: virtual; priority: 9",
        "meter: virtual; device: virtual, inverter_power: 5.5 kW"
      })
  void room_is_kept_in_the_battery_for_the_sun_that_cannot_pass(String site, String battery) {
    story
        .config(
            "{zone: UTC, prices: {price: 30 ct, export: 8 ct}, solar: 8 kWp, "
                + site
                + ", appliances: {battery: {"
                + battery
                + "}}}")
        .inVirtualHouse(time -> sunKw(time, 4.5, 7, 17) + sunKw(time, 3, 11, 14), 0.5)
        .startAt("00:00")
        .runUntil("+8 00:00");
    double before = story.house().reading(Site.SOLAR_METER, Quantity.IMPORTED);

    story.runUntil("+9 00:00");

    assertThat(story.house().reading(Site.SOLAR_METER, Quantity.IMPORTED) - before)
        .isGreaterThan(54 - 6 + 2);
    assertThat(Double.parseDouble(story.sql("SELECT 4 * max(export) FROM metered").get(0).get(0)))
        .isLessThan(5.01);
  }

  @ParameterizedTest
  @CsvSource({
    "yes, yes, true, true",
    "no, yes, false, true",
    "yes, no, true, false",
    "no, no, false, false"
  })
  void a_battery_keeps_to_its_contract(
      String maySell, String mayCharge, boolean sells, boolean charges) {
    story
        .config(
            TRADING
                + "meter: virtual\nappliances: {battery: {device: virtual, may_sell: %s, may_charge_from_grid: %s}}"
                    .formatted(maySell, mayCharge))
        .inVirtualHouse()
        .startAt("00:00");
    story.house().battery("battery").holds(mayCharge.equals("yes") ? 2 : 10);

    assertThat(fedInKwh("00:00", "09:00") > 0.01).isEqualTo(sells);
    assertThat(story.trueKwh("battery") > 0.01).isEqualTo(charges);
  }

  @Test
  void a_virtual_hybrid_charges_for_hours_on_one_mode_that_lull_repeats_and_stops_without_it() {
    story
        .config(TRADING + "inverter: virtual\nappliances: {battery: {power: 1 kW}}")
        .inVirtualHouse()
        .startAt("00:00");
    story.house().battery("battery").holds(1);
    story.runUntil("04:00").kill();
    double charged = story.trueKwh("battery");

    story.house().liveUntil(story.at("05:00"));

    assertThat(charged).isGreaterThan(2);
    assertThat(story.trueKwh("battery") - charged).isLessThan(0.25);
    assertThat(story.sql("SELECT mode FROM switchings WHERE watts > 1")).hasSizeLessThan(4);
  }

  @Test
  void two_roofs_add_up_whichever_way_their_meters_are_wired() {
    Home home =
        Config.parse(
                """
        zone: UTC
        prices: {price: 30 ct}
        solar: 9 kWp
        inverter: {preset: goodwe, host: a}
        solar_meter: [{preset: sunspec, host: b}, {preset: shelly pm mini, host: c}]
        appliances: {}
        """,
                Path.of("home.yaml"))
            .home();
    Readings readings = new Readings(home);
    for (int second = 0; second < 3; second++) {
      Instant now = Instant.EPOCH.plusSeconds(second);
      Map.of("solar meter", 3000.0, "solar meter 2", 2000.0, "solar meter 3", -600.0)
          .forEach(
              (source, watts) ->
                  readings.take(source, Map.of(Quantity.POWER, watts), Duration.ofMinutes(1), now));
    }

    assertThat(readings.solar(Instant.EPOCH.plusSeconds(3))).isEqualTo(new Power(5600));
  }

  @Test
  @Tag("slow")
  void on_real_prices_below_zero_curtailing_pays() {
    PriceSeries prices =
        PriceFile.read(
            ReferenceData.file("data/series/price_at_2025-10_2026-08_15min.csv"),
            Hints.NONE.atHome(ZoneId.of("Europe/Vienna")));
    Function<String, Backtest> run =
        curtail -> {
          Config config =
              Config.parse(
                      "zone: Europe/Vienna\nprices: {source: awattar, area: AT, grid_fee: 9 ct, export: market}\ninverter: virtual\nsolar: 8 kWp\ncurtail: "
                          + curtail
                          + "\nappliances: {battery: {}}",
                      Path.of("home.yaml"))
                  .on(prices);
          return Backtest.of(
              new Scenario(
                  config.home(),
                  config.tariff(),
                  prices,
                  new Window(
                      Instant.parse("2026-04-20T00:00:00Z"), Instant.parse("2026-05-04T00:00:00Z")),
                  null),
              done -> {});
        };

    Backtest without = run.apply("no");
    Backtest with = run.apply("yes");

    assertThat(with.usual().total()).isCloseTo(without.usual().total(), within(1e-6));
    assertThat(with.lull().total()).isLessThan(without.lull().total() - 1);
    assertThat(without.lull().total()).isLessThan(without.usual().total());
    assertThat(with.batteryCommandsADay()).isLessThan(18);
  }
}
