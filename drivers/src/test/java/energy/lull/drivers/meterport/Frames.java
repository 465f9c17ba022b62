package energy.lull.drivers.meterport;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.util.HexFormat;

/** Writes SML frames. Their parts are in hexadecimal. */
final class Frames {
  static final String POWER_CODE = "0100100700ff";
  static final String IMPORT_CODE = "0100010800ff";
  static final int W = 27;
  static final int WH = 30;

  /** Gives the two bytes of a checksum, the first as the high one. */
  interface Checksum {
    short of(byte[] bytes);
  }

  static final Checksum X25 =
      bytes -> Short.reverseBytes((short) Crc16.x25(bytes, 0, bytes.length));

  private static final HexFormat HEX = HexFormat.of();

  private Frames() {}

  static byte[] power(int watts) {
    return of(
        value(IMPORT_CODE, WH, 0, "6330d4"),
        value(POWER_CODE, W, 0, "55" + HEX.toHexDigits(watts)));
  }

  static byte[] of(String... entries) {
    return frame(X25, messages(X25, entries));
  }

  static String value(String code, int unit, int scaler, String value) {
    return value(code, "01", "01", unit, scaler, value);
  }

  static String value(String code, String status, String time, int unit, int scaler, String value) {
    return "7707"
        + code
        + status
        + time
        + "62"
        + HEX.toHexDigits((byte) unit)
        + "52"
        + HEX.toHexDigits((byte) scaler)
        + value
        + "01";
  }

  static String serialNumber(String maker, int number) {
    return "77070100600100ff010101010b0a01"
        + HEX.formatHex(maker.getBytes(US_ASCII))
        + "00"
        + HEX.toHexDigits(number)
        + "01";
  }

  /** An open, a list and a close response. */
  static String messages(Checksum checksum, String... entries) {
    int count = entries.length;
    String list =
        count < 16
            ? "7" + HEX.toLowHexDigit(count)
            : "f" + HEX.toHighHexDigit(count) + "0" + HEX.toLowHexDigit(count);
    return message(checksum, "72630101760101020902070101")
        + message(checksum, "72630701770102070101" + list + String.join("", entries) + "0101")
        + message(checksum, "726302017101");
  }

  static String message(Checksum checksum, String body) {
    String checked = "76020162006200" + body;
    return checked + "63" + HEX.toHexDigits(checksum.of(hex(checked))) + "00";
  }

  static byte[] frame(Checksum checksum, String messages) {
    String escape = "\033".repeat(4);
    String escaped = HEX.formatHex(Telegrams.replace(hex(messages), escape, escape + escape));
    int padding = Math.floorMod(-escaped.length() / 2, 4);
    String checked = "1b1b1b1b01010101" + escaped + "00".repeat(padding) + "1b1b1b1b1a0" + padding;
    return hex(checked + HEX.toHexDigits(checksum.of(hex(checked))));
  }

  static byte[] hex(String digits) {
    return HEX.parseHex(digits);
  }
}
