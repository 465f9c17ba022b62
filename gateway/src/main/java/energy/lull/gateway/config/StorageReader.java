package energy.lull.gateway.config;

import energy.lull.drivers.Power;
import energy.lull.gateway.input.Quantities;
import energy.lull.gateway.input.Spelling;
import energy.lull.gateway.model.home.Battery;
import energy.lull.gateway.model.home.Equipment;
import energy.lull.gateway.model.home.Thermal;
import energy.lull.gateway.model.job.Energy;
import energy.lull.gateway.text.Formats;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads a tank, a heat pump, an air conditioner or a battery. */
final class StorageReader {
  private static final double KWH_PER_LITRE_AND_K = 0.001163;
  private static final double LEAST_MAX_FOR_HOT_CYCLE_C = 66;

  private StorageReader() {}

  static Optional<Equipment> battery(Section section, int priority, MoneyReader money) {
    Optional<Energy> capacity = section.required("capacity", "10 kWh", Quantities::energy);
    Optional<Power> power = section.required("power", "5 kW", Quantities::power);
    double reserve = section.optional("reserve", Quantities::share).orElse(0.0);
    double efficiency = section.optional("efficiency", Quantities::share).orElse(1.0);
    double wear = section.optional("wear", money::price).orElse(0.0);
    if (efficiency < 0.5 || wear < 0) {
      section.mistake(
          wear < 0 ? "wear" : "efficiency",
          "the efficiency must be 50% or more, and the wear not negative");
    }
    return capacity.flatMap(
        kwh ->
            power.map(
                kw ->
                    new Battery(
                        section.name(),
                        priority,
                        kwh,
                        new Energy(reserve * kwh.kwh()),
                        kw,
                        efficiency,
                        wear)));
  }

  static Optional<Equipment> thermal(Section section, int priority, Thermal.Kind kind) {
    boolean tank = kind == Thermal.Kind.TANK;
    Optional<Power> power = section.required("power", "3 kW", Quantities::power);
    double cop =
        section
            .optional(
                "cop",
                text -> Quantities.in(text, "", "a number from 0.5 to 10, such as 3.5", 0.5, 10))
            .orElse(1.0);
    Optional<Double> capacity =
        tank
            ? section.optional(
                "volume",
                text ->
                    KWH_PER_LITRE_AND_K
                        * Quantities.in(
                            text,
                            "l|lit(re|er)s?",
                            "a volume from 10 to 10000 l, such as 300 l",
                            10,
                            10_000))
            : section.optional(
                "heat_capacity",
                text ->
                    Quantities.in(
                        text,
                        "kwh/k",
                        "a heat capacity from 0.5 to 1000 kWh/K, such as 8 kWh/K",
                        0.5,
                        1000));
    Optional<Double> loss =
        section.optional(
            "heat_loss",
            text ->
                Quantities.in(
                        text,
                        "w/k",
                        "a heat loss from 0.1 to 10000 W/K, such as 180 W/K",
                        0.1,
                        10_000)
                    / 1000);
    Optional<Double> min = section.optional("min_temperature", StorageReader::celsius);
    Optional<Double> max = section.optional("max_temperature", StorageReader::celsius);
    Optional<Double> usual = section.optional("usual_temperature", StorageReader::celsius);
    Energy use =
        tank
            ? section.optional("daily_use", Quantities::energy).orElse(new Energy(0))
            : new Energy(0);
    Duration minOn = section.optional("min_on", Quantities::duration).orElse(Duration.ZERO);
    Duration minOff = section.optional("min_off", Quantities::duration).orElse(Duration.ZERO);
    boolean hotCycle = tank && section.flag("legionella");
    boolean safeOn =
        section
            .optional(
                "safe_state",
                text -> Spelling.choose(text, Map.of("on", true, "off", false), "a state"))
            .orElse(true);
    if (Stream.of(power, capacity, loss, min, max).anyMatch(Optional::isEmpty)) {
      return Optional.empty();
    }
    double low = min.orElseThrow();
    double high = max.orElseThrow();
    Power peak = power.orElseThrow();
    double shortestRunK =
        peak.kw() * cop * Math.max(0.25, minOn.toMinutes() / 60.0) / capacity.orElseThrow();
    if (high - low < 2 * shortestRunK) {
      section.mistake(
          "max_temperature",
          "its shortest run moves it by "
              + Formats.decimal(shortestRunK, 1)
              + " °C, so max_temperature must be at least twice that above min_temperature");
    } else if (hotCycle && high < LEAST_MAX_FOR_HOT_CYCLE_C) {
      section.mistake(
          "max_temperature",
          "the weekly hot cycle needs a max_temperature of 66 °C or more; raise it, or set 'legionella: no' if the heater does its own");
    } else if (loss.orElseThrow() > capacity.orElseThrow() / 4) {
      section.mistake(
          "heat_loss",
          "with this heat_loss it would cool down within hours; check the figure and its unit");
    }
    double usualC = Math.max(low, Math.min(high, usual.orElse((low + high) / 2)));
    return Optional.of(
        new Thermal(
            section.name(),
            priority,
            kind,
            peak,
            cop,
            capacity.orElseThrow(),
            loss.orElseThrow(),
            low,
            high,
            usualC,
            use,
            minOn,
            minOff,
            hotCycle,
            safeOn ? peak : Power.ZERO));
  }

  private static double celsius(String text) {
    return Quantities.in(text, "[°º]?c", "a temperature from 5 to 95 °C, such as 45 °C", 5, 95);
  }
}
