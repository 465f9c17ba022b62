package energy.lull.gateway.control.port;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lull.gateway.model.job.JobState;
import energy.lull.gateway.rules.dr.Offer;
import energy.lull.gateway.testing.Story;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class TicketTest {
  @RegisterExtension final Story story = new Story();

  @Test
  void a_request_that_its_sender_has_given_up_on_has_no_effect() {
    story.home("dishwasher: {device: virtual}").price("00:00", "+2 00:00", 0.4).startAt("12:00");
    String id = story.job("dishwasher").job().id();

    assertThat(story.inbox().offer(new Offer("a", id, story.at("21:00"), 0.01)).withdraw())
        .isTrue();
    assertThat(story.inbox().command(new Command.Skip(id)).withdraw()).isTrue();
    story.runUntil("12:01");

    assertThat(story.job("dishwasher").job().state()).isEqualTo(JobState.PLANNED);
    assertThat(story.snapshot().offers()).isEmpty();
  }

  @Test
  void one_that_has_been_taken_cannot_be_withdrawn() {
    story.home("dishwasher: {device: virtual}").startAt("12:00");
    Ticket<String> skip =
        story.inbox().command(new Command.Skip(story.job("dishwasher").job().id()));
    story.runUntil("12:01");

    assertThat(skip.withdraw()).isFalse();
    assertThat(skip).isCompletedWithValue("dishwasher-2026-01-14");
  }
}
