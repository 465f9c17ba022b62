package energy.lull.gateway.control.planning;

import energy.lull.drivers.Power;
import energy.lull.gateway.control.port.Journal;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.tariff.CapacityTariff;
import energy.lull.gateway.model.tariff.Tariff;
import energy.lull.gateway.rules.forecast.ForecastError;
import energy.lull.gateway.rules.forecast.HomeForecast;
import energy.lull.gateway.rules.forecast.MonthPeak;
import energy.lull.gateway.rules.forecast.WeatherPoint;
import energy.lull.gateway.rules.metering.Metered;
import energy.lull.gateway.rules.schedule.Outlook;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The metered quarter hours, and the forecasts that are made from them and from the weather. */
public final class History {
  private final ZoneId zone;
  private final @Nullable Power panels;
  private final Tariff tariff;
  private final Journal journal;
  private final NavigableMap<Instant, Metered> quarters = new TreeMap<>();
  private final HomeForecast forecast;
  private @Nullable Outlook foreseen;
  private long revision;

  public History(Home home, Tariff tariff, Journal journal, Journal.Recalled recalled) {
    this.zone = home.zone();
    panels = home.site().solar();
    this.tariff = tariff;
    this.journal = journal;
    forecast = new HomeForecast(zone, home.site().baseLoad());
    forecast.expect(recalled.weather(), recalled.lastAlive());
    recalled.metered().forEach(this::add);
  }

  public void add(Metered metered) {
    add(metered, false);
  }

  /**
   * Where the sun was {@code curtailed}, the panels could have given more, so the forecast must not
   * learn that it was dull.
   */
  public void add(Metered metered, boolean curtailed) {
    double solarKw =
        Math.max(4 * metered.solarKwh(), curtailed ? forecast.solarKw(metered.quarter()) : 0);
    quarters.put(metered.quarter(), metered);
    quarters.headMap(metered.quarter().minus(Journal.METER_MEMORY)).clear();
    forecast.measured(
        metered.quarter(),
        Power.ofKw(4 * Math.max(0, metered.baseKwh())),
        Power.ofKw(solarKw),
        metered.outdoorC());
    revision++;
  }

  /** Takes a weather forecast, and returns whether it changed anything. */
  public boolean expect(List<WeatherPoint> points, Instant now) {
    List<WeatherPoint> changed = forecast.expect(points, now);
    changed.forEach(journal::save);
    revision++;
    return !changed.isEmpty();
  }

  public void foresee(Outlook truth) {
    foreseen = truth;
  }

  /** Increases whenever a forecast may have changed. */
  long revision() {
    return revision;
  }

  /** What the sun gives beyond the base load: measured in the past, and forecast otherwise. */
  double surplusKw(Instant time) {
    double solarKw = foreseen == null ? forecast.solarKw(time) : foreseen.solarKw().at(time);
    return solarKw <= 0
        ? 0
        : Math.max(
            0, solarKw - (foreseen == null ? forecast.baseKw(time) : foreseen.baseKw().at(time)));
  }

  public Outlook outlook(Optional<Double> outdoorNowC, Instant now) {
    CapacityTariff capacity = tariff.at(now).capacity();
    Outlook expected =
        foreseen != null
            ? foreseen
            : new Outlook(
                forecast::baseKw,
                forecast::solarKw,
                forecast.outdoorC(outdoorNowC, now),
                null,
                panels == null || forecast.knowsTheSun()
                    ? ForecastError.USUAL
                    : ForecastError.beforeTheFirstSun(panels, zone),
                null);
    return expected.with(
        capacity == null
            ? null
            : new MonthPeak(capacity, monthUpTo(now, Metered::importKwh), zone));
  }

  /**
   * What a quarter hour adds to its month's capacity charge. The month's first brings the minimum.
   */
  public double capacityCharge(Instant quarter, ToDoubleFunction<Metered> importKwh) {
    CapacityTariff capacity = tariff.at(quarter).capacity();
    if (capacity == null) {
      return 0;
    }
    Map<Instant, Double> month = monthUpTo(quarter, importKwh);
    double with = capacity.billedKw(month, zone);
    month.remove(quarter);
    return capacity.pricePerKw() * (with - (month.isEmpty() ? 0 : capacity.billedKw(month, zone)));
  }

  private Map<Instant, Double> monthUpTo(Instant time, ToDoubleFunction<Metered> importKwh) {
    Instant first =
        LocalDate.ofInstant(time, zone).withDayOfMonth(1).atStartOfDay(zone).toInstant();
    Map<Instant, Double> month = new LinkedHashMap<>();
    quarters
        .subMap(first, true, time, true)
        .forEach((quarter, metered) -> month.put(quarter, importKwh.applyAsDouble(metered)));
    return month;
  }
}
