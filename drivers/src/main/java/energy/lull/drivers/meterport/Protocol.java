package energy.lull.drivers.meterport;

import java.util.List;

/** What a meter speaks. */
enum Protocol {
  P1,
  SML;

  Decoder decoder() {
    return this == P1 ? new P1Decoder() : new SmlDecoder();
  }

  /** The baud rates to try where none is set, the likeliest first. */
  List<Integer> bauds() {
    return this == P1 ? List.of(115_200, 9600) : List.of(9600);
  }
}
