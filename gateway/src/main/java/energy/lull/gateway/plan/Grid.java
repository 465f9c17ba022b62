package energy.lull.gateway.plan;

import org.jspecify.annotations.Nullable;

/**
 * The home's connection: its prices and limit, and what flows through it unsteered.
 *
 * @param importLimitKw infinite where there is none, as is the limit on export
 */
public record Grid(
    Series importPrice,
    Series exportPrice,
    Series baseLoadKw,
    Series solarKw,
    Series importLimitKw,
    Series exportLimitKw,
    @Nullable Peak peak) {

  /** A connection that may feed in without limit. */
  public Grid(
      Series importPrice,
      Series exportPrice,
      Series baseLoadKw,
      Series solarKw,
      Series importLimitKw,
      @Nullable Peak peak) {
    this(
        importPrice,
        exportPrice,
        baseLoadKw,
        solarKw,
        importLimitKw,
        Series.constant(importPrice.size(), Double.POSITIVE_INFINITY),
        peak);
  }

  /** The draw with every flexible load off. */
  public double fixedKw(int slot) {
    return baseLoadKw.get(slot) - solarKw.get(slot);
  }

  public double costPerHour(int slot, double kw) {
    return kw * (kw > 0 ? importPrice : exportPrice).get(slot);
  }

  public Grid under(Series limitKw) {
    return new Grid(
        importPrice,
        exportPrice,
        baseLoadKw,
        solarKw,
        Series.of(limitKw.size(), slot -> Math.min(limitKw.get(slot), importLimitKw.get(slot))),
        exportLimitKw,
        peak);
  }
}
