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
import static energy.lull.drivers.meterport.Frames.IMPORT_CODE;
import static energy.lull.drivers.meterport.Frames.POWER_CODE;
import static energy.lull.drivers.meterport.Frames.W;
import static energy.lull.drivers.meterport.Frames.WH;
import static energy.lull.drivers.meterport.Frames.X25;
import static energy.lull.drivers.meterport.Frames.frame;
import static energy.lull.drivers.meterport.Frames.message;
import static energy.lull.drivers.meterport.Frames.messages;
import static energy.lull.drivers.meterport.Frames.serialNumber;
import static energy.lull.drivers.meterport.Frames.value;
import static org.assertj.core.api.Assertions.assertThat;

import energy.lull.drivers.Quantity;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openmuc.jsml.structures.SmlListEntry;
import org.openmuc.jsml.structures.responses.SmlGetListRes;
import org.openmuc.jsml.transport.Transport;

class SmlDecoderTest {
  private static final String ONE_KW = value(POWER_CODE, W, 0, "5303e8");
  private static final byte[] THREE_PHASES =
      Frames.of(
          serialNumber("LUL", 1),
          value(IMPORT_CODE, WH, -1, "69000000000012d687"),
          value("0100020800ff", WH, 3, "62c8"),
          value(POWER_CODE, W, -2, "55ffff3cb0"),
          value("0100240700ff", W, 0, "5264"),
          value("0100380700ff", W, 0, "53fda8"),
          value("01004c0700ff", W, 0, "5200"),
          value("01001f0700ff", 33, -2, "622c"),
          value("0100330700ff", 33, -2, "630105"),
          value("0100470700ff", 33, -2, "6200"));

  @Test
  void reads_power_phases_and_counters() {
    assertThat(decode(THREE_PHASES).only())
        .isEqualTo(
            Map.of(
                IMPORTED,
                123.4567,
                EXPORTED,
                200.0,
                POWER,
                -500.0,
                POWER_L1,
                100.0,
                POWER_L2,
                -600.0,
                POWER_L3,
                0.0,
                CURRENT_L1,
                0.44,
                CURRENT_L2,
                -2.61,
                CURRENT_L3,
                0.0));
  }

  @Test
  void jsml_reads_the_same_from_that_frame() throws IOException {
    SmlGetListRes response =
        new Transport()
            .getSMLFile(new DataInputStream(new ByteArrayInputStream(THREE_PHASES)))
            .getMessages()
            .get(1)
            .getMessageBody()
            .getChoice();
    SmlListEntry[] theirs = response.getValList().getValListEntry();
    List<Quantity> order =
        List.of(IMPORTED, EXPORTED, POWER, POWER_L1, POWER_L2, POWER_L3, CURRENT_L1);
    Map<Quantity, Double> ours = decode(THREE_PHASES).only();
    for (int i = 0; i < order.size(); i++) {
      SmlListEntry their = theirs[i + 1];
      int exponent = their.getScaler().getVal() - (order.get(i).unit().equals("kWh") ? 3 : 0);
      assertThat(ours)
          .containsEntry(
              order.get(i),
              new BigDecimal(their.getValue().toString())
                  .scaleByPowerOfTen(exponent)
                  .doubleValue());
    }
  }

  @Test
  void sums_tariffs_and_passes_over_past_values_and_other_units() {
    byte[] frame =
        Frames.of(
            value("0100010801ff", WH, 3, "6202"),
            value("0100010802ff", WH, 3, "6203"),
            value("010001080060", WH, 3, "6263"),
            value(POWER_CODE, 28, 0, "6263"));
    assertThat(decode(frame).only()).isEqualTo(Map.of(IMPORTED, 5.0));
  }

