package energy.lull.drivers.meterport;

import energy.lull.drivers.Quantity;
import java.util.Map;
import java.util.Optional;

/** Finds the telegrams in one connection's bytes. After a refusal it goes on to the next one. */
interface Decoder {
  /** The limit on one telegram. Real ones have up to about 3 KiB. */
  int MAX_BYTES = 8 * 1024;

  /** Takes a byte, from 0 to 255, and gives the readings of the telegram that it completes. */
  Optional<Map<Quantity, Double>> accept(int octet) throws BadTelegram;
}
