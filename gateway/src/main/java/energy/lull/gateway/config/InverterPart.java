package energy.lull.gateway.config;

import java.util.Locale;

/** What a hybrid inverter gives. A preset has a block for each. */
enum InverterPart {
  GRID,
  SOLAR,
  BATTERY;

  String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
