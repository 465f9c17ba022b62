package energy.lull.gateway.model.job;

import energy.lull.drivers.Power;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * What one job needs. Each kind of load answers for itself, so that callers need not test for it.
 */
public sealed interface Demand permits Cycle, RunTime, Charge {
  /** The kind's name in the API and the problem format. */
  String kind();

  /** The most that it draws. */
  Power peak();

  /** The lowest setting at which it runs. */
  default Power minPower() {
    return peak();
  }

  default boolean isAdjustable() {
    return !minPower().equals(peak());
  }

  /** Whether it may be paused once it has begun. */
  default boolean isInterruptible() {
    return true;
  }

  /** Whether it is done after an amount of energy, and not after a time with power. */
  default boolean isCountedInEnergy() {
    return false;
  }

  /** Whether what is left of it at its deadline is dropped, and not done late. */
  default boolean expiresAtDeadline() {
    return false;
  }

  /** Whether it draws its rated power as soon, and for as long, as it is on. */
  default boolean drawsItsRating() {
    return false;
  }

  /** Whether a person has to load it or plug it in. */
  default boolean needsSomeoneHome() {
    return true;
  }

  default Duration minOn() {
    return Duration.ZERO;
  }

  default Duration minOff() {
    return Duration.ZERO;
  }

  default Energy energy() {
    return new Energy(unbrokenFrom(Instant.EPOCH).kwh());
  }

  /** What it takes of the power that it is offered. */
  default Uptake uptake() {
    return Uptake.ALL;
  }

  /** What it takes at the lowest setting. */
  default Power slowest() {
    return uptake().of(minPower());
  }

  /** What it takes at the highest setting. */
  default Power fastest() {
    return uptake().of(peak());
  }

  /** The setting at which it takes so much. */
  default Power settingFor(Power taken) {
    return peak();
  }

  /** How it runs when it is started and left alone. */
  Runs unbrokenFrom(Instant start);

  /** What is left of it after these runs. */
  Demand remainingAfter(Runs ran);

  /** What it drew, given when its device was on and at which setting. */
  Runs drawn(Runs switchedOn);

  /** The same consumption as an uncontrolled run from another start. */
  default Runs usually(Runs runs, Instant start) {
    return runs.unbrokenFrom(start);
  }

  /** The measured runs without standby. */
  default Runs work(Runs measured, Predicate<Run> isIdle) {
    return measured.without(isIdle);
  }

  /** The same demand at a fixed power setting. Only a charge is affected. */
  default Demand at(Power setting) {
    return this;
  }

  /** The same demand with no setting above a limit. Only a charge is affected. */
  default Demand upTo(Power limit) {
    return this;
  }

  /** The same demand with a learned uptake. Only a charge is affected. */
  default Demand with(Uptake learned) {
    return this;
  }

  /** The same kind of demand for another amount; empty if energy is not how it is asked for. */
  default Optional<Demand> withEnergy(Energy energy) {
    return Optional.empty();
  }

  /** The same kind of demand for another time; empty if time is not how it is asked for. */
  default Optional<Demand> withRunTime(Duration time) {
    return Optional.empty();
  }

  /** How long it takes when left alone. */
  default Duration duration() {
    return unbrokenFrom(Instant.EPOCH).duration();
  }
}
