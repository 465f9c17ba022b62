package energy.lull.drivers.meterport;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

/**
 * The checksum of an SML frame and of each message in it: CRC-16/X-25, low byte first. Some Holley
 * DTZ541 send CRC-16/Kermit, which only a frame with that maker's letters may use.
 */
record SmlChecksum(boolean holley) {
  static SmlChecksum of(byte[] frame) {
    return new SmlChecksum(new String(frame, ISO_8859_1).contains("HLY"));
  }

  /** Compares the two bytes that were {@code sent}, the first as the high one, with a range's. */
  void check(long sent, byte[] bytes, int from, int to) throws BadTelegram {
    if (sent == swapped(Crc16.x25(bytes, from, to))) {
      return;
    }
    // Kermit is written in either byte order, and Holley's is not documented.
    int kermit = Crc16.kermit(bytes, from, to);
    if (!holley || (sent != kermit && sent != swapped(kermit))) {
      throw new BadTelegram(Fault.DAMAGED);
    }
  }

  private static int swapped(int crc) {
    return ((crc & 0xFF) << 8) | (crc >> 8);
  }
}
