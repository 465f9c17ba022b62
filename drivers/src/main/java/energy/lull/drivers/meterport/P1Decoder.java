package energy.lull.drivers.meterport;

import static java.nio.charset.StandardCharsets.US_ASCII;

import energy.lull.drivers.Quantity;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Cuts P1 telegrams, from {@code /} to the line with {@code !}, out of a stream and checks them.
 */
final class P1Decoder implements Decoder {
  private static final int HEADER = 4;

  /** A DLMS cipher frame starts with DB 08, a system title of eight bytes and a long length. */
  private static final int CIPHER_START = 0xDB08;

  private static final int CIPHER_LENGTH_AT = 10;
  private static final Pattern CHECKSUM = Pattern.compile("\\p{XDigit}{1,4}");

  private final byte[] telegram = new byte[MAX_BYTES];

  /** It is 0 between telegrams. */
  private int length;

  private int trailerAt;
  private int lastFour;
  private int sinceCipherStart = Integer.MAX_VALUE;
  private boolean hadChecksum;

  @Override
  public Optional<Map<Quantity, Double>> accept(int octet) throws BadTelegram {
    lastFour = (lastFour << 8) | octet;
    refuseCipher(octet);
    if (isHeader(lastFour)) {
      ByteBuffer.wrap(telegram).putInt(lastFour);
      length = HEADER;
      trailerAt = 0;
      return Optional.empty();
    }
    if (length == 0) {
      return Optional.empty();
    }
    int character = octet & 0x7F;
    if (trailerAt > 0 && (character == '\r' || character == '\n')) {
      byte[] whole = Arrays.copyOf(telegram, length);
      length = 0;
      return Optional.of(read(whole));
    }
    if (length == MAX_BYTES) {
      length = 0;
      throw new BadTelegram(Fault.OVERSIZED);
    }
    telegram[length++] = (byte) octet;
    if (character == '!' && (telegram[length - 2] & 0x7F) == '\n') {
      trailerAt = length;
    }
    return Optional.empty();
  }

  private void refuseCipher(int octet) throws BadTelegram {
    if (sinceCipherStart <= CIPHER_LENGTH_AT
        && ++sinceCipherStart == CIPHER_LENGTH_AT
        && (octet == 0x81 || octet == 0x82)) {
      length = 0;
      throw new BadTelegram(Fault.ENCRYPTED);
    }
    if ((lastFour & 0xFFFF) == CIPHER_START) {
      sinceCipherStart = 1;
    }
  }

  /** A slash and the maker's three letters. A slash alone may be part of a unit, as in m3/h. */
  private static boolean isHeader(int four) {
    return ((four >> 24) & 0x7F) == '/'
        && isLetter(four >> 16)
        && isLetter(four >> 8)
        && isLetter(four);
  }

  private static boolean isLetter(int octet) {
    return Character.isLetter(octet & 0x7F);
  }

  private Map<Quantity, Double> read(byte[] bytes) throws BadTelegram {
    boolean parityHolds = stripParity(bytes);
    P1Telegram lines = new P1Telegram(new String(bytes, 0, trailerAt - 1, US_ASCII));
    String checksum = new String(bytes, trailerAt, bytes.length - trailerAt, US_ASCII);
    if (!checksum.isEmpty()) {
      // Some meters leave out the leading zeros.
      if (!CHECKSUM.matcher(checksum).matches()
          || Integer.parseInt(checksum, 16) != Crc16.arc(bytes, 0, trailerAt)) {
        throw new BadTelegram(Fault.DAMAGED);
      }
      hadChecksum = true;
    } else if (hadChecksum || lines.needsChecksum() || !parityHolds) {
      throw new BadTelegram(Fault.DAMAGED);
    } else if (!lines.isWellFormed()) {
      throw new BadTelegram(Fault.MALFORMED);
    }
    return lines.readings();
  }

  /** Clears each eighth bit, and says whether they were all even parity, all odd or all clear. */
  private static boolean stripParity(byte[] bytes) {
    int odd = 0;
    boolean anySet = false;
    for (int i = 0; i < bytes.length; i++) {
      odd += Integer.bitCount(Byte.toUnsignedInt(bytes[i])) & 1;
      anySet |= bytes[i] < 0;
      bytes[i] &= 0x7F;
    }
    return !anySet || odd == 0 || odd == bytes.length;
  }
}
