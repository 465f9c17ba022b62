package energy.lull.gateway.integration.notify;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lull.gateway.testing.ReplayServer;
import energy.lull.gateway.testing.Story;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class AlerterTest {
  @RegisterExtension final Story story = new Story();
  @AutoClose private ReplayServer ntfy;
  private Alerter alerter = new Alerter();

  private void lookUntil(String time) {
    while (story.simulation().instant().isBefore(story.at(time))) {
      story.simulation().tickAt(story.simulation().instant().plusSeconds(30));
      alerter.look(
          new Webhook(ntfy.url() + "/home", "tk_abc"),
          story.snapshot(),
          story.simulation().instant());
    }
  }

  @Test
  void each_alert_is_sent_once_and_one_that_fails_again() throws IOException {
    ntfy = new ReplayServer();
    story
        .home(
            "'Spül<script>': {type: dishwasher, device: virtual, offers: ask}\ncar: {device: virtual, schedule: on request}")
        .price("00:00", "+2 00:00", 0.3)
        .startAt("12:00");
    story.offer("a", "Spül<script>", "21:00", 0.01);
    lookUntil("12:01");
    assertThat(alerter.fault()).get().asString().contains("503").doesNotContain("/home");

    ntfy.answer("/home", "{}");
    lookUntil("12:10");
    assertThat(ntfy.lastBody).startsWith("Spül<script> at Wed 21:00 waits");
    story.ask("car", "12:20");
    lookUntil("12:15");
    assertThat(ntfy.lastBody).startsWith("car gets").contains("late");
    story.plug("Spül<script>").setReachable(false);
    lookUntil("13:00");

    assertThat(ntfy.lastBody).contains("does not answer");
    assertThat(ntfy.requests).hasSize(4);
    assertThat(ntfy.lastAuthorization).isEqualTo("Bearer tk_abc");
  }

  @Test
  void many_offers_for_a_job_make_one_alert_which_a_restart_does_not_repeat(@TempDir Path folder)
      throws IOException {
    ntfy = new ReplayServer();
    ntfy.answer("/home", "{}");
    story
        .home("dishwasher: {device: virtual, offers: ask}")
        .price("00:00", "+2 00:00", 0.3)
        .startAt("12:00");
    alerter.rememberIn(folder.resolve("sent"), story.at("12:00"));
    story.offer("a", "dishwasher", "21:00", 0.02);
    story.offer("b", "dishwasher", "22:00", 0.01);
    lookUntil("12:01");

    alerter = new Alerter();
    alerter.rememberIn(folder.resolve("sent"), story.at("12:01"));
    lookUntil("12:05");

    assertThat(ntfy.requests).hasSize(1);
    assertThat(ntfy.lastBody).startsWith("dishwasher at Wed 22:00");
  }
}
