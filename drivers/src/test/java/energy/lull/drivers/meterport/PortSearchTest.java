package energy.lull.drivers.meterport;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class PortSearchTest {
  private static final Duration PATIENCE = Duration.ofSeconds(20);

  private final Port fast = new Cable(Path.of("port"), 115_200, Framing.USUAL);
  private final Port slow = new Cable(Path.of("port"), 9600, Framing.USUAL);
  private final PortSearch search = new PortSearch(List.of(fast, slow));

  @Test
  void tells_the_clearest_fault_of_each_round() {
    assertThat(search.share(PATIENCE)).hasSeconds(10);
    assertThat(search.failed(Fault.ENCRYPTED)).isEmpty();
    assertThat(search.failed(Fault.NOISE)).contains(Fault.ENCRYPTED);
    assertThat(search.failed(Fault.SILENCE)).isEmpty();
    assertThat(search.failed(Fault.SILENCE)).contains(Fault.SILENCE);
  }

  @Test
  void tries_the_rate_that_worked_first() {
    assertThat(search.failed(Fault.NOISE)).isEmpty();
    search.found();
    assertThat(search.share(PATIENCE)).isEqualTo(PATIENCE);
    assertThat(search.failed(Fault.SILENCE)).contains(Fault.SILENCE);
    assertThat(search.port()).isEqualTo(slow);
    assertThat(search.failed(Fault.SILENCE)).isEmpty();
    assertThat(search.port()).isEqualTo(fast);
  }
}
