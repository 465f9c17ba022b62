package energy.lull.gateway.integration.price;

import energy.lull.drivers.Settings;
import energy.lull.drivers.points.Source;
import io.javalin.http.Context;
import java.util.List;

/** Prices that another program posts to Lull. */
final class Pushed implements PriceService {
  @Override
  public String name() {
    return "push";
  }

  @Override
  public Source configure(Settings settings, Context context) {
    return new Source(List.of(), null, false, PriceFile.hints(settings, context.zone()));
  }
}
