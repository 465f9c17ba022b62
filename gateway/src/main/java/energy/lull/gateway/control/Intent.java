package energy.lull.gateway.control;

import energy.lull.gateway.control.port.Switching;
import energy.lull.gateway.model.home.SetPoint;

/** What is wanted of one device, and why, before the guards have had their say. */
record Intent(SetPoint output, Switching.Cause cause, Urge urge) {
  /** Whether a device that is found in another state is commanded. */
  enum Urge {
    ALWAYS,
    /** Not while a first reading is missing, or the plan is older than its known state. */
    ONCE_INFORMED,
    NEVER
  }

  Intent overruled(SetPoint allowed, Switching.Cause guard) {
    return new Intent(allowed, guard, urge == Urge.NEVER ? urge : Urge.ALWAYS);
  }
}
