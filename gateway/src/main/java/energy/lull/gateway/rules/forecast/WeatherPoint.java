package energy.lull.gateway.rules.forecast;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** A weather service's forecast for one quarter hour. Either figure may be missing. */
public record WeatherPoint(Instant quarter, @Nullable Double solarKw, @Nullable Double outdoorC) {
  /** This, with its gaps filled from an older one. */
  public WeatherPoint over(WeatherPoint older) {
    return new WeatherPoint(
        quarter,
        solarKw == null ? older.solarKw : solarKw,
        outdoorC == null ? older.outdoorC : outdoorC);
  }
}
