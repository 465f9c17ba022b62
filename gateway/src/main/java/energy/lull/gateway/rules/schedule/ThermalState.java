package energy.lull.gateway.rules.schedule;

import energy.lull.gateway.model.home.ManualOverride;
import energy.lull.gateway.model.home.Thermal;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.plan.Dwell;
import energy.lull.gateway.plan.Grid;
import energy.lull.gateway.plan.Load;
import energy.lull.gateway.plan.Series;
import energy.lull.gateway.plan.SlotWindow;
import energy.lull.gateway.plan.Slots;
import energy.lull.gateway.plan.ThermalLoad;
import energy.lull.gateway.rules.forecast.EndWorth;
import energy.lull.gateway.rules.forecast.Forecast;
import energy.lull.gateway.rules.forecast.ThermalModel;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * A tank or room, and its temperature.
 *
 * @param since when it last went on, if it {@code isOn}, or else off
 */
public record ThermalState(
    Thermal equipment, double level, ThermalModel model, boolean isOn, Instant since)
    implements StorageState {
  /** A tank keeps this much above its minimum, for a shower at a time that nobody foresaw. */
  private static final double SHOWER_KWH = 2.5;

  /** The share of the band that is left at each edge for errors of the model. */
  static final double MARGIN = 0.1;

  private static final double HOT_CYCLE_MARGIN_K = 1;
  private static final Duration HOT_CYCLE_LEAD = Duration.ofHours(3);

  /** A tank whose own thermostat stops short of 60 °C is tried for so long each day. */
  private static final Duration HOT_CYCLE_TRY = Duration.ofHours(6);

  private static final int BEFORE_ALL = 0;

  // While nobody is at home.
  private static final double AWAY_HEATED_C = 15;
  private static final double AWAY_COOLED_C = 30;

  @Override
  public boolean mustHeat(Instant now) {
    return isFreezing() || isInHotCycle(now);
  }

  /** Whether it has gone as far out of its band as a limit may take it. */
  public boolean isBeyondNudge() {
    return (cools() ? level - equipment.maxC() : equipment.minC() - level)
        >= LimitConstraints.NUDGE_K;
  }

  /** Whether it is too cold, or if it cools, too warm. */
  public boolean isOutOfBand() {
    return cools() ? level > equipment.maxC() : level < equipment.minC();
  }

  boolean isFreezing() {
    return !cools() && level < Thermal.FROST_C + (isOn ? 2 : 0);
  }

  boolean isOverdue(Instant now) {
    return equipment.hotCycle() && !now.isBefore(hotCycleDue().plus(HOT_CYCLE_TRY));
  }

  private boolean isInHotCycle(Instant time) {
    Duration late = Duration.between(hotCycleDue(), time);
    return equipment.hotCycle()
        && !late.isNegative()
        && late.toHours() % 24 < HOT_CYCLE_TRY.toHours();
  }

  @Override
  public Load load(Slots slots, Grid grid, Situation situation, Margin margin) {
    Instant now = situation.now();
    ManualOverride override = mustHeat(now) ? null : situation.overrides().get(equipment.name());
    Set<Integer> off =
        IntStream.range(0, slots.count())
            .filter(
                slot ->
                    override != null
                        && !override.output().isOn()
                        && slots.startOf(slot).isBefore(override.until()))
            .boxed()
            .collect(Collectors.toSet());
    Dwell dwell = Horizon.dwell(equipment.minOn(), equipment.minOff(), isOn, since, slots);
    Series ambient =
        Series.of(
            slots.count(),
            slot -> equipment.ambientC(situation.outlook().outdoorC().at(slots.startOf(slot))));
    Forecast showers = situation.outlook().hotWater();
    Series draw =
        Series.of(
            slots.count(),
            slot ->
                showers == null
                    ? model.drawKwAt(slots.startOf(slot).atZone(situation.home().zone()))
                    : equipment.dailyUse().kwh() * showers.at(slots.startOf(slot)));
    double endWorth = EndWorth.inThermal(grid, equipment, neededKwhADay(ambient, draw));
    BiFunction<Series, Series, ThermalLoad> within =
        (low, high) ->
            new ThermalLoad(
                id(situation.home()),
                mustHeat(now) ? BEFORE_ALL : equipment.priority(),
                heater(),
                cools(),
                Series.constant(slots.count(), equipment.cop()),
                model.capacityKwhPerK(),
                model.lossKwPerK(),
                ambient,
                draw,
                level,
                low,
                high,
                null,
                endWorth,
                new SlotWindow(0, slots.count(), off),
                dwell);
    Series low =
        Series.of(slots.count(), slot -> lowestAt(slots.startOf(slot + 1), situation, margin));
    Series high =
        Series.of(
            slots.count(),
            slot ->
                cools() && situation.household().isAwayAt(slots.startOf(slot + 1))
                    ? Math.max(highest(), AWAY_COOLED_C)
                    : highest()
                        + (cools() ? nudgeAt(slots.startOf(slot + 1), situation, margin) : 0));
    // The band is widened to what can be reached, so that being outside it now is no shortfall.
    ThermalLoad wanted = within.apply(low, high);
    Series working = wanted.temperatures(slots, extreme(wanted, slots, true));
    Series resting = wanted.temperatures(slots, extreme(wanted, slots, false));
    Series warmest = cools() ? resting : working;
    Series coldest = cools() ? working : resting;
    return within.apply(
        Series.of(slots.count(), slot -> Math.min(low.get(slot), warmest.get(slot) - 1e-4)),
        Series.of(slots.count(), slot -> Math.max(high.get(slot), coldest.get(slot) + 1e-4)));
  }

  @Override
  public StoragePlan planOf(Load load, Solved solved) {
    Series row = solved.plan().of(load.id());
    Horizon horizon = solved.horizon();
    return new StoragePlan(
        this,
        horizon.runs(row),
        horizon.byTime(
            slot -> row.get(slot) > 0 ? equipment.on() : equipment.off(), equipment.off()),
        Collections.emptyNavigableMap(),
        ((ThermalLoad) load).temperatures(horizon.slots(), row));
  }

  /**
   * Where one shortest run would fill half the band, it is left to the heater's own thermostat to
   * end a run.
   */
  private ThermalLoad.Heater heater() {
    double kw = equipment.peak().kw();
    return new ThermalLoad.Heater(kw, kw, equipment.hasNarrowBand());
  }

  /** What it takes to stay at the easy edge of its band. */
  private double neededKwhADay(Series ambient, Series draw) {
    double ambientC = ambient.stream().average().orElseThrow();
    double drawKw = draw.stream().average().orElseThrow();
    return 24
        * (cools()
            ? model.lossKwPerK() * (ambientC - equipment.maxC()) - drawKw
            : model.lossKwPerK() * (equipment.minC() - ambientC) + drawKw);
  }

  private double highest() {
    return equipment.hasNarrowBand() && !cools()
        ? equipment.maxC()
        : equipment.maxC() - Math.min(2, cools() ? comfortMarginK() : MARGIN * equipment.range());
  }

  private double lowestAt(Instant time, Situation situation, Margin margin) {
    Instant now = situation.now();
    if (cools() && equipment.hasNarrowBand()) {
      return equipment.minC();
    }
    Instant lastTry =
        isInHotCycle(now) ? now.plus(HOT_CYCLE_LEAD) : hotCycleDue().plus(Quarters.LENGTH);
    boolean hot = isInHotCycle(time) && time.isBefore(lastTry);
    double reserve =
        equipment.kind() == Thermal.Kind.TANK
            ? Math.min(equipment.range() / 3, SHOWER_KWH / model.capacityKwhPerK())
            : cools() ? MARGIN * equipment.range() : comfortMarginK();
    double lowest =
        equipment.minC()
            + (margin == Margin.KEPT ? reserve : Math.min(reserve, MARGIN * equipment.range()));
    if (equipment.hasNarrowBand()) {
      // Each run ends at the top, so a reserve would keep it warmer on average than its thermostat
      // does.
      lowest =
          Math.min(
              lowest,
              Math.max(
                  equipment.minC() + MARGIN * equipment.range(),
                  2 * equipment.usualC() - equipment.maxC()));
    }
    if (situation.household().isBoosted(equipment.name(), time.minusSeconds(1))) {
      // The band must stay wider than what one quarter hour of heating adds.
      lowest =
          Math.max(
              lowest,
              highest()
                  - (equipment.hasNarrowBand()
                      ? equipment.range() / 3
                      : 1.5
                          * equipment.peak().kw()
                          * equipment.cop()
                          / 4
                          / model.capacityKwhPerK()));
    } else if (situation.household().isAwayAt(time) && !cools()) {
      lowest = Math.min(lowest, AWAY_HEATED_C);
    } else if (!cools() && nudgeAt(time, situation, margin) > 0) {
      lowest =
          equipment.minC()
              + Math.min(reserve, MARGIN * equipment.range())
              - nudgeAt(time, situation, margin);
    }
    return Math.max(lowest, hot ? Thermal.HOT_CYCLE_C + HOT_CYCLE_MARGIN_K : Thermal.FROST_C);
  }

  /**
   * Where a room's usual temperature is close to the edge of its band, the full margin would take
   * more energy than its thermostat does.
   */
  private double comfortMarginK() {
    double usualK =
        cools() ? equipment.maxC() - equipment.usualC() : equipment.usualC() - equipment.minC();
    return Math.max(
        MARGIN * equipment.range() / 3, Math.min(MARGIN * equipment.range(), usualK / 3));
  }

  private double nudgeAt(Instant time, Situation situation, Margin margin) {
    return situation.limitConstraints().nudgeK(equipment.name(), time, margin);
  }

  private Instant hotCycleDue() {
    return model.lastHot().plus(Thermal.HOT_CYCLE_EVERY).minus(HOT_CYCLE_LEAD);
  }

  /** The row that is on, or off, as soon and as long as it may be. */
  private Series extreme(ThermalLoad load, Slots slots, boolean on) {
    Dwell dwell = load.dwell();
    double heldMinutes =
        (double) (isOn ? dwell.minOnSlots() : dwell.minOffSlots()) * slots.minutes()
            - dwell.forMinutes();
    return Series.of(
        slots.count(),
        slot -> {
          boolean held =
              Duration.between(slots.start(), slots.startOf(slot)).toSeconds() < 60 * heldMinutes;
          return (held ? isOn : on) && load.window().allows(slot) ? load.powerKw() : 0;
        });
  }

  private boolean cools() {
    return equipment.kind() == Thermal.Kind.COOLING;
  }
}
