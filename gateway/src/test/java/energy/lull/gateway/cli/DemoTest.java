package energy.lull.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lull.gateway.config.Config;
import energy.lull.gateway.control.Snapshot;
import energy.lull.gateway.home.Home;
import energy.lull.gateway.home.Job;
import energy.lull.gateway.home.JobState;
import energy.lull.gateway.home.Limit;
import energy.lull.gateway.home.Thermal;
import energy.lull.gateway.home.Window;
import energy.lull.gateway.market.PriceFile;
import energy.lull.gateway.offer.Answer;
import energy.lull.gateway.offer.Offer;
import energy.lull.gateway.price.PriceSeries;
import energy.lull.gateway.response.Agreement;
import energy.lull.gateway.schedule.JobReport;
import energy.lull.gateway.simulation.MadeUpPrices;
import energy.lull.gateway.simulation.Simulation;
import energy.lull.gateway.simulation.VirtualGrid;
import energy.lull.gateway.store.SqliteJournal;
import energy.lull.gateway.table.Hints;
import energy.lull.gateway.testing.ReferenceData;
import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoTest {
  @TempDir Path folder;
  private final Config family = Config.parse(Demo.familyText(), Path.of("family.yaml"));

  @Test
  void it_opens_with_savings_and_a_waiting_cycle_that_takes_a_good_offer() {
    for (int day = 0; day < 7; day += 3) {
      try (SqliteJournal journal = SqliteJournal.inMemory()) {
        Simulation demo =
            new Demo(
                    null,
                    Instant.parse("2026-03-26T09:00:00Z").plus(Duration.ofDays(day)),
                    List.of(new VirtualGrid()))
                .start(family, journal);
        Job job =
            demo.snapshot().jobs().stream()
                .map(JobReport::job)
                .filter(
                    each ->
                        each.state() == JobState.PLANNED && each.appliance().equals("Dishwasher"))
                .findFirst()
                .orElseThrow();

        CompletableFuture<Answer> answer =
            demo.inbox().offer(new Offer("try", job.id(), job.window().notBefore(), -0.2));
        demo.runUntil(demo.instant());

        assertThat(answer.join().accepted()).isTrue();
        assertThat(demo.snapshot().savings().saved()).isPositive();
      }
    }
  }

  @Test
  void every_programme_comes_up_within_a_few_days_and_no_job_is_late_for_it() {
    try (SqliteJournal journal = SqliteJournal.inMemory()) {
      Simulation demo =
          new Demo(null, Instant.parse("2026-01-13T09:00:00Z"), List.of(new VirtualGrid()))
              .start(family, journal);
      assertThat(demo.snapshot().commitments().agreements())
          .extracting(Agreement::status)
          .containsExactly(
              Agreement.Status.SIGNED, Agreement.Status.WAITING, Agreement.Status.DECLINED);

      demo.runUntil(demo.instant().plus(Duration.ofDays(3)));

      assertThat(demo.snapshot().commitments().episodes())
          .extracting(each -> each.limit().source())
          .contains(
              Limit.Source.CONTRACT,
              Limit.Source.AGGREGATOR,
              Limit.Source.GRID_OPERATOR,
              Limit.Source.OPENADR_CAPACITY);
      assertThat(demo.snapshot().commitments().rewards().saved()).isPositive();
      assertThat(demo.snapshot().jobs()).extracting(JobReport::warning).containsOnlyNulls();
    }
  }

  @Test
  void a_week_of_made_up_prices_adds_up() {
    Window week =
        new Window(Instant.parse("2026-03-24T23:00:00Z"), Instant.parse("2026-04-04T00:00:00Z"));
    audit(
        new PriceSeries(
            "made up", new MadeUpPrices(ZoneId.of("Europe/Vienna")).within(week), null, null),
        7);
  }

  @Test
  @Tag("slow")
  void a_month_of_real_prices_adds_up() {
    audit(
        PriceFile.read(
            ReferenceData.file("data/series/price_at_2025-10_2026-08_15min.csv"), Hints.NONE),
        31);
  }

  private void audit(PriceSeries prices, int days) {
    Path database = folder.resolve("lull.db");
    Home home = family.home();
    Map<String, DoubleSummaryStatistics> levels = new HashMap<>();
    try (SqliteJournal journal = SqliteJournal.open(database, false)) {
      Simulation demo = new Demo(prices, Instant.EPOCH, List.of()).start(family, journal);
      demo.add(
          (now, seen, inbox) -> {
            assertThat(seen.warnings()).as("at %s", now).isEmpty();
            assertThat(seen.timetable().keepsLimits())
                .as("the plan of %s keeps the fuse", now)
                .isTrue();
            seen.stores()
                .forEach(
                    store ->
                        levels
                            .computeIfAbsent(
                                store.equipment().name(), name -> new DoubleSummaryStatistics())
                            .accept(store.level()));
          });
      // By 23:00 every finished job's usual run is over too, and so rests on no forecast.
      demo.runUntil(demo.instant().plus(Duration.ofDays(days)).plus(Duration.ofHours(9)));

      Snapshot end = demo.snapshot();

      assertThat(end.jobs().stream().filter(report -> !report.job().state().isOpen()))
          .hasSizeGreaterThan(4 * days - 3)
          .allSatisfy(
              report -> {
                assertThat(report.job().state()).isEqualTo(JobState.DONE);
                assertThat(report.runs().start().orElseThrow())
                    .isAfterOrEqualTo(report.job().window().notBefore());
                assertThat(report.runs().end().orElseThrow())
                    .isBeforeOrEqualTo(report.job().window().doneBy());
              });
      for (Thermal thermal : home.all(Thermal.class)) {
        assertThat(
                List.of(levels.get(thermal.name()).getMin(), levels.get(thermal.name()).getMax()))
            .allSatisfy(celsius -> assertThat(celsius).isBetween(thermal.minC(), thermal.maxC()));
      }
      assertThat(end.offers())
          .extracting(offer -> offer.answer().status())
          .contains(Answer.Status.ACCEPTED, Answer.Status.VETOED);
      Audit audit = new Audit(database, prices, home, demo.instant());
      assertThat(end.jobShares().saved())
          .isPositive()
          .isCloseTo(audit.savedByJobs(), within(0.005));
      assertThat(end.rest().paid() + audit.jobsAtTheTariff())
          .isCloseTo(audit.meterBill(), within(0.005));
      assertThat(end.savings().saved()).isPositive();
    }
  }

  @Test
  void it_opens_on_every_example_home() {
    for (File example : new File("../config").listFiles()) {
      try (SqliteJournal journal = SqliteJournal.inMemory()) {
        Snapshot opening =
            new Demo(null, Instant.parse("2026-01-13T09:00:00Z"), List.of(new VirtualGrid()))
                .start(Config.read(example.toPath()), journal)
                .snapshot();
        assertThat(opening.warnings()).as(example.getName()).isEmpty();
        assertThat(opening.timetable()).isNotNull();
      }
    }
  }
}
