package energy.lull.gateway.rules.dr;

import energy.lull.drivers.Power;
import energy.lull.gateway.rules.metering.Savings;
import java.time.Duration;

/**
 * How a limit was kept.
 *
 * @param watched the time in which Lull saw what was drawn
 * @param peak the highest draw seen after the first minute
 * @param kwh how much less than the baseline was drawn, up to what was asked
 * @param micros the money earned, in millionths; negative if a penalty outweighs the reward
 */
public record Delivery(Duration watched, Power peak, double kwh, long micros) {
  public static final Delivery NONE = new Delivery(Duration.ZERO, Power.ZERO, 0, 0);

  public Delivery plus(Duration time, Power highest, double moreKwh) {
    return new Delivery(
        watched.plus(time),
        new Power(Math.max(peak.watts(), highest.watts())),
        kwh + moreKwh,
        micros);
  }

  Delivery earning(double amount) {
    return new Delivery(watched, peak, kwh, Math.round(amount * 1e6));
  }

  public double amount() {
    return micros / 1e6;
  }

  /** As a line of the bill. */
  public Savings savings() {
    return new Savings(-micros, 0);
  }
}
