package energy.lull.aggregator.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import energy.lull.gateway.plan.Series;
import energy.lull.gateway.text.BadInput;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Currency;
import java.util.NavigableMap;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;

class RecordedMarketTest {
  private static final ZoneId CHICAGO = ZoneId.of("America/Chicago");
  private static final LocalDate JUNE_2 = LocalDate.of(2025, 6, 2);

  /** Two days in which each price is the number of its quarter hour. */
  private static RecordedMarket.Recording from(String start) {
    NavigableMap<Instant, Double> prices = new TreeMap<>();
    for (int quarter = 0; quarter < 192; quarter++) {
      prices.put(Instant.parse(start).plusSeconds(900L * quarter), (double) quarter);
    }
    return new RecordedMarket.Recording("june.csv", prices);
  }

  private static Market market() {
    return new RecordedMarket(
        from("2025-06-02T00:00:00Z"),
        from("2025-06-01T23:00:00Z"),
        JUNE_2,
        CHICAGO,
        Currency.getInstance("USD"));
  }

  @Test
  void a_day_starts_at_local_midnight_in_each_file() {
    MarketDay day = market().day(0);

    assertThat(day.forecast()).isEqualTo(Series.of(96, slot -> 20 + slot));
    assertThat(day.actual()).isEqualTo(Series.of(96, slot -> 24 + slot));
  }

  @Test
  void the_first_whole_day_skips_one_that_has_begun() {
    assertThat(from("2025-06-02T05:00:00Z").firstWholeDay(CHICAGO)).isEqualTo(JUNE_2);
    assertThat(from("2025-06-02T05:15:00Z").firstWholeDay(CHICAGO)).isEqualTo(JUNE_2.plusDays(1));
  }

  @Test
  void a_day_that_the_file_cuts_short_is_refused_with_what_it_holds() {
    assertThatThrownBy(() -> market().day(1))
        .isInstanceOf(BadInput.class)
        .hasMessageContainingAll("june.csv", "no price for 2025-06-03T19:00", "2025-06-01T19:00");
  }
}
