package energy.lull.gateway.model.job;

import energy.lull.drivers.Power;
import energy.lull.gateway.model.time.Window;
import java.time.Duration;
import java.time.Instant;

/** A stretch of time at one power. */
public record Run(Instant start, Instant end, Power power) {
  /** So much energy, drawn evenly. */
  public static Run of(Instant start, Instant end, double kwh) {
    return new Run(start, end, new Power(kwh * 3.6e9 / Duration.between(start, end).toMillis()));
  }

  public Duration duration() {
    return Duration.between(start, end);
  }

  public double kwh() {
    return power.kw() * duration().toMillis() / 3_600_000;
  }

  public Window span() {
    return new Window(start, end);
  }
}
