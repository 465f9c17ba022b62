package energy.lull.drivers.meterport;

import static energy.lull.drivers.Quantity.POWER;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class ReceptionTest {
  private static final byte[] NOTHING = {};

  private final Reception reception = new Reception(Protocol.P1, Timing.USUAL, 0);
  private final List<Double> watts = new ArrayList<>();

  @Test
  void hands_a_reading_over_once() {
    at(1000, Telegrams.dsmr5(1));
    at(1200, NOTHING);
    at(1400, NOTHING);
    assertThat(watts).containsExactly(1.0);
    assertThat(reception.fault()).isEqualTo(Fault.SILENCE);
  }

  @Test
  void drops_what_was_waiting_when_it_connected() {
    at(20, Telegrams.dsmr5(1));
    at(800, NOTHING);
    at(1000, Telegrams.dsmr5(2));
    at(1200, NOTHING);
    assertThat(watts).containsExactly(2.0);
  }

  @Test
  void only_the_last_of_a_burst_counts() {
    at(1000, Telegrams.dsmr5(1));
    at(1010, Telegrams.dsmr5(2));
    at(1100, Telegrams.dsmr5(3));
    assertThat(reception.fault()).isEqualTo(Fault.FLOOD);
    at(1300, NOTHING);
    assertThat(watts).containsExactly(3.0);
  }

  @Test
  void drops_what_queued_up_while_the_process_stood_still() {
    at(1000, Telegrams.dsmr5(1));
    at(9000, Telegrams.dsmr5(2));
    at(9200, NOTHING);
    at(10_000, Telegrams.dsmr5(3));
    at(10_200, NOTHING);
    assertThat(watts).containsExactly(3.0);
  }

  private void at(int millis, byte[] bytes) {
    reception
        .accept(bytes, bytes.length, Duration.ofMillis(millis).toNanos())
        .ifPresent(readings -> watts.add(readings.get(POWER)));
  }
}
