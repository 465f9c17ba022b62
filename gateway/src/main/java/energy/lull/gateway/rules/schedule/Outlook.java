package energy.lull.gateway.rules.schedule;

import energy.lull.gateway.rules.forecast.Forecast;
import energy.lull.gateway.rules.forecast.ForecastError;
import energy.lull.gateway.rules.forecast.MonthPeak;
import org.jspecify.annotations.Nullable;

/**
 * What the home's unsteered flows are expected to be, and the peak that is already paid for.
 *
 * @param hotWater the share of a day's hot water that is drawn per hour; null where each tank goes
 *     by what it has learned
 */
public record Outlook(
    Forecast baseKw,
    Forecast solarKw,
    Forecast outdoorC,
    @Nullable Forecast hotWater,
    ForecastError error,
    @Nullable MonthPeak peak) {
  public Outlook with(@Nullable MonthPeak other) {
    return new Outlook(baseKw, solarKw, outdoorC, hotWater, error, other);
  }
}
