package energy.lull.drivers.meterport;

import static energy.lull.drivers.Quantity.IMPORTED;
import static energy.lull.drivers.Quantity.POWER;
import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import energy.lull.drivers.Quantity;
import java.time.Duration;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Mangles good telegrams, from fixed seeds. {@code -Dlull.fuzz=N} runs N times as many rounds. */
class DecoderFuzzTest {
  private static final int ROUNDS = 1000 * Integer.getInteger("lull.fuzz", 1);
  private static final Map<Quantity, Double> FIRST = Map.of(POWER, 1234.0, IMPORTED, 12.5);
  private static final Map<Quantity, Double> NEXT = Map.of(POWER, 77.0, IMPORTED, 12.5);

  private final Random random = new Random(62_056);

  @ParameterizedTest
  @EnumSource
  void no_wrong_value_passes_and_good_telegrams_are_found_again(Protocol protocol) {
    byte[] next = telegram(protocol, 77);
    for (int round = 0; round < ROUNDS; round++) {
      // With only one change, a P1 telegram cannot lose both its checksum and its version line.
      byte[] mangled = mangle(telegram(protocol, 1234), protocol == Protocol.P1 ? 1 : 4);
      assertThat(Decoded.of(protocol, mangled, next, next).readings())
          .isSubsetOf(List.of(FIRST, NEXT))
          .endsWith(NEXT);
    }
  }

  @Test
  void no_wrong_value_passes_from_a_p1_meter_that_is_known_to_send_checksums() {
    byte[] next = Telegrams.dsmr5(77);
    for (int round = 0; round < ROUNDS; round++) {
      assertThat(Decoded.of(Protocol.P1, next, mangle(Telegrams.dsmr5(1234), 6), next).readings())
          .isSubsetOf(List.of(FIRST, NEXT))
          .endsWith(NEXT);
    }
  }

  @Test
  void no_flipped_bit_passes_where_there_is_only_parity() {
    byte[] good =
        Telegrams.withEvenParity(Telegrams.plain("1-0:1.8.0(12.5*kWh)", "1-0:1.7.0(1.234*kW)"));
    for (int bit = 0; bit < 8 * good.length; bit++) {
      byte[] flipped = good.clone();
      flipped[bit / 8] ^= (byte) (1 << (bit % 8));
      assertThat(Decoded.of(Protocol.P1, flipped, good).readings()).containsOnly(FIRST);
    }
  }

  @ParameterizedTest
  @EnumSource
  void a_telegram_cut_at_any_byte_costs_at_most_the_next(Protocol protocol) {
    byte[] whole = telegram(protocol, 1234);
    byte[] next = telegram(protocol, 77);
    for (int cut = 1; cut < whole.length - 1; cut++) {
      for (byte[] part :
          List.of(Arrays.copyOf(whole, cut), Arrays.copyOfRange(whole, cut, whole.length))) {
        assertThat(Decoded.of(protocol, part, next, next).readings()).containsOnly(NEXT);
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  void a_telegram_may_be_split_at_any_byte(Protocol protocol) {
    byte[] whole = telegram(protocol, 1234);
    long second = Duration.ofSeconds(1).toNanos();
    for (int cut = 0; cut <= whole.length; cut++) {
      Reception reception = new Reception(protocol, Timing.USUAL, 0);
      byte[] rest = Arrays.copyOfRange(whole, cut, whole.length);
      assertThat(
              Stream.of(
                      reception.accept(whole, cut, second),
                      reception.accept(rest, rest.length, 2 * second),
                      reception.accept(rest, 0, 3 * second))
                  .flatMap(Optional::stream))
          .containsExactly(FIRST);
    }
  }

  @ParameterizedTest
  @EnumSource
  void garbage_gives_nothing(Protocol protocol) {
    for (int round = 0; round < ROUNDS / 20; round++) {
      byte[] garbage = new byte[random.nextInt(3 * Decoder.MAX_BYTES)];
      random.nextBytes(garbage);
      byte[] start = Arrays.copyOf(telegram(protocol, 1234), random.nextInt(12));
      assertThat(Decoded.of(protocol, start, garbage, telegram(protocol, 77)).readings())
          .containsExactly(NEXT);
    }
  }

  /** Mangled before the checksums are made, it gets past them to the parser. */
  @ParameterizedTest
  @EnumSource
  void nonsense_under_a_good_checksum_gives_numbers_or_a_refusal(Protocol protocol) {
    byte[] lines = Telegrams.bytes("1-0:1.8.1(12.5*kWh)\r\n1-0:1.7.0(1.2*kW)\r\n1-0:31.7.0(3*A)");
    byte[] entries =
        Frames.hex(
            Frames.value(Frames.POWER_CODE, Frames.W, -1, "539c40")
                + Frames.serialNumber("DZG", 42_000_000));
    int read = 0;
    for (int round = 0; round < ROUNDS; round++) {
      byte[] telegram =
          protocol == Protocol.P1
              ? Telegrams.checked(new String(mangle(lines, 3), ISO_8859_1))
              : Frames.of(HexFormat.of().formatHex(mangle(entries, 3)), "");
      for (Map<Quantity, Double> readings : Decoded.of(protocol, telegram).readings()) {
        assertThat(readings.values()).allMatch(Double::isFinite);
        read++;
      }
    }
    assertThat(read).isBetween(ROUNDS / 20, ROUNDS - 1);
  }

  private static byte[] telegram(Protocol protocol, int watts) {
    return protocol == Protocol.P1 ? Telegrams.dsmr5(watts) : Frames.power(watts);
  }

  private byte[] mangle(byte[] good, int mostChanges) {
    StringBuilder bytes = new StringBuilder(new String(good, ISO_8859_1));
    for (int left = 1 + random.nextInt(mostChanges); left > 0 && !bytes.isEmpty(); left--) {
      int at = random.nextInt(bytes.length());
      int to = Math.min(bytes.length(), at + 1 + random.nextInt(8));
      switch (random.nextInt(5)) {
        case 0 -> bytes.setCharAt(at, (char) (bytes.charAt(at) ^ (1 << random.nextInt(8))));
        case 1 -> bytes.setCharAt(at, (char) random.nextInt(256));
        case 2 -> bytes.insert(at, (char) random.nextInt(256));
        case 3 -> bytes.delete(at, to);
        default -> bytes.insert(random.nextInt(bytes.length()), bytes.substring(at, to));
      }
    }
    return Telegrams.bytes(bytes.toString());
  }
}
