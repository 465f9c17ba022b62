package energy.lull.gateway.rules.dr;

import java.time.Duration;

/**
 * Vivekananthan's indices of one load, each from 0 to 1. The higher their sum, the sooner it is
 * shed.
 *
 * @param lately how many of the last few limits it was shed for, which the paper leaves out
 */
public record Indices(double priority, double flexibility, double satisfaction, int lately) {
  /** (1): the first in the household's order has the lowest. */
  public static double priority(int place, int lastPlace) {
    return clamp((double) place / lastPlace);
  }

  /** (2). */
  public static double flexibility(Duration adjustable) {
    return clamp(adjustable.toSeconds() / 86_400.0);
  }

  /** Table V: how far something has come from what is just bearable to what is wanted. */
  public static double satisfaction(double actual, double bearable, double wanted) {
    return wanted == bearable ? 1 : clamp((actual - bearable) / (wanted - bearable));
  }

  /** (3). */
  static double similarity(double load, double required) {
    return load <= 0 ? 0 : clamp(1 - Math.abs(load - required) / load);
  }

  /** (9), for one home. */
  public double decision(double load, double required) {
    return priority + flexibility + satisfaction + similarity(load, required) - lately;
  }

  private static double clamp(double index) {
    return Math.max(0, Math.min(1, index));
  }
}
