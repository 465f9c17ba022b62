package energy.lull.gateway.model.home;

import energy.lull.drivers.Power;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The home's inverters, and the terms on which it feeds in.
 *
 * @param solarMeters the names of the sensors whose sum is the sun's power
 * @param feedInLimit the grid operator's, which the inverter keeps by itself
 * @param curtails whether Lull turns the inverters down while feeding in costs money
 */
public record Generation(
    List<String> solarMeters,
    @Nullable Power feedInLimit,
    boolean curtails,
    List<Limiter> limiters) {
  public static final Generation PLAIN =
      new Generation(List.of(Site.SOLAR_METER), null, false, List.of());

  public Generation {
    solarMeters = List.copyOf(solarMeters);
    limiters = List.copyOf(limiters);
  }

  /**
   * An inverter that can be turned down.
   *
   * @param source the name of its solar meter
   * @param ofOutput whether it limits its own output, and not the home's feed-in
   * @param steered whether its owner has turned control on
   * @param battery the battery on its DC side, if any
   */
  public record Limiter(
      String source, boolean ofOutput, boolean steered, @Nullable String battery) {}

  public double feedInLimitKw() {
    return feedInLimit == null ? Double.POSITIVE_INFINITY : feedInLimit.kw();
  }

  /** The same terms for a virtual house, which has one inverter. */
  public Generation virtual() {
    return new Generation(
        PLAIN.solarMeters,
        feedInLimit,
        curtails,
        curtails ? List.of(new Limiter(Site.SOLAR_METER, false, true, null)) : List.of());
  }
}
