package energy.lull.drivers.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.HexFormat;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class FingerprintTest {
  private static final String HEX = "1234567890abcdef".repeat(4);

  private static String pairs(String between) {
    return HexFormat.ofDelimiter(between).withUpperCase().formatHex(HexFormat.of().parseHex(HEX));
  }

  static Stream<String> pasted() {
    return Stream.of(
        HEX,
        "0x" + HEX,
        "sha256:" + HEX,
        "'certificate: " + HEX + "'",
        pairs(":"),
        pairs(" "),
        pairs("-"),
        pairs("\u00a0") + "\n",
        "SHA256 Fingerprint=" + pairs(":"),
        "Certificate fingerprint (SHA-256): " + pairs(":"));
  }

  @ParameterizedTest
  @MethodSource("pasted")
  void it_is_read_as_people_paste_it(String text) {
    assertThat(Fingerprint.parse(text).hex()).isEqualTo(HEX);
  }

  @Test
  void another_hash_or_a_file_is_refused_with_the_cure() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Fingerprint.parse("SHA1 Fingerprint=" + HEX.substring(24)))
        .withMessageContaining("is a SHA-1 fingerprint");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> Fingerprint.parse("/etc/lull/shelly.pem"))
        .withMessageContaining("'lull devices' shows");
  }

  @Test
  void a_digit_too_few_or_too_many_is_never_accepted() {
    Random random = new Random(1);
    for (int i = 0; i < 1000; i++) {
      StringBuilder text = new StringBuilder(HEX);
      int at = random.nextInt(HEX.length());
      text.replace(
          at, at + 1, random.nextBoolean() ? "ab" : Character.toString(random.nextInt(48)));

      assertThatIllegalArgumentException().isThrownBy(() -> Fingerprint.parse(text.toString()));
    }
  }
}
