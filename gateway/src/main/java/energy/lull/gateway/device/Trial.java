package energy.lull.gateway.device;

import energy.lull.drivers.DeviceException;
import energy.lull.drivers.Quantity;
import energy.lull.drivers.Wiring;
import energy.lull.gateway.model.home.Equipment;
import energy.lull.gateway.model.home.SetPoint;
import energy.lull.gateway.rules.cycles.CycleDetector;
import energy.lull.gateway.text.BadInput;
import energy.lull.gateway.text.Formats;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Switches one device over and back, and says in plain words what happens.
 *
 * @param sensors those that the appliance has beside it
 * @param toForce how the reader can have it done all the same
 */
public record Trial(
    Equipment equipment,
    Wiring wiring,
    List<Wiring> sensors,
    String toForce,
    Consumer<String> say) {
  private static final Duration SENSOR_PATIENCE = Duration.ofSeconds(12);

  private static final Duration PATIENCE = Duration.ofSeconds(2);

  /** Long enough to hear the relay, and for the plug to measure. */
  private static final Duration HELD = Duration.ofSeconds(2);

  /**
   * Says whether it works. Without {@code force}, it starts no programme and cuts no load that it
   * can see running.
   */
  public boolean run(boolean force) throws InterruptedException {
    if (!wiring.is(Wiring.Trait.SWITCH)) {
      // Trying a battery's modes takes minutes, and is the guided test's job.
      DeviceProbe probe = DeviceProbe.at(equipment.name(), wiring, equipment, SENSOR_PATIENCE);
      probe.lines().forEach(say);
      return probe.isWell();
    }
    say.accept(equipment.name() + "  (" + wiring.address() + ")");
    if (wiring.is(Wiring.Trait.STARTS_ONLY) && !force) {
      throw new BadInput("This would start " + equipment.name() + "; " + toForce + ".");
    }
    try (Handle handle = new Handle(wiring, DeviceNotes.none())) {
      test(handle, force);
      boolean well = sensors.stream().filter(sensor -> !isWell(sensor)).toList().isEmpty();
      say.accept(well ? "It works." : "It switches, but Lull cannot steer it without its sensor.");
      DeviceProbe.caution(wiring, equipment).ifPresent(say);
      return well;
    } catch (DeviceException e) {
      say.accept("PROBLEM: " + e.getMessage() + ".");
      return false;
    }
  }

  private boolean isWell(Wiring sensor) {
    DeviceProbe probe = DeviceProbe.at("its sensor", sensor, null, SENSOR_PATIENCE);
    probe.lines().forEach(say);
    return probe.isWell();
  }

  private void test(Handle handle, boolean force) throws DeviceException, InterruptedException {
    DeviceProbe probe = new DeviceProbe(equipment.name(), wiring);
    handle.reportTo(probe::hear);
    SetPoint found = firstState(handle);
    if (found.isOn()
        && !force
        && watts(handle, probe)
            .filter(watts -> watts > CycleDetector.USUAL_THRESHOLD.watts())
            .isPresent()) {
      throw new BadInput(
          equipment.name() + " is running, and this would cut it. Try later, or " + toForce + ".");
    }
    DeviceCall putBack = handle.remember(equipment, found);
    try {
      set(handle, found.isOn() ? equipment.off() : equipment.at(equipment.minPower()));
      if (!wiring.is(Wiring.Trait.VIRTUAL)) {
        Thread.sleep(HELD.toMillis());
      }
      watts(handle, probe)
          .ifPresent(watts -> say.accept("  draws " + Formats.decimal(watts, 0) + " W"));
    } finally {
      // A line that was claimed has no earlier state to go back to.
      set(handle, wiring.is(Wiring.Trait.EXCLUSIVE) ? equipment.safeState() : found);
      putBack.run();
    }
    if (equipment.needs(Quantity.TEMPERATURE)
        && !wiring.is(Wiring.Trait.VIRTUAL)
        && sensors.stream().noneMatch(sensor -> sensor.quantities().contains(Quantity.TEMPERATURE))
        && !(probe.sense(handle, PATIENCE) && probe.value(Quantity.TEMPERATURE).isPresent())) {
      throw new DeviceException("it gives no temperature; check its thermometer");
    }
  }

  /** Some devices have no state until they are first written to; a dead one fails at that write. */
  private SetPoint firstState(Handle handle) throws DeviceException {
    try {
      SetPoint found = handle.output(equipment);
      say.accept("  found " + DeviceProbe.state(equipment, wiring, found));
      return found;
    } catch (DeviceException e) {
      say.accept("  cannot be read yet");
      set(handle, equipment.safeState());
      return equipment.safeState();
    }
  }

  private void set(Handle handle, SetPoint output) throws DeviceException {
    handle.set(equipment, output, false);
    SetPoint read = handle.output(equipment);
    say.accept(
        "  switched "
            + (output.isOn() ? "on" : "off")
            + ", reads "
            + DeviceProbe.state(equipment, wiring, read));
    if (read.isOn() != output.isOn()) {
      throw new DeviceException(
          "it does not stay as it is switched; check for a timer or schedule on the device");
    }
  }

  private Optional<Double> watts(Handle handle, DeviceProbe probe) throws DeviceException {
    return wiring.quantities().contains(Quantity.POWER) && probe.sense(handle, PATIENCE)
        ? probe.value(Quantity.POWER)
        : Optional.empty();
  }
}
