package energy.lull.gateway.control;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lull.gateway.plan.RuntimeLoad;
import energy.lull.gateway.testing.Story;
import energy.lull.gateway.text.Message;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.TimeZone;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Clock changes, zones, and clocks that are wrong. */
class TimeTest {
  @RegisterExtension final Story story = new Story();

  @ParameterizedTest
  @CsvSource({"2025-03-30, 92, 0", "2024-10-27, 100, 8"})
  void a_day_on_which_the_clocks_change_keeps_all_its_quarter_hours(
      String date, int quarters, int inSecondHour) {
    story
        .config(
            """
        zone: Europe/Berlin
        prices: {price: [{price: 30 ct}, {price: 10 ct, hours: 02:00-03:00}]}
        appliances:
          pool pump: {device: virtual, runtime: 2h, not_before: 00:00, done_by: 24:00}
        """)
        .on(date)
        .startAt("00:00");

    RuntimeLoad today = (RuntimeLoad) story.snapshot().timetable().problem().loads().get(0);
    assertThat(today.window().until()).isEqualTo(quarters);
    assertThat(
            story.snapshot().timetable().problem().grid().importPrice().stream()
                .limit(quarters)
                .filter(price -> price == 0.1))
        .hasSize(inSecondHour);
    story.runUntil("+1 00:00");
    assertThat(story.job("pool pump").booking().money().paid())
        .isEqualTo(inSecondHour == 0 ? 0.66 : 0.22);
  }

  @Test
  void the_plan_is_the_same_in_any_host_zone_and_locale() {
    TimeZone zone = TimeZone.getDefault();
    Locale locale = Locale.getDefault();
    try {
      for (String host :
          List.of("UTC en-US", "America/Los_Angeles de-DE", "Asia/Kathmandu ar-EG")) {
        TimeZone.setDefault(TimeZone.getTimeZone(host.substring(0, host.indexOf(' '))));
        Locale.setDefault(Locale.forLanguageTag(host.substring(host.indexOf(' ') + 1)));
        story
            .config(
                """
            zone: Australia/Sydney
            prices: {price: [{price: 0.45 AUD/kWh}, {price: 20 ct, hours: 01:00-06:00, days: THU}]}
            appliances:
              DISHWASHER: {device: virtual, power: 1 kW, duration: 1h}
            """)
            .startAt("16:00");

        assertThat(story.job("DISHWASHER").reason())
            .asString()
            .isEqualTo("starts 01:00, 0.20 AUD instead of 0.45 at 19:00");
        assertThat(story.job("DISHWASHER").runs().start())
            .contains(Instant.parse("2026-01-14T14:00:00Z"));
      }
    } finally {
      TimeZone.setDefault(zone);
      Locale.setDefault(locale);
    }
  }

  @Test
  void booting_with_last_weeks_time_means_safe_states_until_the_clock_is_set() {
    story
        .home(
            """
        dishwasher: {device: virtual, safe_state: off}
        pool pump: {device: virtual}
        """)
        .price("00:00", "+3 00:00", 0.3)
        .startAt("18:00")
        .runUntil("22:00");

    story.startAt("-7 19:00").leapTo("-7 19:01");
    assertThat(story.plug("dishwasher").isLit()).isFalse();
    assertThat(story.plug("pool pump").isLit()).isTrue();
    assertThat(story.snapshot().warnings())
        .map(Message::toString)
        .singleElement()
        .asString()
        .contains("clock");

    story.leapTo("22:05").runUntil("+1 07:30");
    assertThat(story.snapshot().warnings()).isEmpty();
    assertThat(story.plug("pool pump").isLit()).isFalse();
    assertThat(story.switchings("dishwasher")).containsExactly("19:00 on", "20:45 off");
  }

  @Test
  void a_leap_forward_starts_nothing_from_the_old_plan() {
    story
        .home("dishwasher: {device: virtual}")
        .price("00:00", "+3 00:00", 0.3)
        .startAt("18:00")
        .price("23:00", "+1 01:00", 0.299);

    story.leapTo("20:00").runUntil("+1 07:00");

    assertThat(story.job("dishwasher").runs().duration()).isEqualTo(Duration.ofMinutes(105));
    assertThat(story.switchings("dishwasher")).hasSize(2);
  }

  @Test
  void a_window_that_opens_in_the_skipped_hour_opens_when_that_ends() {
    story
        .config(
            "zone: Europe/Berlin\nprices: {price: 30 ct}\nappliances: {washer: {device: virtual, duration: 1h, not_before: 02:15, done_by: 04:00}}")
        .on("2025-03-30")
        .startAt("00:00")
        .runUntil("05:00");

    assertThat(story.switchings("washer")).containsExactly("03:00 on", "04:00 off");
    assertThat(story.job("washer").warning()).isNull();
  }
}
