package energy.lull.drivers.meterport;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.util.HexFormat;

/** Writes P1 telegrams. */
final class Telegrams {
  private Telegrams() {}

  /** As DSMR 2 and 3 send it, with no checksum. */
  static byte[] plain(String... lines) {
    return bytes(body(lines) + "\r\n");
  }

  static byte[] checked(String... lines) {
    byte[] body = bytes(body(lines));
    return bytes(
        body(lines)
            + HexFormat.of().withUpperCase().toHexDigits((short) Crc16.arc(body, 0, body.length))
            + "\r\n");
  }

  static byte[] dsmr5(int watts) {
    return checked("1-3:0.2.8(50)", "1-0:1.8.0(000012.500*kWh)", "1-0:1.7.0(" + watts + "*W)");
  }

  /** The bytes of a 7E1 line, as a port at 8N1 sees them. */
  static byte[] withEvenParity(byte[] text) {
    byte[] bytes = text.clone();
    for (int i = 0; i < bytes.length; i++) {
      bytes[i] |= (byte) (Integer.bitCount(bytes[i]) << 7);
    }
    return bytes;
  }

  static byte[] replace(byte[] telegram, String text, String with) {
    return bytes(new String(telegram, ISO_8859_1).replace(text, with));
  }

  static byte[] bytes(String text) {
    return text.getBytes(ISO_8859_1);
  }

  private static String body(String... lines) {
    return "/LUL5\\2TEST\r\n\r\n" + String.join("\r\n", lines) + "\r\n!";
  }
}
