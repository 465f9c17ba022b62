package energy.lull.gateway.control.storage;

import energy.lull.drivers.Power;
import energy.lull.gateway.model.home.SetPoint;
import energy.lull.gateway.text.Formats;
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
   * @param overruled what overrules the plan, if anything
   */
  static String of(
      @Nullable Power measured,
      SetPoint output,
      SetPoint planned,
      boolean feedsIn,
      @Nullable String overruled) {
    String doing =
        measured == null
            ? "reports no power"
            : doing(measured, output.equals(SetPoint.HOLD) ? "holds its charge" : "rests");
    if (overruled != null) {
      return doing + ", " + overruled;
    }
    if (!planned.isOn()) {
      return doing + " and follows the sun and the home's use";
    }
    if (!output.isOn()
        && planned.expected().watts() > 0
        && measured != null
        && measured.kw() > STILL_KW) {
      return doing
          + " from the sun"
          + (planned.equals(SetPoint.HOLD) ? ", and may not discharge" : "");
    }
    if (planned.equals(SetPoint.HOLD) && feedsIn) {
      return doing + ", while feeding in pays more than later";
    }
    boolean asPlanned =
        measured != null
            && Math.abs(measured.kw() - planned.expected().kw())
                <= Math.max(STILL_KW, 0.1 * Math.abs(planned.expected().kw()));
    return asPlanned
        ? doing
        : doing + ", where the plan is that it " + doing(planned.expected(), "holds its charge");
  }

  static String ofPlan(SetPoint planned) {
    return planned.isOn()
        ? doing(planned.expected(), "holds its charge")
        : "follows the sun and the home's use";
  }

  private static String doing(Power power, String still) {
    return Math.abs(power.kw()) < STILL_KW
        ? still
        : (power.watts() > 0 ? "charges at " : "discharges at ")
            + Formats.decimal(Math.abs(power.kw()), 1)
            + " kW";
  }
}
