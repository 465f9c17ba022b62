package energy.lull.gateway.device;

import energy.lull.drivers.BatteryControl;
import energy.lull.drivers.Power;
import energy.lull.gateway.model.home.SetPoint;

/** Translates between the loop's set points and a battery driver's modes. */
final class BatteryModes {
  private BatteryModes() {}

  static BatteryControl.Setting of(SetPoint setPoint) {
    Power power = new Power(Math.abs(setPoint.expected().watts()));
    return switch (setPoint.mode()) {
      case HOLD -> new BatteryControl.Setting(BatteryControl.Mode.HOLD, Power.ZERO);
      case NO_CHARGE -> new BatteryControl.Setting(BatteryControl.Mode.NO_CHARGE, Power.ZERO);
      case CHARGE -> new BatteryControl.Setting(BatteryControl.Mode.CHARGE, power);
      case DISCHARGE -> new BatteryControl.Setting(BatteryControl.Mode.DISCHARGE, power);
      default -> BatteryControl.Setting.NORMAL;
    };
  }

  static SetPoint of(BatteryControl.Setting setting) {
    return switch (setting.mode()) {
      case NORMAL -> SetPoint.SELF_CONSUMPTION;
      case HOLD -> SetPoint.HOLD;
      case NO_CHARGE -> SetPoint.NO_CHARGE;
      case CHARGE -> new SetPoint(SetPoint.Mode.CHARGE, setting.power());
      case DISCHARGE -> new SetPoint(SetPoint.Mode.DISCHARGE, new Power(-setting.power().watts()));
    };
  }
}
