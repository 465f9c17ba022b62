package energy.lull.gateway.device;

import energy.lull.drivers.DeviceException;
import energy.lull.drivers.ExportLimiter;
import energy.lull.drivers.Power;
import energy.lull.drivers.Quantity;
import energy.lull.drivers.Wiring;
import java.util.function.Consumer;

/** The guided test of an inverter's export limit. It runs while the home feeds in. */
final class LimitTrial extends GuidedTrial {
  private static final double FEEDING_IN_W = 800;

  private final Wiring gridMeter;

  LimitTrial(
      String source, Wiring wiring, Wiring gridMeter, Observer.Pace pace, Consumer<String> say) {
    super(source, wiring, pace, say);
    this.gridMeter = gridMeter;
  }

  @Override
  void test(Handle handle) throws DeviceException, InterruptedException {
    ExportLimiter inverter = (ExportLimiter) handle.steerable();
    try (Handle meter = new Handle(gridMeter, DeviceNotes.none())) {
      Observer grid = new Observer(meter, pace);
      say.accept(
          "The home has to feed in steadily for some minutes. Do this under a clear sky. Ctrl-C stops the test.");
      Observer.Seen usual = grid.await(watts -> watts < -FEEDING_IN_W, inverter);
      if (!usual.asExpected()) {
        throw new DeviceException(
            "the home "
                + doing(usual)
                + ", so a limit would not show; try when it feeds in 1 kW or more");
      }
      say.accept("  by itself: the home " + doing(usual));
      double solarW = Math.abs(new Observer(handle, pace).read(Quantity.POWER));
      // Beside another inverter, this one can give up only its own share.
      double halfwayW = usual.watts() + Math.min(solarW, -usual.watts()) / 2;
      inverter.limit(Power.ZERO);
      Observer.Seen limited = grid.await(watts -> watts > halfwayW, inverter);
      if (!limited.asExpected()) {
        throw new DeviceException(
            "with the inverter turned down, the home "
                + doing(limited)
                + "; check that it allows outside control");
      }
      say.accept("  turned down: the home " + doing(limited));
      inverter.lift();
      Observer.Seen after = grid.await(watts -> watts < halfwayW, inverter);
      if (!after.asExpected()) {
        throw new DeviceException(
            "with the limit lifted, the home "
                + doing(after)
                + "; unless a cloud has come, check the limit in its app");
      }
      say.accept("  by itself again: the home " + doing(after));
    }
  }

  private static String doing(Observer.Seen seen) {
    return (seen.watts() < 0 ? "feeds in " : "draws ") + seen.kw();
  }
}
