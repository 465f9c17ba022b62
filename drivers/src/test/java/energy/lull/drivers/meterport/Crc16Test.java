package energy.lull.drivers.meterport;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class Crc16Test {
  @Test
  void gives_the_published_check_values() {
    byte[] digits = "123456789".getBytes(US_ASCII);
    assertThat(Crc16.arc(digits, 0, 9)).isEqualTo(0xBB3D);
    assertThat(Crc16.x25(digits, 0, 9)).isEqualTo(0x906E);
    assertThat(Crc16.kermit(digits, 0, 9)).isEqualTo(0x2189);
  }
}
