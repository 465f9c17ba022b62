package energy.lull.gateway.device;

import energy.lull.drivers.Wiring;
import energy.lull.gateway.model.home.Equipment;
import energy.lull.gateway.model.home.Generation;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.home.SetPoint;
import java.util.Optional;

/**
 * What an inverter's owner has to know: that Lull only reads it, or what stays if the gateway dies.
 */
public final class InverterCautions {
  private static final String UNTIL =
      " until Lull runs again, or you reset it in the inverter's app.";

  private InverterCautions() {}

  static Optional<String> of(Wiring wiring, Equipment battery) {
    if (!wiring.is(Wiring.Trait.HOLDS)) {
      return Optional.of("Note: Lull can only read this battery, and plans around it.");
    }
    if (!battery.allowed(SetPoint.HOLD).isOn()) {
      return Optional.of("Note: Lull only reads this battery. " + toTurnOn(battery.name()));
    }
    if (battery.allowed(battery.on()).equals(battery.on())
        && !wiring.is(Wiring.Trait.CHARGE_LAPSES)) {
      return Optional.of(
          "Note: if the gateway dies, this battery stays on hold, or goes on charging from the grid,"
              + UNTIL);
    }
    return wiring.is(Wiring.Trait.HOLD_LAPSES)
        ? Optional.empty()
        : Optional.of("Note: if the gateway dies, this battery may stay on hold" + UNTIL);
  }

  /** For the inverter behind a solar meter, if it can be turned down. */
  public static Optional<String> of(String source, Home home, Hardware hardware) {
    Generation generation = home.site().generation();
    return generation.limiters().stream()
        .filter(limiter -> limiter.source().equals(source) && generation.curtails())
        .findFirst()
        .flatMap(
            limiter ->
                hardware
                    .sensorOf(source)
                    .filter(wiring -> !limiter.steered() || !wiring.is(Wiring.Trait.LIMIT_LAPSES))
                    .map(
                        wiring ->
                            limiter.steered()
                                ? "Note: if the gateway dies, this inverter may stay turned down"
                                    + UNTIL
                                : "Note: Lull does not turn this inverter down. "
                                    + toTurnOn(source)));
  }

  private static String toTurnOn(String name) {
    return "Once 'lull devices test " + name + "' has passed, add 'control: yes' to its device.";
  }
}
