package energy.lull.gateway.integration.openadr;

import energy.lull.gateway.input.Json;
import energy.lull.gateway.model.time.Times;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.function.IntToLongFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An ISO 8601 duration as OpenADR writes it. The JDK's parsers refuse {@code P9999Y}, {@code P1W}
 * or {@code P0S}.
 */
record IsoDuration(long months, Duration time) {
  static final IsoDuration ZERO = new IsoDuration(0, Duration.ZERO);
  static final Instant FOR_EVER = Instant.parse("9000-01-01T00:00:00Z");

  private static final Pattern FORM =
      Pattern.compile(
          "-?P(?=.)(?:(#)Y)?(?:(#)M)?(?:(#)W)?(?:(#)D)?T?(?:(#)H)?(?:(#)M)?(?:(#)(?:\\.\\d+)?S)?"
              .replace("#", "\\d{1,8}"));

  /** A sign is dropped: it can only be that of {@code randomizeStart}, which goes both ways. */
  static IsoDuration read(Json json) {
    Matcher parts = FORM.matcher(json.text());
    if (!parts.matches()) {
      throw json.mustBe("a duration, such as PT1H");
    }
    IntToLongFunction part =
        group -> parts.group(group) == null ? 0 : Long.parseLong(parts.group(group));
    return new IsoDuration(
        12 * part.applyAsLong(1) + part.applyAsLong(2),
        Duration.ofDays(7 * part.applyAsLong(3) + part.applyAsLong(4))
            .plusHours(part.applyAsLong(5))
            .plusMinutes(part.applyAsLong(6))
            .plusSeconds(part.applyAsLong(7)));
  }

  Instant after(Instant start) {
    return Times.earlier(
        FOR_EVER, start.atOffset(ZoneOffset.UTC).plusMonths(months).toInstant().plus(time));
  }
}
