package energy.lull.gateway.device;

import energy.lull.drivers.BatteryControl;
import energy.lull.drivers.BatteryControl.Mode;
import energy.lull.drivers.BatteryControl.Setting;
import energy.lull.drivers.DeviceException;
import energy.lull.drivers.Power;
import energy.lull.drivers.Quantity;
import energy.lull.drivers.Wiring;
import energy.lull.gateway.model.home.Battery;
import energy.lull.gateway.text.Formats;
import java.util.function.Consumer;
import java.util.function.DoublePredicate;

/**
 * The guided test of a battery's modes. It runs while the battery covers the home, since only then
 * does a hold show.
 */
final class BatteryTrial extends GuidedTrial {
  private static final double STILL_W = 100;
  private static final double DISCHARGING_W = 250;
  private static final double TRIED_W = 1500;
  private static final double LEAST_PERCENT = 20;
  private static final double MAX_PERCENT = 90;

  private final Battery battery;

  BatteryTrial(Battery battery, Wiring wiring, Observer.Pace pace, Consumer<String> say) {
    super(battery.name(), wiring, pace, say);
    this.battery = battery;
  }

  @Override
  void test(Handle handle) throws DeviceException, InterruptedException {
    BatteryControl control = (BatteryControl) handle.steerable();
    Observer observer = new Observer(handle, pace);
    double percent = observer.read(Quantity.CHARGE);
    if (percent < LEAST_PERCENT || percent > MAX_PERCENT) {
      throw new DeviceException(
          "it is at "
              + Math.round(percent)
              + "%; try when it is between 20% and 90%, so that it can both charge and discharge");
    }
    say.accept(
        "The battery has to cover the home for some minutes. Do this after dark, or switch on an oven now. Ctrl-C stops the test.");
    Observer.Seen usual = observer.await(watts -> watts < -DISCHARGING_W, control);
    if (!usual.asExpected()) {
      throw new DeviceException(
          "it "
              + doing(usual)
              + ", so a hold would not show; switch on a larger load, or if its app shows it discharging, the preset's sign is wrong");
    }
    say.accept("  by itself: it " + doing(usual));
    attempt(
        control, observer, "hold", new Setting(Mode.HOLD, Power.ZERO), watts -> watts > -STILL_W);
    if (wiring.is(Wiring.Trait.BANS_CHARGING)) {
      attempt(
          control,
          observer,
          "no charging, which only surplus would show",
          new Setting(Mode.NO_CHARGE, Power.ZERO),
          watts -> watts < STILL_W);
    }
    boolean atAPower = wiring.is(Wiring.Trait.CHARGES_AT_A_POWER);
    double chargeW = atAPower ? Math.min(TRIED_W, battery.peak().watts()) : battery.peak().watts();
    if (wiring.is(Wiring.Trait.CHARGES) && !battery.forbids(Battery.Ability.CHARGE)) {
      attempt(
          control,
          observer,
          atAPower ? "charge at " + Formats.decimal(chargeW / 1000, 1) + " kW" : "charge",
          new Setting(Mode.CHARGE, new Power(chargeW)),
          watts -> atAPower ? isNear(watts, chargeW) : watts > DISCHARGING_W);
    }
    double sellW = Math.min(battery.peak().watts(), TRIED_W - 2 * usual.watts());
    if (wiring.is(Wiring.Trait.DISCHARGES) && !battery.forbids(Battery.Ability.SELL)) {
      attempt(
          control,
          observer,
          "discharge at " + Formats.decimal(sellW / 1000, 1) + " kW",
          new Setting(Mode.DISCHARGE, new Power(sellW)),
          watts -> isNear(-watts, sellW));
    }
  }

  private void attempt(
      BatteryControl control,
      Observer observer,
      String what,
      Setting setting,
      DoublePredicate expected)
      throws DeviceException, InterruptedException {
    control.set(setting);
    Observer.Seen seen = observer.await(expected, control);
    if (!seen.asExpected()) {
      throw new DeviceException(
          "told to "
              + what
              + ", it "
              + doing(seen)
              + "; check that it allows outside control, and that no schedule of its own is on");
    }
    say.accept("  " + what + ": it " + doing(seen));
    control.set(Setting.NORMAL);
    Observer.Seen after = observer.await(watts -> watts < -STILL_W, control);
    if (!after.asExpected()) {
      throw new DeviceException(
          "back in its normal mode, it "
              + doing(after)
              + "; if the home still needs power, check its mode in its app");
    }
    say.accept("  by itself again: it " + doing(after));
  }

  private static boolean isNear(double watts, double wantedW) {
    return Math.abs(watts - wantedW) < 0.3 * wantedW;
  }

  private static String doing(Observer.Seen seen) {
    return Math.abs(seen.watts()) < STILL_W
        ? "rests"
        : (seen.watts() > 0 ? "charges at " : "discharges at ") + seen.kw();
  }
}
