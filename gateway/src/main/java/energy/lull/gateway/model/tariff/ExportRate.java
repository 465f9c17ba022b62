package energy.lull.gateway.model.tariff;

import java.time.ZonedDateTime;

/** The formula for feeding in, whose fixed part may depend on the time. */
public record ExportRate(double marketShare, Rate fixed, double floor) {
  static final ExportRate UNPAID = new ExportRate(0, Rate.flat(0), Double.NEGATIVE_INFINITY);

  Export at(ZonedDateTime time) {
    return new Export(marketShare, fixed.at(time), floor);
  }
}
