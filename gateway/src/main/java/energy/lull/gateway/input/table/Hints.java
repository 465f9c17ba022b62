package energy.lull.gateway.input.table;

import energy.lull.gateway.input.PriceUnit;
import energy.lull.gateway.input.Stamp;
import java.time.ZoneId;
import java.util.Collection;
import org.jspecify.annotations.Nullable;

/**
 * The options given for a file, and the home's defaults for what neither they nor the file state.
 *
 * @param column a part of the wanted column's header
 */
public record Hints(
    @Nullable ZoneId zone,
    @Nullable PriceUnit unit,
    @Nullable String area,
    @Nullable String column,
    Stamp.@Nullable Order dateOrder,
    @Nullable ZoneId homeZone) {
  public static final Hints NONE = new Hints(null, null, null, null, null, null);

  public Hints atHome(ZoneId home) {
    return new Hints(zone, unit, area, column, dateOrder, home);
  }

  public Hints inArea(@Nullable String other) {
    return new Hints(zone, unit, other, column, dateOrder, homeZone);
  }

  /** The one of a file's areas that is meant. */
  public String areaAmong(Collection<String> areas) {
    return Areas.choose(areas, area);
  }
}
