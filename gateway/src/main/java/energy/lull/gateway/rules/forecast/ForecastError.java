package energy.lull.gateway.rules.forecast;

import energy.lull.drivers.Power;
import energy.lull.gateway.plan.Grid;
import energy.lull.gateway.plan.Problem;
import energy.lull.gateway.plan.Series;
import java.time.LocalTime;
import java.time.ZoneId;

/**
 * How far the forecasts may be off, all day long.
 *
 * @param load the share by which the base load may differ; likewise the {@code sun}
 * @param chance how often an error is so large, in each direction
 * @param unseenSunKw what panels may give that Lull has no forecast for yet
 */
public record ForecastError(double load, double sun, double chance, Forecast unseenSunKw) {

  public static final ForecastError NONE = new ForecastError(0, 0, 0, time -> 0);

  /** Round figures for one home and a day ahead, which are not fitted to any. */
  public static final ForecastError USUAL = new ForecastError(0.25, 0.4, 0.3, time -> 0);

  /**
   * For the first day, on which sun is nearly certain and yet unforeseen: up to a fair day of
   * twelve hours.
   */
  public static ForecastError beforeTheFirstSun(Power panels, ZoneId zone) {
    return new ForecastError(
        USUAL.load,
        USUAL.sun,
        0.47,
        time ->
            0.7
                * panels.kw()
                * Math.max(
                    0,
                    -Math.cos(
                        2 * Math.PI * LocalTime.ofInstant(time, zone).toSecondOfDay() / 86_400)));
  }

  /** How much less the home draws on a sunnier day with less load. */
  public double lessKw(Problem problem, int slot) {
    return shareKw(problem.grid(), slot) + unseenKw(problem, slot);
  }

  /** How much more it draws on a duller day with more load. Even that has some sun. */
  public double moreKw(Problem problem, int slot) {
    return shareKw(problem.grid(), slot) - unseenKw(problem, slot) / 2;
  }

  /**
   * What it may cost to move a run out of the sun that it has: the energy in doubt is then bought,
   * and the sun fed in.
   */
  public double riskOfMoving(Series row, Problem problem) {
    Grid grid = problem.grid();
    double risk = 0;
    for (int slot = 0; slot < row.size(); slot++) {
      if (row.get(slot) > 0) {
        double spread = Math.max(0, grid.importPrice().get(slot) - grid.exportPrice().get(slot));
        risk +=
            Math.min(row.get(slot), sun * grid.solarKw().get(slot) + unseenKw(problem, slot))
                * problem.slots().hours(slot)
                * spread;
      }
    }
    return chance * risk;
  }

  private double shareKw(Grid grid, int slot) {
    return load * grid.baseLoadKw().get(slot) + sun * grid.solarKw().get(slot);
  }

  private double unseenKw(Problem problem, int slot) {
    return Math.max(
        0, unseenSunKw.at(problem.slots().startOf(slot)) - problem.grid().solarKw().get(slot));
  }
}