  @Test
  void reads_long_lists_and_long_strings() {
    String[] entries = new String[20];
    Arrays.fill(entries, "77078181c78205ff010101018302" + "ab".repeat(48) + "01");
    entries[19] = ONE_KW;
    assertThat(decode(Frames.of(entries)).only()).isEqualTo(Map.of(POWER, 1000.0));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"1b1b1b1b01010101", "1b1b1b1b1a000000", "001b1b1b1b1b0000", "1b1b1b1b1b1b1b1b"})
  void escapes_in_the_data_are_data(String bytes) {
    assertThat(decode(Frames.of(value(IMPORT_CODE, WH, 3, "69" + bytes))).only())
        .containsEntry(IMPORTED, new BigInteger(bytes, 16).doubleValue());
  }

  @ParameterizedTest
  @CsvSource({
    "DZG, 41999999, 539c40, -255.36",
    "DZG, 42000000, 539c40, 400",
    "DZG, 48999999, 52c8, 2",
    "DZG, 49000000, 539c40, -255.36",
    "DZG, 54999999, 539c40, -255.36",
    "DZG, 55000000, 539c40, 400",
    "DZG, 58999999, 539c40, 400",
    "DZG, 59000000, 539c40, -255.36",
    "DZG, 42000000, 54ff9c40, -255.36",
    "EMH, 42000000, 539c40, -255.36"
  })
  void only_a_faulty_dvs74_has_its_short_power_read_as_unsigned(
      String maker, int serial, String sent, double watts) {
    byte[] frame = Frames.of(value(POWER_CODE, W, -2, sent), serialNumber(maker, serial));
    assertThat(decode(frame).only()).containsEntry(POWER, watts);
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void only_a_holley_may_use_kermit(boolean lowByteFirst) {
    Frames.Checksum kermit =
        bytes -> {
          short crc = (short) Crc16.kermit(bytes, 0, bytes.length);
          return lowByteFirst ? Short.reverseBytes(crc) : crc;
        };
    for (Frames.Checksum outer : List.of(kermit, X25)) {
      assertThat(decode(frame(outer, messages(kermit, serialNumber("HLY", 1), ONE_KW))).only())
          .containsEntry(POWER, 1000.0);
      assertThat(decode(frame(outer, messages(kermit, serialNumber("EMH", 1), ONE_KW))).refusal())
          .isEqualTo(Fault.DAMAGED);
    }
  }

  @Test
  void takes_holleys_bare_time() {
    assertThat(decode(Frames.of(value(IMPORT_CODE, "01", "6500000100", WH, 3, "6209"))).only())
        .containsEntry(IMPORTED, 9.0);
  }

  @ParameterizedTest
  @CsvSource({"630182, 100", "6301a2, -100", "01, 100"})
  void an_absolute_power_takes_its_sign_from_the_status(String status, double watts) {
    byte[] frame =
        Frames.of(
            value(IMPORT_CODE, status, "01", WH, 0, "6201"), value("01000f0700ff", W, 0, "5264"));
    assertThat(decode(frame).only()).containsEntry(POWER, watts);
  }

  @Test
  void checks_the_frame_and_each_message() {
    assertThat(decode(frame(bytes -> (short) 1, messages(X25, ONE_KW))).refusal())
        .isEqualTo(Fault.DAMAGED);
    assertThat(decode(frame(X25, messages(X25, ONE_KW).replace("5303e8", "5304e8"))).refusal())
        .isEqualTo(Fault.DAMAGED);
  }

  @Test
  void refuses_deep_nesting() {
    assertThat(decode(nested(SmlReader.MAX_DEPTH)).only()).isEmpty();
    assertThat(decode(nested(SmlReader.MAX_DEPTH + 1)).refusal()).isEqualTo(Fault.MALFORMED);
    assertThat(decode(nested(8000)).refusal()).isEqualTo(Fault.MALFORMED);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "ff8f8f0f",
        "8f8f8f0f",
        "8f8f8f8f8f8f8f8f0f",
        "8001",
        "00",
        "5a010203040506070809",
        "1201"
      })
  void refuses_impossible_lengths_and_types(String body) {
    assertThat(decode(frame(X25, message(X25, body))).refusal()).isEqualTo(Fault.MALFORMED);
  }

  @Test
  void refuses_a_scaler_wider_than_a_byte() {
    assertThat(decode(Frames.of("7707" + POWER_CODE + "0101621b557fffffff520101")).refusal())
        .isEqualTo(Fault.MALFORMED);
  }

  @Test
  void refuses_a_frame_past_the_limit_and_goes_on() {
    Decoded decoded = decode(frame(X25, "00".repeat(Decoder.MAX_BYTES)), Frames.of(ONE_KW));
    assertThat(decoded.faults()).containsExactly(Fault.OVERSIZED);
    assertThat(decoded.readings()).containsExactly(Map.of(POWER, 1000.0));
  }

  private static byte[] nested(int levels) {
    return frame(X25, message(X25, "71".repeat(levels - 1) + "01"));
  }

  private static Decoded decode(byte[]... parts) {
    return Decoded.of(Protocol.SML, parts);
  }
}
