package energy.lull.gateway.device;

import energy.lull.drivers.BatteryControl;
import energy.lull.drivers.Device;
import energy.lull.drivers.DeviceException;
import energy.lull.drivers.Power;
import energy.lull.drivers.PowerSetPoint;
import energy.lull.drivers.Quantity;
import energy.lull.drivers.Releasable;
import energy.lull.drivers.Sensor;
import energy.lull.drivers.Steerable;
import energy.lull.drivers.Switch;
import energy.lull.drivers.TimedSwitch;
import energy.lull.drivers.Wiring;
import energy.lull.gateway.control.port.Devices;
import energy.lull.gateway.model.home.Equipment;
import energy.lull.gateway.model.home.SetPoint;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** A device that is opened when it is first needed. It is used from one thread. */
final class Handle implements AutoCloseable {
  private final Wiring wiring;
  private final DeviceNotes notes;
  private volatile Consumer<Map<Quantity, Double>> listener = values -> {};
  private @Nullable Device device;

  Handle(Wiring wiring, DeviceNotes notes) {
    this.wiring = wiring;
    this.notes = notes;
  }

  /** Sets the receiver of its readings, both polled and pushed. */
  void reportTo(Consumer<Map<Quantity, Double>> listener) {
    this.listener = listener;
  }

  Wiring wiring() {
    return wiring;
  }

  void sense() throws DeviceException {
    listener.accept(((Sensor) open(false)).read());
  }

  /** Whether it is open. A line that is claimed as an output must first be told its state. */
  boolean isOpen() {
    return device != null;
  }

  SetPoint output(Equipment equipment) throws DeviceException {
    Device opened = open(false);
    if (!wiring.is(Wiring.Trait.SWITCH)) {
      return wiring.is(Wiring.Trait.HOLDS)
          ? BatteryModes.of(((BatteryControl) opened).setting())
          : equipment.off();
    }
    if (!((Switch) opened).isOn()) {
      return equipment.off();
    }
    Power power = isSetByPower(equipment) ? ((PowerSetPoint) opened).power() : equipment.peak();
    // An inverter on hold may round its set point to zero.
    return equipment.at(power.isOn() ? power : SetPoint.HOLD_POWER);
  }

  /**
   * Sets an output, and returns what it held before, or null if that could not be read. The set
   * point goes first, so that a charger never starts at an old one.
   */
  @Nullable SetPoint set(Equipment equipment, SetPoint wanted, boolean lapses)
      throws DeviceException {
    // A line that is only now claimed may have been without power, so it counts as found off.
    boolean claims = device == null && wiring.is(Wiring.Trait.EXCLUSIVE);
    Device opened = open(wanted.isOn());
    SetPoint before = outputIfReadable(equipment);
    if (!wiring.is(Wiring.Trait.SWITCH)) {
      if (wiring.is(Wiring.Trait.HOLDS) && !wanted.equals(before)) {
        ((BatteryControl) opened).set(BatteryModes.of(wanted));
      }
      return before;
    }
    if (wanted.isOn() && !wanted.equals(before) && isSetByPower(equipment)) {
      ((PowerSetPoint) opened).setPower(wanted.expected());
    }
    // The state of the device's timer is unknown, so one that could matter is set or cancelled.
    if (before == null
        || before.isOn() != wanted.isOn()
        || wiring.returnsTo(equipment.safeOutput().isOn())) {
      turn(wanted.isOn(), lapses);
    }
    return claims ? equipment.off() : before;
  }

  /** Saves the state that on and off do not cover, and returns the action that restores it. */
  DeviceCall remember(Equipment equipment, SetPoint found) throws DeviceException {
    Device opened = open(false);
    Power current =
        !equipment.canDischarge() && isSetByPower(equipment) && !found.isOn()
            ? ((PowerSetPoint) opened).power()
            : Power.ZERO;
    boolean byItself = opened instanceof Releasable own && !own.isForced();
    return () -> {
      if (current.isOn()) {
        ((PowerSetPoint) opened).setPower(current);
        // Some chargers start to charge as soon as they are given a current.
        set(equipment, found, false);
      }
      if (byItself) {
        ((Releasable) opened).release();
      }
    };
  }

  /** Keeps a battery's mode from lapsing. */
  void refresh() throws DeviceException {
    if (wiring.is(Wiring.Trait.HOLDS)) {
      steerable().refresh();
    }
  }

  Steerable steerable() throws DeviceException {
    return (Steerable) open(false);
  }

  void turn(boolean on, boolean lapses) throws DeviceException {
    if (lapses) {
      ((TimedSwitch) open(on)).setOnFor(on, Devices.LEASE);
    } else {
      ((Switch) open(on)).setOn(on);
    }
  }

  @Override
  public void close() {
    Optional.ofNullable(device).ifPresent(Device::close);
  }

  private Device open(boolean initiallyOn) throws DeviceException {
    if (device == null) {
      device = wiring.opener().open(initiallyOn);
      if (device instanceof Steerable steerable) {
        steerable.use(notes.of(wiring.address()));
      }
      if (!wiring.quantities().isEmpty()) {
        ((Sensor) device).listen(values -> listener.accept(values));
      }
    }
    return device;
  }

  private boolean isSetByPower(Equipment equipment) {
    return equipment.takesSetPoint() && wiring.is(Wiring.Trait.ADJUSTABLE);
  }

  /** Some devices have no state to read until they are first written to. */
  @Nullable SetPoint outputIfReadable(Equipment equipment) {
    try {
      return output(equipment);
    } catch (DeviceException e) {
      return null;
    }
  }
}
