package energy.lull.drivers.meterport;

/** The checksums of meter ports. All are reflected, and cover {@code from} up to {@code to}. */
final class Crc16 {
  private Crc16() {}

  static int arc(byte[] bytes, int from, int to) {
    return reflected(0xA001, 0, bytes, from, to);
  }

  static int x25(byte[] bytes, int from, int to) {
    return reflected(0x8408, 0xFFFF, bytes, from, to) ^ 0xFFFF;
  }

  static int kermit(byte[] bytes, int from, int to) {
    return reflected(0x8408, 0, bytes, from, to);
  }

  private static int reflected(int polynomial, int initial, byte[] bytes, int from, int to) {
    int crc = initial;
    for (int i = from; i < to; i++) {
      crc ^= Byte.toUnsignedInt(bytes[i]);
      for (int bit = 0; bit < 8; bit++) {
        crc = (crc >>> 1) ^ ((crc & 1) * polynomial);
      }
    }
    return crc;
  }
}
