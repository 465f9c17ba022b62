package energy.lull.gateway.model.job;

import energy.lull.drivers.Power;
import energy.lull.gateway.model.time.Times;
import java.time.Instant;
import java.util.Optional;

/**
 * An amount of energy at any power between a minimum and a maximum, such as an EV's overnight
 * charge.
 *
 * @param min the charger's lowest setting, as {@code max} is its highest
 * @param uptake what the car takes of a setting
 */
public record Charge(Energy wanted, Power min, Power max, Uptake uptake) implements Demand {
  public Charge(Energy wanted, Power min, Power max) {
    this(wanted, min, max, Uptake.ALL);
  }

  @Override
  public String kind() {
    return "energy";
  }

  @Override
  public Power peak() {
    return max;
  }

  @Override
  public Power minPower() {
    return min;
  }

  @Override
  public boolean isCountedInEnergy() {
    return true;
  }

  @Override
  public Energy energy() {
    return wanted;
  }

  @Override
  public Power settingFor(Power taken) {
    return taken.watts() >= fastest().watts()
        ? max
        : new Power(
            Math.max(
                min.watts(), Math.min(max.watts(), Math.ceil(taken.watts() / uptake.share()))));
  }

  @Override
  public Runs unbrokenFrom(Instant start) {
    return Runs.of(start, start.plus(wanted.timeAt(fastest())), fastest());
  }

  @Override
  public Charge remainingAfter(Runs ran) {
    return new Charge(new Energy(Math.max(0, wanted.kwh() - ran.kwh())), min, max, uptake);
  }

  /** A full battery takes no more, however long the charger stays on. */
  @Override
  public Runs drawn(Runs switchedOn) {
    return switchedOn.at(uptake::of).upTo(wanted);
  }

  @Override
  public Runs usually(Runs runs, Instant start) {
    Instant end = start.plus(new Energy(runs.kwh()).timeAt(fastest()));
    return runs.isEmpty()
        ? Runs.NONE
        : Runs.of(start, Times.later(end, start.plusSeconds(1)), fastest());
  }

  @Override
  public Charge at(Power setting) {
    Power held = setting.watts() < min.watts() ? min : setting;
    return new Charge(wanted, held, held, uptake);
  }

  @Override
  public Optional<Demand> withEnergy(Energy energy) {
    return Optional.of(new Charge(energy, min, max, uptake));
  }

  @Override
  public Charge with(Uptake other) {
    return new Charge(wanted, min, max, other);
  }

  @Override
  public Charge upTo(Power limit) {
    return limit.watts() >= max.watts()
        ? this
        : new Charge(wanted, min.watts() < limit.watts() ? min : limit, limit, uptake);
  }
}
