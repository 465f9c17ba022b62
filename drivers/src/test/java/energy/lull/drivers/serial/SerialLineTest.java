package energy.lull.drivers.serial;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SerialLineTest {
  /** Tests may run as root, whom nothing is refused. */
  @ParameterizedTest
  @CsvSource({"13, dialout", "1, DeviceAllow", "5, error 5"})
  void names_the_cure_for_a_refusal(int errno, String words, @TempDir Path port) {
    assertThat(new SerialLine(port, 9600, 'N', 1).refused(errno)).hasMessageContaining(words);
  }
}
