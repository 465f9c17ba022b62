package energy.lull.drivers.meterport;

import energy.lull.drivers.points.Values;
import java.util.Locale;

/** How a serial port frames its eight bits: the parity, N, E or O, and the stop bits. */
record Framing(char parity, int stopBits) {
  static final Framing USUAL = new Framing('N', 1);

  /**
   * Seven bits with parity are read as eight without, and the decoder checks the parity. The system
   * would drop a bad byte silently, and so turn 1234 W into 124 W where there is no checksum.
   */
  static Framing parse(String text, Protocol protocol) {
    String code = text.toUpperCase(Locale.ROOT);
    if (!code.matches("(8[NEO]|7[EO])[12]")) {
      throw new IllegalArgumentException(
          Values.quote(text) + " is not a framing such as 8N1 or 7E1");
    }
    boolean sevenBits = code.charAt(0) == '7';
    if (sevenBits && protocol == Protocol.SML) {
      throw new IllegalArgumentException("SML needs 8 data bits, as in 8N1");
    }
    return new Framing(sevenBits ? 'N' : code.charAt(1), code.charAt(2) - '0');
  }
}
