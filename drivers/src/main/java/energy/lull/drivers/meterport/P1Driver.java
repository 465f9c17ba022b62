package energy.lull.drivers.meterport;

import energy.lull.drivers.Driver;
import energy.lull.drivers.Settings;
import energy.lull.drivers.Wiring;

/** The P1 port of a DSMR meter, at {@code serial} or {@code host}. */
public final class P1Driver implements Driver {
  @Override
  public String name() {
    return "p1";
  }

  @Override
  public Wiring configure(Settings settings) {
    return PortSettings.wiring(settings, Protocol.P1, Timing.USUAL);
  }
}
