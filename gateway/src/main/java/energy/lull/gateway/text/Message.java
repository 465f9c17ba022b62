package energy.lull.gateway.text;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Something that Lull says, in no language yet. A {@link Language} puts it into words at the edge.
 *
 * @param key its line in the catalogues, which is also the code by which a program knows it
 */
public record Message(String key, List<Arg> args) implements Arg {
  public Message {
    args = List.copyOf(args);
  }

  public static Message of(String key, Arg... args) {
    return new Message(key, List.of(args));
  }

  public static Message of(String key, String first, String... more) {
    return new Message(
        key, Stream.concat(Stream.of(first), Stream.of(more)).map(Arg::text).toList());
  }

  /** Text from elsewhere, such as a driver or an old record. */
  public static Message verbatim(@Nullable String text) {
    return of("format.verbatim", String.valueOf(text));
  }

  /** This clause, and another after it if there is one. */
  public Message and(@Nullable Message next) {
    return next == null ? this : of("format.clauses", this, next);
  }

  /** In English, as the API, MQTT and the log have it. */
  @Override
  public String toString() {
    return Language.ENGLISH.say(this);
  }
}
