package energy.lull.gateway.model.tariff;

import java.time.ZonedDateTime;
import org.jspecify.annotations.Nullable;

/**
 * A tariff between two changes. A kWh costs (energy + markup, up to the cap, + grid fee) × (1 +
 * VAT).
 *
 * @param energy a flat or time-of-use price, or null where the market sets it
 * @param cap infinite where there is none
 * @param vat a share, such as 0.2
 */
public record Conditions(
    @Nullable Rate energy,
    double markup,
    double cap,
    Rate gridFee,
    double vat,
    StandingCharge standing,
    ExportRate export,
    @Nullable CapacityTariff capacity) {
  /** Market prices with nothing on top. */
  public static final Conditions BARE =
      new Conditions(
          null,
          0,
          Double.POSITIVE_INFINITY,
          Rate.flat(0),
          0,
          StandingCharge.NONE,
          ExportRate.UNPAID,
          null);

  Conditions onMarket() {
    return new Conditions(null, markup, cap, gridFee, vat, standing, export, capacity);
  }

  Terms termsAt(ZonedDateTime quarter) {
    return new Terms(
        quarter.toInstant(),
        energy == null,
        (energy == null ? 0 : energy.at(quarter)) + markup,
        cap,
        gridFee.at(quarter),
        vat,
        standing.shareOf(quarter),
        export.at(quarter));
  }
}
