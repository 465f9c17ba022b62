package energy.lull.gateway.model.time;

import energy.lull.gateway.text.Arg;
import energy.lull.gateway.text.Formats;
import energy.lull.gateway.text.Message;
import java.time.Duration;
import java.time.Instant;

/** A span of time that includes its beginning and not its end. */
public record Window(Instant notBefore, Instant doneBy) {
  public Duration duration() {
    return Duration.between(notBefore, doneBy);
  }

  public boolean contains(Instant time) {
    return !time.isBefore(notBefore) && time.isBefore(doneBy);
  }

  public boolean overlaps(Window other) {
    return notBefore.isBefore(other.doneBy) && other.notBefore.isBefore(doneBy);
  }

  public boolean holds(Window other) {
    return !other.notBefore.isBefore(notBefore) && !other.doneBy.isAfter(doneBy);
  }

  /** Such as "Wed 19:00 to Thu 07:00". */
  public Message in(Formats formats) {
    return Message.of(
        "format.span", Arg.dayAndTime(notBefore, formats), Arg.dayAndTime(doneBy, formats));
  }
}
