package energy.lull.gateway.web.page;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lull.gateway.testing.Story;
import energy.lull.gateway.text.Language;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class PageViewTest {
  @RegisterExtension final Story story = new Story();

  private List<Notice> noticesAt(String time) {
    return new PageView(story.runUntil(time).snapshot(), story.at(time), Language.ENGLISH)
        .notices();
  }

  @Test
  void a_plug_that_was_switched_off_by_hand_is_shown_with_its_end_until_then() {
    story
        .home("pool pump: {device: virtual}")
        .price("00:00", "+2 00:00", 0.3)
        .startAt("07:00")
        .runUntil("09:00");

    story.plug("pool pump").pressButton();
    story.runUntil("09:00:10");

    assertThat(noticesAt("10:59"))
        .extracting(Notice::text)
        .containsExactly("pool pump was switched off by hand, and stays so until 11:00.");
    assertThat(noticesAt("11:15")).isEmpty();
  }
}
