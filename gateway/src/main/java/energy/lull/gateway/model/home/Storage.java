package energy.lull.gateway.model.home;

import energy.lull.drivers.Quantity;

/** Equipment that holds heat or charge. It has no jobs, but a level to keep within a range. */
public sealed interface Storage extends Equipment permits Thermal, Battery {
  /** What its sensor reports of its level. */
  Quantity sensed();

  /** The level, in °C or kWh, that a reading of its sensor means. */
  double levelAt(double reading);

  /** The distance from its lowest level to its highest. */
  double range();

  /** Such as "52.1 °C" or "64%". */
  String show(double level);

  /** Such as "45.0 to 70.0 °C" or "10.0 kWh". */
  String showRange();
}
