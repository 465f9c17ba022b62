package energy.lull.drivers.meterport;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lull.drivers.Quantity;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** All that a new decoder makes of some bytes. */
record Decoded(List<Map<Quantity, Double>> readings, List<Fault> faults) {
  static Decoded of(Protocol protocol, byte[]... parts) {
    Decoded decoded = new Decoded(new ArrayList<>(), new ArrayList<>());
    Decoder decoder = protocol.decoder();
    for (byte[] part : parts) {
      for (byte octet : part) {
        try {
          decoder.accept(Byte.toUnsignedInt(octet)).ifPresent(decoded.readings::add);
        } catch (BadTelegram e) {
          decoded.faults.add(e.fault());
        }
      }
    }
    return decoded;
  }

  Map<Quantity, Double> only() {
    assertThat(faults).isEmpty();
    assertThat(readings).hasSize(1);
    return readings.get(0);
  }

  Fault refusal() {
    assertThat(readings).isEmpty();
    assertThat(faults).hasSize(1);
    return faults.get(0);
  }
}
