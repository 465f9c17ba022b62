package energy.lull.gateway.persistence;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lull.drivers.Power;
import energy.lull.gateway.control.port.Command;
import energy.lull.gateway.control.port.Journal;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.rules.dr.LimitEvent;
import energy.lull.gateway.testing.Story;
import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class RetentionTest {
  private static final String METERED_HOME =
      """
      zone: Europe/Vienna
      prices: {source: awattar, area: AT}
      meter: virtual
      appliances:
        dishwasher: {device: virtual}
      """;

  @RegisterExtension final Story story = new Story();

  /** Two days with jobs, an offer and a limit, and then so many more days on record. */
  private void liveThenAge(int days) {
    story.config(METERED_HOME).inVirtualHouse();
    story.price("00:00", "+3 00:00", 0.3).price("+1 02:00", "+1 05:00", 0.1).startAt("18:00");
    assertThat(story.offer("early", "dishwasher", "22:00", -0.1).accepted()).isTrue();
    story.command(new Command.SetLimit(Power.ofKw(5), Duration.ofHours(5)));
    story.runUntil("+2 12:00").kill();
    story.sql(
        """
        WITH RECURSIVE later (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM later WHERE n < 96 * DAYS)
        INSERT INTO terms SELECT strftime('%FT%TZ', 'END', (15 * n) || ' minutes'), 1, 0, 9, 0, 0, 0, 0, 0, 0
        FROM later
        """
            .replace("DAYS", Integer.toString(days))
            .replace("END", story.at("+2 12:00").toString()));
  }

  /** Enough later rows that the first ones are no longer among the recent. */
  private void crowdOut(String table, String values) {
    story.sql(
        "WITH RECURSIVE later (n) AS (SELECT 1 UNION ALL SELECT n + 1 FROM later WHERE n < 500)"
            + (" INSERT INTO " + table + " SELECT NULL, " + values + " FROM later"));
  }

  private void commitAt(String time) throws IOException {
    try (SqliteJournal journal = SqliteJournal.open(story.database(), false)) {
      journal.saveContact("any", true);
      journal.commit(story.at(time));
    }
  }

  private List<Object> books() {
    Archive archive = new Archive(story.database(), false);
    List<Window> days =
        IntStream.range(0, 3)
            .mapToObj(day -> story.span("+" + day + " 00:00", "+" + (day + 1) + " 00:00"))
            .toList();
    try (SqliteJournal journal = SqliteJournal.open(story.database(), false)) {
      Journal.Recalled recalled = journal.recall();
      assertThat(recalled.rest().paid()).isPositive();
      assertThat(recalled.savings().saved()).isPositive();
      return List.of(
          archive.periods(days),
          archive.firstBooking(),
          archive.kwhByAppliance(),
          archive.limits(story.span("00:00", "+3 00:00"), 10).stream()
              .map(LimitEvent::delivery)
              .toList(),
          recalled.savings(),
          recalled.rest(),
          recalled.commitments().rewards());
    }
  }

  private int count(String rows) {
    return Integer.parseInt(story.sql("SELECT count(*) FROM " + rows).get(0).get(0));
  }

  @Test
  void old_detail_goes_and_the_books_stay_the_same() throws IOException {
    liveThenAge(410);
    crowdOut("switchings", "'other', '2027-03-01T00:00:00Z', 0, 'plan', NULL, 0, 'off'");
    crowdOut("ledger", "n, 0, 0, 0, 0, 1, '', NULL, '2027-03-01T00:00:00Z', 'other', NULL, NULL");
    crowdOut(
        "offers",
        "n, '', '2027-03-01T00:00:00Z', 0, '2027-03-01T00:00:00Z', 'vetoed', '', '2027-03-01T00:00:00Z', NULL");
    List<String> detail =
        List.of(
            "metered",
            "market_prices",
            "terms WHERE quarter < '2026-01-17'",
            "switchings WHERE appliance = 'dishwasher'",
            "offers WHERE id = 'early'",
            "jobs WHERE state = 'done'",
            "limits WHERE baseline != '[]'");
    assertThat(detail).allMatch(rows -> count(rows) > 0);
    List<Object> before = books();

    commitAt("+412 12:00");

    assertThat(detail).allMatch(rows -> count(rows) == 0);
    assertThat(books()).isEqualTo(before);
    try (SqliteJournal journal = SqliteJournal.open(story.database(), false)) {
      assertThat(journal.hasJob("dishwasher-2026-01-14")).isTrue();
    }
  }

  @Test
  void an_edge_in_the_middle_of_a_day_counts_nothing_twice() throws IOException {
    liveThenAge(399);
    List<Object> before = books();
    int quarters = count("metered");

    commitAt("+401 12:00");

    assertThat(count("metered")).isEqualTo(96);
    assertThat(count("metered_hours")).isEqualTo((quarters - 96) / 4);
    assertThat(books()).isEqualTo(before);
  }

  @Test
  void the_last_jobs_and_offers_stay_however_old_they_are() {
    liveThenAge(410);

    story.startAt("+412 12:00").startAt("+412 12:01");

    assertThat(count("metered")).isZero();
    assertThat(story.job("dishwasher").job().id()).isEqualTo("dishwasher-2026-01-14");
    assertThat(story.snapshot().offers()).hasSize(1);
  }

  @Test
  void a_clock_that_leaps_years_ahead_thins_nothing() {
    liveThenAge(1);
    int quarters = count("metered");

    story.startAt("+3000 12:00");

    assertThat(count("metered")).isEqualTo(quarters).isPositive();
  }

  @Test
  void a_month_that_is_still_open_is_summed_anew() {
    liveThenAge(1);
    Archive archive = new Archive(story.database(), false);
    List<Window> month = List.of(story.span("00:00", "+31 00:00"));
    double paid = archive.periods(month).get(0).total().paid();

    story.startAt("+3 12:00").runUntil("+3 14:00");

    assertThat(archive.periods(month).get(0).total().paid()).isGreaterThan(paid);
  }
}
