package energy.lull.gateway.control;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lull.drivers.Power;
import energy.lull.drivers.Quantity;
import energy.lull.gateway.control.port.Command;
import energy.lull.gateway.rules.dr.Answer;
import energy.lull.gateway.testing.Story;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a person presses does what it says, and no more. */
class ButtonsTest {
  private static final String LAUNDRY =
      "washer: {device: virtual, not_before: 19:00, done_by: 07:00}\ndryer: {device: virtual, after: washer}";

  @RegisterExtension final Story story = new Story();

  private void home(String appliances) {
    story
        .home(appliances)
        .price("00:00", "+5 00:00", 0.4)
        .price("+1 02:00", "+1 06:00", 0.1)
        .startAt("12:00");
  }

  private List<String> jobs() {
    return story.snapshot().jobs().stream()
        .map(report -> report.job().id() + " " + report.job().state().word())
        .toList();
  }

  @ParameterizedTest
  @ValueSource(strings = {"pool pump", "car"})
  void skip_ends_a_run_now(String name) {
    home(name + ": {device: virtual, not_before: 19:00, done_by: 07:00}");
    String id = story.command(new Command.RunNow(story.job(name).job().id()));
    story.runUntil("12:05");

    story.command(new Command.Skip(id));
    story.runUntil("15:00");

    assertThat(story.switchings(name)).containsExactly("12:00 on", "12:05 off");
  }

  @Test
  void a_car_that_drives_off_ends_its_run_now() {
    home("car: {device: virtual, sensor: {driver: gpio, pin: 23, use: contact}}");
    story.measure("car", Quantity.CONTACT, 1).runUntil("12:01");
    story.command(new Command.RunAppliance("car"));

    story
        .measure("car", Quantity.CONTACT, 0)
        .runUntil("12:06")
        .measure("car", Quantity.CONTACT, 0)
        .runUntil("12:15");

    assertThat(story.plug("car").isLit()).isFalse();
    assertThat(story.snapshot().devices().get(0).override()).isNull();
  }

  @Test
  void a_request_that_is_sent_twice_counts_once() {
    home(
        "dishwasher: {device: virtual, schedule: on request}\ncar: {device: virtual, schedule: on request}");
    Command limit = new Command.SetLimit(Power.ofKw(20), Duration.ofHours(1));
    List<String> first =
        List.of(
            story.ask("car", "+1 07:00"),
            story.command(new Command.RunAppliance("Dishwasher")),
            story.command(limit));
    story.leapTo("12:00:02");

    assertThat(
            List.of(
                story.ask("car", "+1 07:00"),
                story.command(new Command.RunAppliance("Dishwasher")),
                story.command(limit)))
        .isEqualTo(first);
    assertThat(jobs()).hasSize(2);
  }

  @Test
  void a_deadline_days_later_costs_no_more_beside_a_tank() {
    story
        .home(LAUNDRY + "\nhot water: {device: virtual}")
        .inVirtualHouse()
        .price("00:00", "+5 00:00", 0.4)
        .price("+1 02:00", "+1 06:00", 0.1)
        .startAt("12:00");
    double extra =
        story
            .reply(
                story
                    .inbox()
                    .quote(
                        new Command.ReadyBy(story.job("dryer").job().id(), story.at("+4 07:00"))))
            .extraForHome();
    double earlier =
        story
            .reply(
                story
                    .inbox()
                    .quote(new Command.ReadyBy(story.job("dryer").job().id(), story.at("23:00"))))
            .extraForHome();

    assertThat(extra).isBetween(-0.3, 0.0);
    assertThat(earlier).isPositive();
  }

  @Test
  void the_dryer_is_skipped_with_its_washer_and_only_today() {
    home(LAUNDRY);
    story.runUntil("20:00").command(new Command.Skip("washer-2026-01-14"));

    assertThat(jobs())
        .containsExactlyInAnyOrder(
            "washer-2026-01-14 skipped",
            "dryer-2026-01-14 skipped",
            "washer-2026-01-15 planned",
            "dryer-2026-01-15 planned");
  }

  @Test
  void jobs_with_a_deadline_or_an_offer_of_their_own_go_with_the_others_and_come_back() {
    home(LAUNDRY + "\ndishwasher: {device: virtual}");
    List<String> before = jobs();
    story.command(new Command.ReadyBy("washer-2026-01-14", story.at("+1 05:00")));
    assertThat(story.offer("a", "dishwasher", "21:00", 0.01).accepted()).isTrue();

    story.command(new Command.Away(story.at("+3 12:00")));
    assertThat(jobs()).isEmpty();
    assertThat(story.snapshot().offers().get(0).answer().status())
        .isEqualTo(Answer.Status.UNDELIVERED);

    story.command(new Command.Away(Instant.EPOCH));
    assertThat(jobs()).containsExactlyInAnyOrderElementsOf(before);
  }

  @Test
  void a_moved_deadline_after_the_return_stands_and_its_window_follows_the_return() {
    home("dishwasher: {device: virtual}");
    story.command(new Command.ReadyBy("dishwasher-2026-01-14", story.at("+1 12:00")));

    story.command(new Command.Away(story.at("+1 08:00")));
    assertThat(story.job("dishwasher").job().window())
        .isEqualTo(story.span("+1 08:00", "+1 12:00"));

    story.command(new Command.Away(Instant.EPOCH));
    assertThat(story.job("dishwasher").job().window()).isEqualTo(story.span("19:00", "+1 12:00"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void a_limit_is_not_said_to_have_switched_off_a_dead_plug(boolean knownBefore) {
    story
        .config(
            "zone: UTC\nprices: {price: 30 ct}\nappliances: {pool pump: {device: virtual, not_before: 12:00, done_by: 18:00}}")
        .startAt("12:00")
        .runUntil("12:40");
    story.plug("pool pump").setReachable(false);
    story.tickUntil(knownBefore ? "12:45" : "12:40");

    String id = story.command(new Command.SetLimit(Power.ZERO, Duration.ofHours(1)));
    story.tickUntil("12:46");

    assertThat(story.limit(id).shed()).isEmpty();
  }

  @Test
  void only_the_three_best_offers_for_a_job_wait_for_an_answer() {
    home("dishwasher: {device: virtual, offers: ask}");
    for (int number = 0; number < 40; number++) {
      story.offer("o" + number, "dishwasher", "21:00", 0.001 * ((number * 7 + 20) % 40));
    }

    assertThat(story.snapshot().offers())
        .filteredOn(each -> each.answer().status() == Answer.Status.WAITING)
        .extracting(each -> each.offer().pricePerKwh())
        .containsExactlyInAnyOrder(0.0, 0.001, 0.002);
    assertThat(story.snapshot().offers().get(0).answer().reason())
        .asString()
        .contains("3 better offers", "limit");
  }

  @Test
  void a_run_now_before_its_window_is_still_in_the_plan_after_a_restart() {
    home("pool pump: {device: virtual, runtime: 2h, not_before: 19:00, done_by: 07:00}");
    story.command(new Command.RunNow(story.job("pool pump").job().id()));

    story.runUntil("12:30").startAt("12:30");

    assertThat(story.stretches("pool pump")).containsExactly("12:00-14:00");
  }
}
