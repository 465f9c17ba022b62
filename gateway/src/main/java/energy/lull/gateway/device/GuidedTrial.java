package energy.lull.gateway.device;

import energy.lull.drivers.DeviceException;
import energy.lull.drivers.Wiring;
import energy.lull.gateway.model.home.Battery;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Tries what Lull would tell an inverter, judges it by measured power, and puts back what it found,
 * whatever happens.
 */
public abstract sealed class GuidedTrial permits BatteryTrial, LimitTrial {
  final Wiring wiring;
  final Consumer<String> say;
  final Observer.Pace pace;
  private final String name;

  GuidedTrial(String name, Wiring wiring, Observer.Pace pace, Consumer<String> say) {
    this.name = name;
    this.wiring = wiring;
    this.pace = pace;
    this.say = say;
  }

  public static GuidedTrial of(
      Battery battery, Wiring wiring, Observer.Pace pace, Consumer<String> say) {
    return new BatteryTrial(battery, wiring, pace, say);
  }

  public static GuidedTrial ofLimit(
      String source, Wiring wiring, Wiring gridMeter, Observer.Pace pace, Consumer<String> say) {
    return new LimitTrial(source, wiring, gridMeter, pace, say);
  }

  /** Throws at the first thing that does not work. */
  abstract void test(Handle handle) throws DeviceException, InterruptedException;

  /**
   * Says whether it passed. An interruption ends it early. If it is killed, the next Lull with
   * these {@code notes} puts the settings back.
   */
  public final boolean run(DeviceNotes notes) {
    say.accept(name + "  (" + wiring.address() + ")");
    try (Handle handle = new Handle(wiring, notes)) {
      boolean passed = false;
      try {
        handle.steerable().refresh();
        test(handle);
        passed = true;
      } catch (DeviceException e) {
        say.accept("PROBLEM: " + e.getMessage() + ".");
      } catch (InterruptedException e) {
        say.accept("Stopped.");
      } finally {
        passed &= putBack(handle);
      }
      say.accept(
          passed
              ? "It works. To let Lull steer it, add 'control: yes' to its device."
              : "Leave control off.");
      return passed;
    }
  }

  private boolean putBack(Handle handle) {
    // An interruption must not cut this short.
    boolean unused = Thread.interrupted();
    DeviceCall call = () -> handle.steerable().putBack();
    Optional<String> fault = call.attempt().flatMap(first -> call.attempt());
    say.accept(
        fault
            .map(
                cause ->
                    "PROBLEM: its settings could not be put back, so check them in the inverter's app: "
                        + cause
                        + ".")
            .orElse("Its settings are as they were found."));
    return fault.isEmpty();
  }
}
