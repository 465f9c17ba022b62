package energy.lull.gateway.control.storage;

import energy.lull.drivers.Power;
import energy.lull.gateway.model.home.SetPoint;
import energy.lull.gateway.text.Arg;
import energy.lull.gateway.text.Message;
import org.jspecify.annotations.Nullable;

/** Describes what a battery is doing by its own reading, and why. */
final class BatteryReasons {
  private static final double STILL_KW = 0.05;

  private BatteryReasons() {}

  /**
   * Builds the sentence.
   *
   * @param measured null without a reading
   * @param output the device's set point
   * @param storesSurplus whether it does so on hold
   * @param overruled what overrules the plan, if anything
   */
  static Message of(
      @Nullable Power measured,
      SetPoint output,
      SetPoint planned,
      boolean feedsIn,
      boolean storesSurplus,
      @Nullable Message overruled) {
    Message doing =
        measured == null
            ? Message.of("battery.no_power")
            : doing(measured, output.equals(SetPoint.HOLD));
    double plannedKw = planned.expected().kw();
    if (overruled != null) {
      return Message.of("battery.overruled", doing, overruled);
    }
    if (!planned.isOn()) {
      return Message.of("battery.by_itself", doing);
    }
    if (!output.isOn() && plannedKw > 0 && measured != null && measured.kw() > STILL_KW) {
      return planned.equals(SetPoint.HOLD)
          ? Message.of("battery.from_sun_only", doing)
          : Message.of("battery.from_sun", doing);
    }
    if (feedsIn) {
      return Message.of("battery.feeds_in", doing);
    }
    if (planned.equals(SetPoint.HOLD)
        && measured != null
        && measured.kw() > STILL_KW
        && storesSurplus) {
      return Message.of("battery.from_sun_only", doing);
    }
    boolean asPlanned =
        measured != null
            && Math.abs(measured.kw() - plannedKw) <= Math.max(STILL_KW, 0.1 * Math.abs(plannedKw));
    return asPlanned ? doing : Message.of("battery.off_plan", doing, ofPlan(planned));
  }

  static Message ofPlan(SetPoint planned) {
    return planned.isOn() ? doing(planned.expected(), true) : Message.of("battery.follows");
  }

  private static Message doing(Power power, boolean held) {
    if (Math.abs(power.kw()) < STILL_KW) {
      return held ? Message.of("battery.holds") : Message.of("battery.rests");
    }
    Arg kw = Arg.number(Math.abs(power.kw()), 1);
    return power.watts() > 0
        ? Message.of("battery.charges", kw)
        : Message.of("battery.discharges", kw);
  }
}
