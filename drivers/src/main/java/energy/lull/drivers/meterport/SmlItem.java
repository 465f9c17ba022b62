package energy.lull.drivers.meterport;

import java.math.BigInteger;
import java.util.List;

/** One element of an SML message. */
sealed interface SmlItem {
  /** A byte string, in lower-case hexadecimal. */
  record Octets(String hex) implements SmlItem {
    /** What an optional element that was left out reads as. */
    static final Octets ABSENT = new Octets("");
  }

  /** An integer, and how many bytes it was sent in. */
  record Whole(BigInteger value, int width) implements SmlItem {
    BigInteger unsigned() {
      return value.mod(BigInteger.ONE.shiftLeft(8 * width));
    }
  }

  /** A list. */
  record Sequence(List<SmlItem> items) implements SmlItem {}

  /** A list's elements. Anything else has none. */
  default List<SmlItem> items() {
    return List.of();
  }

  default SmlItem at(int index) {
    return index < items().size() ? items().get(index) : Octets.ABSENT;
  }

  default boolean is(int number) {
    return this instanceof Whole whole && whole.value().equals(BigInteger.valueOf(number));
  }
}
