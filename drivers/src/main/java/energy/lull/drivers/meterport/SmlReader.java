package energy.lull.drivers.meterport;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;

/** Reads the messages of one frame. Each element takes a byte at least, which bounds the work. */
final class SmlReader {
  /** Real messages have up to eight levels. */
  static final int MAX_DEPTH = 12;

  private static final int MAX_LENGTH_BYTES = 4;
  private static final int OCTETS = 0;
  private static final int BOOLEAN = 4;
  private static final int SIGNED = 5;
  private static final int UNSIGNED = 6;
  private static final int LIST = 7;
  private static final int MESSAGE = 0x76;

  /** It ends a message, and pads the frame. */
  private static final int END = 0;

  private final byte[] data;
  private final SmlChecksum checksum;
  private int position;

  SmlReader(byte[] data, SmlChecksum checksum) {
    this.data = data;
    this.checksum = checksum;
  }

  /** The body of each message: a list of its tag and its content. */
  List<SmlItem> bodies() throws BadTelegram {
    List<SmlItem> bodies = new ArrayList<>();
    while (position < data.length) {
      int start = position;
      int first = next();
      if (first != END) {
        require(first == MESSAGE);
        // The transaction, the group and what to do on an error come before the body.
        bodies.add(list(4, 1).at(3));
        int end = position;
        if (!(item(1) instanceof SmlItem.Whole sent)) {
          throw new BadTelegram(Fault.MALFORMED);
        }
        checksum.check(sent.unsigned().longValue(), data, start, end);
      }
    }
    return bodies;
  }

  /** Reads an element of a list that is {@code depth} levels deep. */
  private SmlItem item(int depth) throws BadTelegram {
    int start = position;
    int octet = next();
    int type = (octet >> 4) & 7;
    int length = octet & 0xF;
    while ((octet & 0x80) != 0) {
      require(position - start < MAX_LENGTH_BYTES);
      octet = next();
      length = (length << 4) | (octet & 0xF);
    }
    if (type == LIST) {
      return list(length, depth + 1);
    }
    // But for a list, the length counts its own bytes too.
    int from = position;
    int width = start + length - from;
    require(width >= 0 && from + width <= data.length);
    position += width;
    if (type == OCTETS) {
      return new SmlItem.Octets(HexFormat.of().formatHex(data, from, position));
    }
    require((type == BOOLEAN || type == SIGNED || type == UNSIGNED) && width <= Long.BYTES);
    if (type == BOOLEAN || width == 0) {
      return SmlItem.Octets.ABSENT;
    }
    return new SmlItem.Whole(
        type == SIGNED ? new BigInteger(data, from, width) : new BigInteger(1, data, from, width),
        width);
  }

  private SmlItem list(int count, int depth) throws BadTelegram {
    require(depth <= MAX_DEPTH && count <= data.length - position);
    List<SmlItem> items = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      items.add(item(depth));
    }
    return new SmlItem.Sequence(items);
  }

  private int next() throws BadTelegram {
    require(position < data.length);
    return Byte.toUnsignedInt(data[position++]);
  }

  private static void require(boolean sound) throws BadTelegram {
    if (!sound) {
      throw new BadTelegram(Fault.MALFORMED);
    }
  }
}
