package energy.lull.gateway.app;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lull.gateway.config.Config;
import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.model.home.Limit;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.job.JobState;
import energy.lull.gateway.persistence.SqliteJournal;
import energy.lull.gateway.rules.dr.Agreement;
import energy.lull.gateway.rules.dr.Answer;
import energy.lull.gateway.rules.dr.Offer;
import energy.lull.gateway.rules.schedule.JobReport;
import energy.lull.gateway.simulation.Simulation;
import energy.lull.gateway.simulation.VirtualGrid;
import energy.lull.gateway.text.Message;
import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class DemoTest {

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

      assertThat(demo.snapshot().commitments().limitEvents())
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
  void it_opens_on_every_example_home() {
    for (File example : new File("../config").listFiles()) {
      try (SqliteJournal journal = SqliteJournal.inMemory()) {
        Snapshot opening =
            new Demo(null, Instant.parse("2026-01-13T09:00:00Z"), List.of(new VirtualGrid()))
                .start(Config.read(example.toPath()), journal)
                .snapshot();
        assertThat(opening.warnings()).map(Message::toString).as(example.getName()).isEmpty();
        assertThat(opening.timetable()).isNotNull();
      }
    }
  }
}
