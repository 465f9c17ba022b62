package energy.lull.gateway.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;

import energy.lull.gateway.text.BadInput;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.FutureTask;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Holds a parser to one rule: whatever it is given, it returns or refuses in a few plain words.
 * {@code -Dlull.fuzz=N} runs N times as many rounds.
 */
public final class Fuzz {
  private static final int FACTOR = Integer.getInteger("lull.fuzz", 1);
  private static final int DAEMONS_STACK_BYTES = 256 << 10;
  private static final int LONGEST_LINE = 2500;
  private static final Pattern NOT_PLAIN =
      Pattern.compile("Exception|\\bjava\\.|For input string|^(\\S+: )?null$");

  private Fuzz() {}

  /** Reads an input, and may assert on what comes of it. */
  @FunctionalInterface
  public interface Parser<T> {
    void read(T input) throws Exception;
  }

  public static void text(int rounds, List<String> samples, Parser<String> parser) {
    run(rounds, samples, Mangler::mangle, parser);
  }

  public static void bytes(int rounds, List<byte[]> samples, Parser<byte[]> parser) {
    run(rounds, samples, Mangler::damage, parser);
  }

  /** For a parser whose callers show the message of an {@link IllegalArgumentException}. */
  public static <T> Parser<T> refusingArguments(Parser<T> parser) {
    return input -> {
      try {
        parser.read(input);
      } catch (IllegalArgumentException e) {
        // A library's own message was not written for people.
        throw e.getStackTrace()[0].getClassName().startsWith("energy.lull.")
            ? new BadInput(e.getMessage())
            : e;
      }
    };
  }

  private static <T> void run(
      int rounds, List<T> samples, BiFunction<T, Long, T> mangler, Parser<T> parser) {
    Map<String, AssertionError> faults = new LinkedHashMap<>();
    FutureTask<Void> work =
        new FutureTask<>(
            () -> {
              // Rounds on a sample that is refused as it is would try next to nothing.
              for (T sample : samples) {
                parser.read(sample);
              }
              for (long seed = 0; seed < (long) rounds * FACTOR; seed++) {
                T input = mangler.apply(samples.get((int) (seed % samples.size())), seed);
                try {
                  parser.read(input);
                } catch (Exception | AssertionError | LinkageError | StackOverflowError e) {
                  if (!isPlainRefusal(e)) {
                    faults.putIfAbsent(
                        kindOf(e),
                        new AssertionError(
                            "seed "
                                + seed
                                + ": "
                                + kindOf(e)
                                + ", "
                                + start(e.getMessage())
                                + ", on "
                                + start(input),
                            e));
                  }
                }
              }
              return null;
            });
    Thread thread = new Thread(null, work, "fuzz", DAEMONS_STACK_BYTES);
    thread.setDaemon(true);
    thread.start();
    assertThatCode(work::get).doesNotThrowAnyException();
    assertThat(faults.values()).isEmpty();
  }

  private static boolean isPlainRefusal(Throwable thrown) {
    return thrown instanceof BadInput
        && !thrown.getMessage().isBlank()
        && !NOT_PLAIN.matcher(thrown.getMessage()).find()
        && thrown.getMessage().lines().allMatch(line -> line.length() <= LONGEST_LINE);
  }

  /** Each kind of fault is reported once, so that one run shows them all. */
  private static String kindOf(Throwable thrown) {
    return thrown.getClass().getSimpleName()
        + " at "
        + Stream.of(thrown.getStackTrace())
            .filter(frame -> frame.getClassName().startsWith("energy.lull."))
            .findFirst()
            .map(frame -> frame.getFileName() + ":" + frame.getLineNumber())
            .orElse("a library");
  }

  private static String start(Object any) {
    String text = String.valueOf(any).replace("\n", "\\n");
    return text.substring(0, Math.min(text.length(), 600));
  }
}
