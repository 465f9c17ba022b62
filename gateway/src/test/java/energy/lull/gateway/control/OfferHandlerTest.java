package energy.lull.gateway.control;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lull.gateway.control.port.Journal;
import energy.lull.gateway.rules.dr.Answer;
import energy.lull.gateway.rules.dr.Answer.Status;
import energy.lull.gateway.rules.dr.Offer;
import energy.lull.gateway.rules.metering.Savings;
import energy.lull.gateway.testing.Story;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OfferHandlerTest {
  @RegisterExtension final Story story = new Story();

  /** Usual at 19:00 for 0.80; the home's own plan is 02:00 for 0.40. */
  private void dishwasher(String settings) {
    story.home("dishwasher: {device: virtual, power: 2 kW, duration: 1h" + settings + "}");
    story.price("00:00", "+2 00:00", 0.4).price("+1 02:00", "+1 03:00", 0.2).startAt("16:00");
  }

  private Status statusOf(String id) {
    return story.snapshot().offers().stream()
        .filter(each -> each.offer().id().equals(id))
        .findFirst()
        .orElseThrow()
        .answer()
        .status();
  }

  @Test
  void an_accepted_offer_fixes_the_start_and_is_booked_at_its_price() {
    dishwasher("");

    Answer answer = story.offer("a", "dishwasher", "22:07", 0.1);
    assertThat(answer.status()).isEqualTo(Status.ACCEPTED);
    assertThat(answer.reason())
        .hasToString("costs 0.20 EUR instead of the usual 0.80; beats the home's own plan at 0.40");
    story.price("+1 04:00", "+1 05:00", -1).startAt("17:00").runUntil("+1 08:00");

    assertThat(story.switchings("dishwasher")).containsExactly("22:07 on", "23:07 off");
    assertThat(story.snapshot().savings()).isEqualTo(Savings.of(0.2, 0.8));
    assertThat(statusOf("a")).isEqualTo(Status.ACCEPTED);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "''                         | 18:45    | 0.01 | outside the window",
        "''                         | +1 06:15 | 0.01 | outside the window",
        "''                         | 22:00    | 0.31 | only for a saving of at least 25%",
        "', alpha: 0.2'             | 22:00    | 0.09 | only for a saving of at least 80%",
        "''                         | 22:00    | 0.3  | does not beat the home's own plan at 0.40",
        "''                         | 22:00    | 0.2  | does not beat the home's own plan at 0.40",
        "', offers: never'          | 22:00    | 0.01 | takes no offers",
        "', quiet_hours: 22:30-0:00' | 22:00   | 0.01 | quiet hours"
      })
  void a_veto_gives_its_reason_and_leaves_the_plan_alone(
      String settings, String start, double price, String reason) {
    dishwasher(settings);

    Answer answer = story.offer("a", "dishwasher", start, price);

    assertThat(answer.accepted()).isFalse();
    assertThat(answer.reason()).asString().contains(reason);
    assertThat(story.stretches("dishwasher")).containsExactly("02:00-03:00");
  }

  @Test
  void offers_for_the_past_for_a_running_job_and_for_no_job_are_vetoed() {
    dishwasher("");

    assertThat(story.runUntil("21:00").offer("a", "dishwasher", "20:00", 0).reason())
        .asString()
        .contains("has passed");
    assertThat(story.runUntil("+1 02:10").offer("b", "dishwasher", "+1 04:00", 0).reason())
        .asString()
        .contains("already started");
    assertThat(
            story
                .reply(story.inbox().offer(new Offer("c", "toaster", story.at("+1 04:00"), 0)))
                .reason())
        .asString()
        .contains("no open job");
  }

  @Test
  void only_a_cheaper_offer_replaces_an_accepted_one() {
    dishwasher("");
    story.offer("first", "dishwasher", "22:00", 0.1);

    assertThat(story.offer("dearer", "dishwasher", "23:00", 0.15).reason())
        .asString()
        .contains("does not beat the accepted offer");
    assertThat(story.offer("cheaper", "dishwasher", "20:00", -0.05).accepted()).isTrue();

    assertThat(statusOf("first")).isEqualTo(Status.REPLACED);
    assertThat(story.runUntil("+1 08:00").switchings("dishwasher"))
        .containsExactly("20:00 on", "21:00 off");
    assertThat(story.snapshot().savings().paid()).isEqualTo(-0.1);
  }

  @Test
  void a_repeated_id_gets_the_same_answer_also_after_a_restart_and_many_other_offers() {
    dishwasher("");
    Answer no = story.offer("no", "dishwasher", "22:00", 0.9);
    Answer yes = story.offer("yes", "dishwasher", "22:00", 0.1);
    IntStream.range(0, Journal.RECENT + 5)
        .forEach(i -> story.offer("noise" + i, "dishwasher", "22:00", 0.9));

    story.startAt("17:00");

    assertThat(story.offer("yes", "dishwasher", "22:00", 0.1)).isEqualTo(yes);
    assertThat(story.offer("no", "dishwasher", "23:00", -1)).isEqualTo(no);
    assertThat(story.stretches("dishwasher")).containsExactly("22:00-23:00");
  }

  @Test
  void with_a_negative_usual_cost_an_offer_must_pay_more_still() {
    story
        .home("dishwasher: {device: virtual, power: 1 kW, duration: 1h}")
        .price("00:00", "+2 00:00", -0.2)
        .startAt("16:00");

    assertThat(story.offer("worse", "dishwasher", "22:00", -0.16).reason())
        .asString()
        .contains("at least 25%");
    assertThat(story.offer("too little", "dishwasher", "22:00", -0.24).reason())
        .asString()
        .contains("at least 25%");
    assertThat(story.offer("enough", "dishwasher", "22:00", -0.25).accepted()).isTrue();
  }

  @Test
  void an_incentive_price_replaces_the_energy_price_while_fees_and_vat_remain() {
    story
        .config(
            """
        zone: Europe/Vienna
        prices: {price: 30 ct, markup: 2 ct, grid_fee: 10 ct, vat: 20%}
        appliances: {dishwasher: {device: virtual, power: 1 kW, duration: 1h}}
        """)
        .startAt("16:00");

    story.offer("a", "dishwasher", "22:00", 0.05);

    assertThat(story.job("dishwasher").booking().money()).isEqualTo(Savings.of(0.18, 0.504));
  }

  @Test
  void a_household_that_wants_to_be_asked_has_the_last_word() {
    dishwasher(", offers: ask me");

    assertThat(story.offer("bad", "dishwasher", "22:00", 0.9).status()).isEqualTo(Status.VETOED);
    for (String id : List.of("unanswered", "refused", "taken")) {
      assertThat(
              story
                  .offer(id, "dishwasher", id.equals("unanswered") ? "19:00" : "22:00", 0.1)
                  .status())
          .isEqualTo(Status.WAITING);
    }
    assertThat(story.stretches("dishwasher")).containsExactly("02:00-03:00");

    story.startAt("16:30").runUntil("19:30");
    assertThat(statusOf("unanswered")).isEqualTo(Status.VETOED);
    assertThat(story.reply(story.inbox().decide("refused", false)).accepted()).isFalse();
    assertThat(story.reply(story.inbox().decide("taken", true)).accepted()).isTrue();
    assertThat(story.stretches("dishwasher")).containsExactly("22:00-23:00");
  }

  @Test
  void what_an_offer_does_to_the_dryer_counts() {
    story.home(
        """
        washer: {device: virtual, power: 1 kW, duration: 1h}
        dryer: {device: virtual, power: 3 kW, duration: 1h, after: washer}
        """);
    story.price("00:00", "+2 00:00", 0.4).price("11:00", "13:00", 0.1).startAt("07:00");

    assertThat(story.offer("a", "washer", "19:00", -9).reason())
        .asString()
        .isEqualTo("dryer could no longer run as it must");
    assertThat(story.offer("b", "washer", "15:00", 0).reason())
        .asString()
        .contains("adds 0.90 to other jobs");
    assertThat(story.offer("c", "dryer", "08:30", -9).reason()).asString().contains("not free");
    assertThat(story.offer("d", "dryer", "09:00", -0.2).accepted()).isTrue();
    assertThat(story.runUntil("12:00").switchings("washer"))
        .containsExactly("08:00 on", "09:00 off");
    assertThat(story.switchings("dryer")).containsExactly("09:00 on", "10:00 off");
  }

  @Test
  void a_car_on_an_offer_charges_at_full_power_from_its_start() {
    story
        .home("car: {device: virtual, energy: 12.1 kWh}")
        .price("00:00", "+2 00:00", 0.4)
        .startAt("16:00");

    story.offer("a", "car", "23:00", 0.1);

    assertThat(story.runUntil("+1 08:00").switchings("car"))
        .containsExactly("23:00 on", "00:06 off");
    assertThat(story.snapshot().savings().paid()).isEqualTo(1.21);
  }

  @Test
  void an_offer_missed_in_a_downtime_is_undelivered_and_the_job_runs_at_the_normal_price() {
    dishwasher("");
    story.offer("a", "dishwasher", "22:00", 0.1);

    story.startAt("23:30").runUntil("+1 08:00");

    assertThat(statusOf("a")).isEqualTo(Status.UNDELIVERED);
    assertThat(story.snapshot().savings().paid()).isEqualTo(0.4);
  }

  @Test
  void an_offer_whose_device_answers_too_late_is_undelivered() {
    dishwasher("");
    story.offer("a", "dishwasher", "22:00", 0.1);
    story.plug("dishwasher").setReachable(false);

    story.runUntil("22:07").plug("dishwasher").setReachable(true);
    story.runUntil("22:08").runUntil("+1 00:00");

    assertThat(statusOf("a")).isEqualTo(Status.UNDELIVERED);
    assertThat(story.snapshot().savings().paid()).isEqualTo(0.8);
  }
}
