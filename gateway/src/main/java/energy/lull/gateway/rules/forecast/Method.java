package energy.lull.gateway.rules.forecast;

/**
 * One way of forecasting a series of quarter hours, which it knows by their place in the local
 * week.
 */
interface Method {
  int DAY = 96;
  int WEEK = 7 * DAY;

  String name();

  void observe(int quarterOfWeek, double value);

  /**
   * NaN if it has never seen that time of day; {@code ahead} counts quarter hours from the last one
   * observed.
   */
  double at(int quarterOfWeek, long ahead);
}
