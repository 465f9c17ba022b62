package energy.lull.aggregator.cli;

import energy.lull.gateway.cli.Commands;
import energy.lull.gateway.input.ClockWords;
import energy.lull.gateway.input.Quantities;
import energy.lull.gateway.input.Stamp;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.text.BadInput;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** When a call or a limit holds, and for whom. */
final class SpanOptions {
  private static final Duration LONGEST = Duration.ofHours(12);
  private static final Duration FURTHEST = Duration.ofDays(7);

  @Option(
      names = "--start",
      paramLabel = "TIME",
      description = "Such as 18:00 or 2026-01-14T18:00. Default: now")
  private @Nullable String start;

  @Option(
      names = "--for",
      paramLabel = "DURATION",
      required = true,
      description = "Such as 1h30; 12 h at most.")
  private String lasts = "";

  @Option(names = "--home", paramLabel = "NAME", split = ",", description = "Only these homes.")
  List<String> homes = new ArrayList<>();

  Window span(Instant now, ZoneId zone) {
    Instant from =
        start == null
            ? now
            : Commands.option(
                "--start",
                start,
                text ->
                    text.length() > "12:00:00 pm".length()
                        ? Stamp.instant(text, zone)
                        : Times.next(ClockWords.time(text), now.minusSeconds(1), zone));
    Duration duration = Commands.option("--for", lasts, Quantities::duration);
    if (duration.isZero() || duration.compareTo(LONGEST) > 0) {
      throw new BadInput("--for must be more than nothing, and 12 h at most.");
    }
    if (from.isBefore(now) || from.isAfter(now.plus(FURTHEST))) {
      throw new BadInput("--start must lie in the next 7 days.");
    }
    return new Window(from, from.plus(duration));
  }
}
