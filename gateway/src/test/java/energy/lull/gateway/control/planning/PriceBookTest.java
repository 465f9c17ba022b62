package energy.lull.gateway.control.planning;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import energy.lull.gateway.control.port.FeedStatus;
import energy.lull.gateway.model.job.JobState;
import energy.lull.gateway.model.tariff.Price;
import energy.lull.gateway.model.tariff.PricePoint;
import energy.lull.gateway.plan.Series;
import energy.lull.gateway.testing.Story;
import energy.lull.gateway.text.Message;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** Prices that are missing, late or corrected, and what is booked on them. */
class PriceBookTest {
  private static final String DISHWASHER =
      "dishwasher: {device: virtual, power: 2 kW, duration: 1h}";

  @RegisterExtension final Story story = new Story();

  @Test
  void hours_not_yet_published_are_estimated_marked_and_replaced() {
    story.home(
        "dishwasher: {device: virtual, power: 2 kW, duration: 1h, not_before: 13:12, done_by: 09:00}");
    story.price("00:00", "+1 00:00", 0.3).price("03:00", "04:00", 0.1).startAt("12:00");
    assertThat(story.job("dishwasher").reason())
        .asString()
        .isEqualTo("starts 03:00, 0.20 EUR instead of 0.60 at 13:12 (estimated prices)");

    story.runUntil("13:30").price("+1 00:00", "+2 00:00", 0.3).price("+1 05:00", "+1 06:00", 0.05);
    assertThat(story.job("dishwasher").reason())
        .asString()
        .isEqualTo("starts 05:00, 0.10 EUR instead of 0.60 at 13:12");
  }

  @Test
  void when_the_feed_dies_the_car_is_still_ready_and_there_is_a_warning() {
    story
        .home("car: {device: virtual}")
        .price("00:00", "+1 00:00", 0.3)
        .price("02:00", "05:00", 0.1)
        .startAt("12:00");

    story
        .inbox()
        .feeds(
            List.of(
                new FeedStatus(
                    "aWATTar", FeedStatus.Kind.PRICES, null, "it answered with HTTP 503")));
    story.runUntil("+1 07:00");

    assertThat(story.job("car").job().state()).isEqualTo(JobState.DONE);
    assertThat(story.job("car").booking().kwh()).isCloseTo(15, within(0.002));
    assertThat(story.job("car").booking().estimated()).isTrue();
    assertThat(story.snapshot().warnings())
        .map(Message::toString)
        .singleElement()
        .asString()
        .contains("HTTP 503", "estimates");
  }

  @Test
  void with_no_prices_at_all_jobs_run_as_usual() {
    story.home(DISHWASHER).startAt("12:00").runUntil("21:00");

    assertThat(story.switchings("dishwasher")).containsExactly("19:00 on", "20:00 off");
    assertThat(story.snapshot().warnings())
        .map(Message::toString)
        .singleElement()
        .asString()
        .contains("no price");
  }

  @Test
  void known_prices_outlive_a_restart_and_a_reply_with_only_future_ones() {
    story
        .home(DISHWASHER)
        .price("00:00", "+2 00:00", 0.3)
        .price("19:00", "20:00", 0.5)
        .startAt("12:00")
        .runUntil("20:30")
        .kill();

    story.price("+1 02:00", "+1 03:00", 0.1).startAt("20:31");

    assertThat(
            story.snapshot().prices().stream()
                .filter(price -> price.start().equals(story.at("19:00"))))
        .extracting(Price::perKwh, Price::estimated)
        .containsExactly(tuple(0.5, false));
    assertThat(story.job("dishwasher").booking().money().usual()).isEqualTo(1.0);
  }

  @Test
  void a_real_time_spike_replaces_the_hours_price_and_moves_the_pump() {
    story
        .home("pool pump: {device: virtual, runtime: 2h, min_on: 0, min_off: 0}")
        .price("00:00", "+2 00:00", 0.05)
        .startAt("07:00")
        .runUntil("08:10");

    story
        .prices(List.of(new PricePoint(story.at("08:00"), story.at("09:00"), 0.9)), true)
        .price("00:00", "+2 00:00", 0.05)
        .runUntil("22:00");

    assertThat(story.switchings("pool pump"))
        .containsExactly("08:00 on", "08:10 off", "09:00 on", "10:50 off");
  }

  @Test
  void an_hours_final_price_corrects_a_job_that_is_already_booked() {
    story.home(DISHWASHER).price("00:00", "+2 00:00", 0.05).startAt("18:00").runUntil("20:10");

    story.prices(List.of(new PricePoint(story.at("19:00"), story.at("20:00"), 0.08)), true);

    assertThat(story.snapshot().savings().paid()).isEqualTo(0.16);
    assertThat(story.startAt("20:20").snapshot().savings().paid()).isEqualTo(0.16);
  }

  @Test
  void a_flat_tariff_moves_nothing_and_saves_exactly_zero() {
    story
        .config(
            """
        zone: Europe/Vienna
        prices: {price: 23.17 ct, markup: 1.1 ct, grid_fee: 7.3 ct, vat: 19%}
        appliances:
          dishwasher: {device: virtual, usual_start: 20:10}
          washer: {device: virtual, usual_start: 10:00}
          dryer: {device: virtual, after: washer}
          pool pump: {device: virtual, runtime: 3h50, usual_start: 11:00}
          car: {device: virtual, energy: 17.3 kWh, usual_start: 21:00}
        """)
        .startAt("07:30")
        .runUntil("+3 07:30");

    assertThat(story.snapshot().savings().paid()).isGreaterThan(20);
    assertThat(story.snapshot().savings().saved()).isZero();
    assertThat(story.snapshot().jobs())
        .allSatisfy(
            report -> assertThat(report.runs().start()).contains(report.job().spec().usualStart()));
  }

  @Test
  void yesterday_keeps_the_prices_that_were_paid_when_the_tariff_changes() {
    String home =
        "zone: Europe/Vienna\nprices: {price: PRICE}\nappliances: {dishwasher: {device: virtual, power: 1 kW, duration: 2h, not_before: 23:00}}";
    story.config(home.replace("PRICE", "20 ct")).startAt("-1 22:00").runUntil("23:59:59");

    story.config(home.replace("PRICE", "50 ct")).startAt("+1 00:00").runUntil("+1 02:00");

    assertThat(story.sql("SELECT paid FROM ledger ORDER BY line"))
        .containsExactly(List.of("400000"), List.of("700000"));
  }

  @Test
  void markup_fee_and_vat_go_on_top_and_the_later_period_wins() {
    story
        .config(
            """
        zone: Europe/Vienna
        prices:
          source: awattar
          area: AT
          markup: 2 ct
          vat: 25%
          grid_fee:
            - price: 8 ct
            - {price: 4 ct, hours: 00:00-05:00}
            - {price: 12 ct, hours: 02:30-05:00, months: nov-mar}
        appliances: {}
        """)
        .price("00:00", "+1 00:00", 0.1)
        .startAt("00:00");

    Series prices = story.snapshot().timetable().problem().grid().importPrice();
    assertThat(new double[] {prices.get(9), prices.get(10), prices.get(20)})
        .containsExactly(new double[] {0.2, 0.3, 0.25}, within(1e-12));
  }
}
