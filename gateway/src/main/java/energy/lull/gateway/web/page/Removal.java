package energy.lull.gateway.web.page;

import energy.lull.drivers.Wiring;
import energy.lull.gateway.config.Config;
import energy.lull.gateway.model.home.Equipment;
import energy.lull.gateway.web.server.Fields;

/**
 * The sheet that asks before an appliance or the meter is removed.
 *
 * @param fate what becomes of its device
 * @param mayBeOff whether it would be left on, and could be switched off instead
 */
public record Removal(String form, String name, String version, String fate, boolean mayBeOff) {
  static Removal of(Fields query, Config config) {
    Equipment equipment =
        config.home().named(query.get("of")).filter(any -> !config.home().watchOnly()).orElse(null);
    Wiring wiring = config.wirings().get(query.get("of"));
    boolean line = wiring != null && wiring.is(Wiring.Trait.EXCLUSIVE);
    boolean on = equipment != null && !line && equipment.safeOutput().isOn();
    String fate =
        equipment == null
            ? "Lull no longer reads it."
            : line
                ? "Lull lets go of its GPIO line, so its relay falls back to rest. Check that this is what you want."
                : on
                    ? "It will be left on for good, as it would be without Lull, unless you have it switched off now."
                    : equipment.canDischarge() ? "It will run by itself." : "It will be left off.";
    return new Removal(query.get("form"), query.get("of"), query.get("version"), fate, on);
  }
}
