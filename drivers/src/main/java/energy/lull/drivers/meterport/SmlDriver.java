package energy.lull.drivers.meterport;

import energy.lull.drivers.Driver;
import energy.lull.drivers.Settings;
import energy.lull.drivers.Wiring;

/** An infrared head on a meter that speaks SML, at {@code serial} or {@code host}. */
public final class SmlDriver implements Driver {
  @Override
  public String name() {
    return "sml";
  }

  @Override
  public Wiring configure(Settings settings) {
    return PortSettings.wiring(settings, Protocol.SML, Timing.USUAL);
  }
}
