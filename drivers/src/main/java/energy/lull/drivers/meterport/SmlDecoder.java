package energy.lull.drivers.meterport;

import energy.lull.drivers.Quantity;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;

/** Cuts the frames of SML's transport layer, version 1, out of a stream and checks them. */
final class SmlDecoder implements Decoder {
  private static final byte ESCAPE = 0x1B;
  private static final long START = 0x1B1B1B1B_01010101L;

  /** The count of padding bytes and the checksum follow. */
  private static final long END = 0x1B1B1B1B_1AL;

  private static final int MARK = 8;

  private final byte[] frame = new byte[MAX_BYTES];

  /** It is 0 between frames. */
  private int length;

  private long lastEight;

  @Override
  public Optional<Map<Quantity, Double>> accept(int octet) throws BadTelegram {
    lastEight = (lastEight << 8) | octet;
    if (length == MAX_BYTES) {
      length = 0;
      throw new BadTelegram(Fault.OVERSIZED);
    }
    if (length > 0) {
      frame[length++] = (byte) octet;
    }
    if (lastEight == START && (length == 0 || endsInMark())) {
      ByteBuffer.wrap(frame).putLong(START);
      length = MARK;
    } else if (length >= 2 * MARK && lastEight >>> 24 == END && endsInMark()) {
      byte[] whole = Arrays.copyOf(frame, length);
      length = 0;
      return Optional.of(read(whole));
    }
    return Optional.empty();
  }

  /** Four escapes in the data are sent as eight, and those are no mark. */
  private boolean endsInMark() {
    int escapes = 0;
    for (int i = length - 5; i >= 0 && frame[i] == ESCAPE; i--) {
      escapes++;
    }
    return escapes % 8 >= 4;
  }

  private static Map<Quantity, Double> read(byte[] frame) throws BadTelegram {
    int end = frame.length - 2;
    SmlChecksum checksum = SmlChecksum.of(frame);
    checksum.check(Short.toUnsignedInt(ByteBuffer.wrap(frame).getShort(end)), frame, 0, end);
    return SmlValueList.readings(new SmlReader(unescaped(frame), checksum).bodies());
  }

  private static byte[] unescaped(byte[] frame) {
    byte[] data = new byte[frame.length];
    int count = 0;
    int escapes = 0;
    for (int i = MARK; i < frame.length - MARK; i++) {
      data[count++] = frame[i];
      escapes = frame[i] == ESCAPE ? escapes + 1 : 0;
      if (escapes == 8) {
        count -= 4;
        escapes = 0;
      }
    }
    return Arrays.copyOf(data, count);
  }
}
