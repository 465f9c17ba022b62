package energy.lull.gateway.config;

import energy.lull.drivers.Power;
import energy.lull.drivers.Wiring;
import energy.lull.gateway.input.Quantities;
import energy.lull.gateway.input.Spelling;
import energy.lull.gateway.model.home.Battery;
import energy.lull.gateway.model.home.Equipment;
import energy.lull.gateway.model.home.Thermal;
import energy.lull.gateway.model.job.Energy;
import energy.lull.gateway.text.Message;
import java.time.Duration;
import java.util.EnumSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads a tank, a heat pump, an air conditioner or a battery. */
final class StorageReader {
  private static final double KWH_PER_LITRE_AND_K = 0.001163;
  private static final double NARROWEST_BAND_K = 0.5;
  private static final double LEAST_MAX_FOR_HOT_CYCLE_C = 66;

  private static final Map<Wiring.Trait, Battery.Ability> BY_TRAIT =
      Map.of(
          Wiring.Trait.HOLDS,
          Battery.Ability.HOLD,
          Wiring.Trait.HOLD_STORES_SURPLUS,
          Battery.Ability.HOLD_STORES_SURPLUS,
          Wiring.Trait.BANS_CHARGING,
          Battery.Ability.NO_CHARGE,
          Wiring.Trait.CHARGES,
          Battery.Ability.CHARGE,
          Wiring.Trait.CHARGES_AT_A_POWER,
          Battery.Ability.CHARGE_AT_A_POWER,
          Wiring.Trait.DISCHARGES,
          Battery.Ability.SELL);

  private StorageReader() {}

  static Optional<Equipment> battery(
      Section section, int priority, MoneyReader money, Set<Battery.Ability> abilities) {
    Optional<Energy> capacity = section.required("capacity", "10 kWh", Quantities::energy);
    Optional<Power> power = section.required("power", "5 kW", Quantities::power);
    double reserve = section.optional("reserve", Quantities::share).orElse(0.0);
    double efficiency = section.optional("efficiency", Quantities::share).orElse(1.0);
    double wear = section.optional("wear", money::price).orElse(0.0);
    Power inverterPower = section.optional("inverter_power", Quantities::power).orElse(null);
    Set<Battery.Ability> forbidden = EnumSet.noneOf(Battery.Ability.class);
    Map.of("may_sell", Battery.Ability.SELL, "may_charge_from_grid", Battery.Ability.CHARGE)
        .forEach(
            (key, ability) -> {
              if (!section.optional(key, Section::flagOf).orElse(true)) {
                forbidden.add(ability);
              }
            });
    if (efficiency < 0.5 || wear < 0) {
      section.mistake(
          wear < 0 ? "wear" : "efficiency", Message.of("config.bad_efficiency_or_wear"));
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
                        wear,
                        inverterPower,
                        abilities,
                        forbidden)));
  }

  /**
   * A battery with a set point takes any power. One with modes takes those, once it is {@code
   * controlled}.
   */
  static Set<Battery.Ability> abilities(Wiring wiring, boolean controlled) {
    if (wiring.is(Wiring.Trait.SWITCH)) {
      return EnumSet.of(
          Battery.Ability.HOLD,
          Battery.Ability.CHARGE,
          Battery.Ability.CHARGE_AT_A_POWER,
          Battery.Ability.SELL);
    }
    return BY_TRAIT.entrySet().stream()
        .filter(each -> controlled && wiring.is(each.getKey()))
        .map(Map.Entry::getValue)
        .collect(Collectors.toSet());
  }

  static Optional<Equipment> thermal(Section section, int priority, Thermal.Kind kind) {
    boolean tank = kind == Thermal.Kind.TANK;
    Optional<Power> power = section.required("power", "3 kW", Quantities::power);
    double cop =
        section
            .optional("cop", text -> Quantities.in(text, "", Message.of("expected.cop"), 0.5, 10))
            .orElse(1.0);
    Optional<Double> capacity =
        tank
            ? section.optional(
                "volume",
                text ->
                    KWH_PER_LITRE_AND_K
                        * Quantities.in(
                            text, "l|lit(re|er)s?", Message.of("expected.volume"), 10, 10_000))
            : section.optional(
                "heat_capacity",
                text ->
                    Quantities.in(text, "kwh/k", Message.of("expected.heat_capacity"), 0.5, 1000));
    Optional<Double> loss =
        section.optional(
            "heat_loss",
            text ->
                Quantities.in(text, "w/k", Message.of("expected.heat_loss"), 0.1, 10_000) / 1000);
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
                text ->
                    Spelling.choose(
                        text, Map.of("on", true, "off", false), Message.of("expected.state")))
            .orElse(true);
    if (Stream.of(power, capacity, loss, min, max).anyMatch(Optional::isEmpty)) {
      return Optional.empty();
    }
    double low = min.orElseThrow();
    double high = max.orElseThrow();
    Power peak = power.orElseThrow();
    if (high - low < NARROWEST_BAND_K) {
      section.mistake("max_temperature", Message.of("config.band_too_narrow"));
    } else if (hotCycle && high < LEAST_MAX_FOR_HOT_CYCLE_C) {
      section.mistake("max_temperature", Message.of("config.too_cool_for_hot_cycle"));
    } else if (loss.orElseThrow() > capacity.orElseThrow() / 4) {
      section.mistake("heat_loss", Message.of("config.loss_too_high"));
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
    return Quantities.in(text, "[°º]?c", Message.of("expected.temperature"), 5, 95);
  }
}
