package energy.lull.drivers.meterport;

import static energy.lull.drivers.Quantity.CURRENT_L1;
import static energy.lull.drivers.Quantity.CURRENT_L2;
import static energy.lull.drivers.Quantity.CURRENT_L3;
import static energy.lull.drivers.Quantity.EXPORTED;
import static energy.lull.drivers.Quantity.IMPORTED;
import static energy.lull.drivers.Quantity.POWER;
import static energy.lull.drivers.Quantity.POWER_L1;
import static energy.lull.drivers.Quantity.POWER_L2;
import static energy.lull.drivers.Quantity.POWER_L3;
import static energy.lull.drivers.meterport.Telegrams.bytes;
import static energy.lull.drivers.meterport.Telegrams.checked;
import static energy.lull.drivers.meterport.Telegrams.dsmr5;
import static energy.lull.drivers.meterport.Telegrams.plain;
import static energy.lull.drivers.meterport.Telegrams.replace;
import static energy.lull.drivers.meterport.Telegrams.withEvenParity;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class P1DecoderTest {
  private static final String IMPORT = "1-0:1.7.0(0001.25*kW)";

  @Test
  void nets_import_and_export_and_sums_the_tariffs() {
    byte[] telegram =
        checked(
            "1-0:1.8.1(000100.100*kWh)",
            "1-0:1.8.2(000020.020*kWh)",
            "1-0:2.8.1(000003.000*kWh)",
            "1-0:2.8.2(000000.400*kWh)",
            "1-0:1.7.0(00.300*kW)",
            "1-0:2.7.0(01.000*kW)",
            "1-0:21.7.0(00.300*kW)",
            "1-0:22.7.0(00.000*kW)",
            "1-0:41.7.0(00.000*kW)",
            "1-0:42.7.0(01.000*kW)",
            "1-0:61.7.0(00.000*kW)",
            "1-0:62.7.0(00.000*kW)",
            "1-0:31.7.0(001.30*A)",
            "1-0:51.7.0(004*A)",
            "1-0:71.7.0(000*A)");
    assertThat(decode(telegram).only())
        .isEqualTo(
            Map.of(
                POWER,
                -700.0,
                POWER_L1,
                300.0,
                POWER_L2,
                -1000.0,
                POWER_L3,
                0.0,
                CURRENT_L1,
                1.3,
                CURRENT_L2,
                -4.0,
                CURRENT_L3,
                0.0,
                IMPORTED,
                120.12,
                EXPORTED,
                3.4));
  }

  @Test
  void reads_each_unit_and_prefers_a_total_to_its_tariffs() {
    byte[] telegram =
        plain("1-0:1.8.0*255(0004200*Wh)", "1-0:1.8.1(0001*kWh)", "1-0:1.7.0*255(-00012.50*W)");
    assertThat(decode(telegram).only()).isEqualTo(Map.of(POWER, -12.5, IMPORTED, 4.2));
  }

  @Test
  void passes_over_other_meters_and_other_measurements() {
    byte[] telegram =
        checked(
            IMPORT,
            "0-1:1.8.0(5*kWh)",
            "0-1:24.2.1(260101000000W)(1.5*m3/h)",
            "1-0:1.4.0(9*kW)",
            "1-0:3.7.0(2*kvar)",
            "1-0:1.8.0*01(7*kWh)",
            "0-0:96.13.0(hello!)");
    assertThat(decode(telegram).only()).isEqualTo(Map.of(POWER, 1250.0));
  }

  @Test
  void takes_a_checksum_without_its_leading_zero() {
    int watts =
        IntStream.range(1, 999)
            .filter(each -> new String(dsmr5(each), US_ASCII).contains("!0"))
            .findFirst()
            .orElseThrow();
    assertThat(decode(replace(dsmr5(watts), "!0", "!")).only())
        .containsEntry(POWER, (double) watts);
  }

  @Test
  void strips_a_parity_bit() {
    assertThat(decode(withEvenParity(plain(IMPORT))).only()).containsEntry(POWER, 1250.0);
    assertThat(decode(withEvenParity(dsmr5(40))).only()).containsEntry(POWER, 40.0);
  }

  @Test
  void parity_stands_in_for_a_checksum() {
    byte[] telegram = withEvenParity(plain(IMPORT));
    telegram[new String(plain(IMPORT), US_ASCII).indexOf("25*")] ^= 1;
    assertThat(decode(telegram).refusal()).isEqualTo(Fault.DAMAGED);
  }

  @Test
  void refuses_a_wrong_checksum() {
    assertThat(decode(replace(dsmr5(400), "400*", "900*")).refusal()).isEqualTo(Fault.DAMAGED);
  }

  @Test
  void a_telegram_that_lost_its_checksum_is_not_taken_for_an_old_one() {
    assertThat(decode(plain("1-3:0.2.8(50)", IMPORT)).refusal()).isEqualTo(Fault.DAMAGED);
    assertThat(decode(checked(IMPORT), plain(IMPORT)).faults()).containsExactly(Fault.DAMAGED);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1-0:2.7.0(00x2.00*kW)",
        "1-0:2.7.0(0002.00*k)",
        "1-02.7.0(0002.00*kW)",
        "1-0:1.7.0(0002.00*kW)"
      })
  void without_a_checksum_one_bad_line_refuses_all(String line) {
    assertThat(decode(plain(IMPORT, line)).refusal()).isEqualTo(Fault.MALFORMED);
  }

  @ParameterizedTest
  @ValueSource(strings = {"db08010203040506070882011030", "db08010203040506070881f820"})
  void knows_an_encrypted_telegram(String start) {
    assertThat(decode(Frames.hex(start)).refusal()).isEqualTo(Fault.ENCRYPTED);
  }

  @Test
  void refuses_a_telegram_past_the_limit_and_goes_on() {
    assertThat(decode(checked(IMPORT, "0-0:96.13.0(" + "41".repeat(4000) + ")")).only())
        .containsKey(POWER);
    Decoded decoded = decode(bytes("/LUL5" + "(".repeat(Decoder.MAX_BYTES)), dsmr5(7));
    assertThat(decoded.faults()).containsExactly(Fault.OVERSIZED);
    assertThat(decoded.readings()).extracting(each -> each.get(POWER)).containsExactly(7.0);
  }

  private static Decoded decode(byte[]... parts) {
    return Decoded.of(Protocol.P1, parts);
  }
}
