package energy.lull.gateway.model.home;

import energy.lull.drivers.Power;
import energy.lull.drivers.Quantity;
import energy.lull.gateway.model.job.Energy;
import energy.lull.gateway.text.Formats;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A home battery. Its safe state is self-consumption.
 *
 * @param reserve what Lull never plans to use
 * @param efficiency each way
 * @param inverterPower the most that a hybrid inverter passes of the sun and the battery together
 * @param abilities what Lull may tell it, as far as its device goes; none if it is only read
 * @param forbidden what its contract rules out
 */
public record Battery(
    String name,
    int priority,
    Energy capacity,
    Energy reserve,
    Power peak,
    double efficiency,
    double wearPerKwh,
    @Nullable Power inverterPower,
    Set<Ability> abilities,
    Set<Ability> forbidden)
    implements Storage {
  /** A plan's powers are rounded down by so much. */
  private static final double ROUNDING_W = 10;

  public Battery {
    abilities = Set.copyOf(abilities);
    forbidden = Set.copyOf(forbidden);
  }

  /** What a battery can be told, and how it takes that. */
  public enum Ability {
    HOLD,
    /** It takes modes, which leave it to store surplus on hold. */
    HOLD_STORES_SURPLUS,
    NO_CHARGE,
    CHARGE,
    /** It charges at a given power, and not just as fast as it can. */
    CHARGE_AT_A_POWER,
    SELL
  }

  public boolean can(Ability ability) {
    return abilities.contains(ability) && !forbids(ability);
  }

  public boolean forbids(Ability ability) {
    return forbidden.contains(ability);
  }

  @Override
  public boolean takesModes() {
    return can(Ability.HOLD_STORES_SURPLUS);
  }

  public double inverterKw() {
    return inverterPower == null ? Double.POSITIVE_INFINITY : inverterPower.kw();
  }

  /** The set point at which it stores no surplus, if it has one. */
  public Optional<SetPoint> standingStill() {
    if (can(Ability.HOLD) && !can(Ability.HOLD_STORES_SURPLUS)) {
      return Optional.of(SetPoint.HOLD);
    }
    return Optional.of(SetPoint.NO_CHARGE).filter(any -> can(Ability.NO_CHARGE));
  }

  /** Whether it charges at just the power that it is given, however much sun there is. */
  public boolean chargesExactly() {
    return can(Ability.CHARGE)
        && can(Ability.CHARGE_AT_A_POWER)
        && !can(Ability.HOLD_STORES_SURPLUS);
  }

  @Override
  public SetPoint allowed(SetPoint wanted) {
    SetPoint hold = can(Ability.HOLD) ? SetPoint.HOLD : SetPoint.SELF_CONSUMPTION;
    return switch (wanted.mode()) {
      case HOLD -> hold;
      case CHARGE ->
          can(Ability.CHARGE)
                  && (can(Ability.CHARGE_AT_A_POWER)
                      || wanted.expected().watts() >= peak.watts() - ROUNDING_W)
              ? wanted
              : hold;
      case DISCHARGE -> can(Ability.SELL) ? wanted : SetPoint.SELF_CONSUMPTION;
      case NO_CHARGE -> standingStill().orElse(SetPoint.SELF_CONSUMPTION);
      default -> wanted;
    };
  }

  @Override
  public Power safeOutput() {
    return Power.ZERO;
  }

  @Override
  public SetPoint at(Power power) {
    if (!power.isOn()) {
      return SetPoint.SELF_CONSUMPTION;
    }
    return power.equals(SetPoint.HOLD_POWER)
        ? SetPoint.HOLD
        : new SetPoint(power.watts() > 0 ? SetPoint.Mode.CHARGE : SetPoint.Mode.DISCHARGE, power);
  }

  @Override
  public boolean takesSetPoint() {
    return true;
  }

  @Override
  public String kindName() {
    return "battery";
  }

  @Override
  public Power minPower() {
    return SetPoint.HOLD_POWER;
  }

  @Override
  public boolean canDischarge() {
    return true;
  }

  @Override
  public boolean needs(Quantity quantity) {
    return quantity == sensed() || quantity == Quantity.POWER;
  }

  @Override
  public Quantity sensed() {
    return Quantity.CHARGE;
  }

  @Override
  public double levelAt(double percent) {
    return percent / 100 * capacity.kwh();
  }

  @Override
  public double range() {
    return capacity.kwh();
  }

  @Override
  public String show(double kwh) {
    return Math.round(100 * kwh / capacity.kwh()) + "%";
  }

  @Override
  public String showRange() {
    return Formats.decimal(capacity.kwh(), 1) + " kWh";
  }

  /**
   * The power nearest to the wanted one that the battery can sustain for a time, from a given
   * charge.
   */
  public double feasibleKw(double wantedKw, double storedKwh, double hours) {
    double most = Math.min(peak.kw(), Math.max(0, capacity.kwh() - storedKwh) / efficiency / hours);
    double least =
        -Math.min(peak.kw(), Math.max(0, storedKwh - reserve.kwh()) * efficiency / hours);
    return Math.max(least, Math.min(most, wantedKw));
  }

  public double storedAfter(double storedKwh, double kw, double hours) {
    return storedKwh + hours * (kw > 0 ? kw * efficiency : kw / efficiency);
  }
}
