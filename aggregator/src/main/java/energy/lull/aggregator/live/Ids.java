package energy.lull.aggregator.live;

import java.security.SecureRandom;
import java.util.HexFormat;

/** Message ids that are unique across processes, and across a new database. */
final class Ids {
  private static final SecureRandom RANDOM = new SecureRandom();

  private Ids() {}

  static String fresh() {
    return HexFormat.of().toHexDigits(RANDOM.nextLong(), 12);
  }
}
