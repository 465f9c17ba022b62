package energy.lull.gateway.rules.forecast;

import java.util.Arrays;

/** The last value that was seen at the same time of the day, or of the week. */
final class Repeat implements Method {
  private final boolean weekly;
  private final double[] byDay = unseen(DAY);
  private final double[] byWeek = unseen(WEEK);

  Repeat(boolean weekly) {
    this.weekly = weekly;
  }

  static double[] unseen(int size) {
    double[] values = new double[size];
    Arrays.fill(values, Double.NaN);
    return values;
  }

  @Override
  public String name() {
    return weekly ? "last week" : "yesterday";
  }

  @Override
  public void observe(int quarterOfWeek, double value) {
    byDay[quarterOfWeek % DAY] = value;
    byWeek[quarterOfWeek] = value;
  }

  @Override
  public double at(int quarterOfWeek, long ahead) {
    return weekly && !Double.isNaN(byWeek[quarterOfWeek])
        ? byWeek[quarterOfWeek]
        : byDay[quarterOfWeek % DAY];
  }
}
