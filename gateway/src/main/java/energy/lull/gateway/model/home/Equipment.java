package energy.lull.gateway.model.home;

import energy.lull.drivers.Power;
import energy.lull.drivers.Quantity;
import java.time.Duration;

/** Anything that Lull controls: an appliance with jobs, a tank or room, or a battery. */
public sealed interface Equipment permits Appliance, Storage {
  String name();

  /** The name of its kind in the database. */
  String kindName();

  /** When not all fits, the lowest number is served first. */
  int priority();

  /** What it may draw when Lull is not in control. */
  Power safeOutput();

  /** The set point at which it draws a power. */
  default SetPoint at(Power power) {
    return power.isOn()
        ? new SetPoint(takesSetPoint() ? SetPoint.Mode.POWER : SetPoint.Mode.ON, power)
        : SetPoint.OFF;
  }

  /** The nearest set point that it may be given. */
  default SetPoint allowed(SetPoint wanted) {
    return wanted;
  }

  default SetPoint on() {
    return at(peak());
  }

  default SetPoint off() {
    return at(Power.ZERO);
  }

  default SetPoint safeState() {
    return at(safeOutput());
  }

  /** What it draws at most. */
  Power peak();

  /** The lowest setting at which it is on. */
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

  /** Whether it draws its rated power as soon, and for as long, as it is on. */
  default boolean drawsItsRating() {
    return false;
  }

  /** Whether it gives power too, and covers the home's demand when it is left to itself. */
  default boolean canDischarge() {
    return false;
  }

  /** Whether it is steered by a hybrid inverter's modes, and not by a switch and a power. */
  default boolean takesModes() {
    return false;
  }

  /** Whether a person can have it heated up at once. */
  default boolean canBoost() {
    return false;
  }

  /** Whether a person starts it, and Lull then delays it at its plug. */
  default boolean detectsStart() {
    return false;
  }

  default boolean followsSun() {
    return false;
  }

  /** Whether Lull cannot steer it without readings of this quantity. */
  default boolean needs(Quantity quantity) {
    return false;
  }

  /** Its minimum run time. */
  default Duration minOn() {
    return Duration.ZERO;
  }

  /** Its minimum pause. */
  default Duration minOff() {
    return Duration.ZERO;
  }

  /** Whether it is given a power set point, if its device supports one. */
  boolean takesSetPoint();
}
