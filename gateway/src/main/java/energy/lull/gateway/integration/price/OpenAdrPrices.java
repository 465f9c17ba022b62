package energy.lull.gateway.integration.price;

import energy.lull.drivers.Settings;
import energy.lull.drivers.points.Source;
import io.javalin.http.Context;

/** The prices in the events of the block {@code openadr}, which does the fetching. */
public final class OpenAdrPrices implements PriceService {
  public static final String NAME = "openadr";

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Source configure(Settings settings, Context context) {
    return Source.NONE;
  }
}
