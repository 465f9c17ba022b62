package energy.lull.gateway.control.planning;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lull.drivers.virtual.VirtualPlug;
import energy.lull.gateway.config.Config;
import energy.lull.gateway.control.Controller;
import energy.lull.gateway.control.port.Command;
import energy.lull.gateway.control.port.Inbox;
import energy.lull.gateway.device.DeviceBank;
import energy.lull.gateway.model.tariff.MarketPrice;
import energy.lull.gateway.persistence.SqliteJournal;
import energy.lull.gateway.rules.schedule.JobRequest;
import energy.lull.gateway.text.Message;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

/** The real loop, in which each plan causes news that calls for the next. */
class PlanPaceTest {
  private static final Instant NOON = Instant.parse("2026-01-14T12:00:00Z");
  private static final int GIVE_UP = 5 * PlanPace.MAX_IN_A_ROW;

  private final Config config =
      Config.parse(
          "zone: UTC\nprices: {source: push}\nappliances: {dishwasher: {device: virtual, schedule: on request}}",
          Path.of("home.yaml"));
  private final Inbox inbox = new Inbox();
  @AutoClose private final SqliteJournal journal = SqliteJournal.inMemory();
  private final Controller controller =
      new Controller(
          config.home(),
          config.tariff(),
          journal,
          DeviceBank.inline(
              config.home(), name -> new VirtualPlug(false), InstantSource.system(), inbox),
          inbox,
          this::plan);
  private boolean circling = true;
  private int plans;

  private void plan(Runnable task) {
    task.run();
    if (++plans < GIVE_UP && circling) {
      inbox.prices(List.of(new MarketPrice(NOON.plusSeconds(3600), plans / 1000.0, false)));
    }
  }

  private int plansAt(int seconds) {
    int before = plans;
    do {
      controller.tick(NOON.plusSeconds(seconds));
    } while (!inbox.isEmpty());
    return plans - before;
  }

  @Test
  void a_circle_of_plans_is_slowed_and_shown() {
    assertThat(plansAt(0)).isEqualTo(PlanPace.MAX_IN_A_ROW);

    assertThat(controller.snapshot().warnings())
        .map(Message::toString)
        .anyMatch(text -> text.startsWith("Plans keep changing"));
    assertThat(controller.nextChange(NOON)).isEqualTo(NOON.plus(PlanPace.REST));
    assertThat(List.of(plansAt(29), plansAt(30), plansAt(31), plansAt(60)))
        .containsExactly(0, 1, 0, 1);
  }

  @Test
  void a_request_is_planned_and_answered_in_the_middle_of_it() {
    plansAt(0);

    CompletableFuture<String> reply =
        inbox.command(
            new Command.Ask(
                new JobRequest(
                    "dishwasher", null, NOON.plus(Duration.ofHours(8)), null, null, null)));

    assertThat(plansAt(1)).isEqualTo(PlanPace.FOR_A_REQUEST);
    assertThat(reply).isCompleted();
    assertThat(controller.snapshot().timetable().runs()).containsKey(reply.join());
  }

  @Test
  void the_plan_that_was_put_off_is_made_and_the_warning_ends_with_the_circle() {
    plansAt(0);
    circling = false;

    assertThat(List.of(plansAt(30), plansAt(60), plansAt(3600))).containsExactly(1, 0, 1);

    assertThat(controller.snapshot().warnings())
        .map(Message::toString)
        .noneMatch(text -> text.startsWith("Plans keep changing"));
  }

  @Test
  void a_clock_that_is_set_back_ends_the_rest() {
    PlanPace pace = new PlanPace();
    IntStream.range(0, PlanPace.MAX_IN_A_ROW).forEach(plan -> pace.admits(NOON));

    assertThat(pace.admits(NOON)).isFalse();
    assertThat(pace.admits(NOON.minusSeconds(3600))).isTrue();
  }
}
