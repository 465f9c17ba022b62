package energy.lull.gateway.device;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lull.drivers.DeviceException;
import energy.lull.drivers.Quantity;
import energy.lull.drivers.Sensor;
import energy.lull.drivers.Wiring;
import energy.lull.gateway.control.port.Event;
import energy.lull.gateway.control.port.Inbox;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PollTest {
  @ParameterizedTest
  @CsvSource({"true, 20, false", "true, 3000, true", "false, 20, true"})
  void only_an_inverter_that_falls_silent_at_dusk_is_no_fault(
      boolean isInverter, double lastW, boolean warns) {
    Deque<Double> readings = new ArrayDeque<>(List.of(lastW));
    Sensor sensor =
        () -> {
          if (readings.isEmpty()) {
            throw DeviceException.silent("it", null);
          }
          return Map.of(Quantity.POWER, readings.remove());
        };
    Wiring wiring = new Wiring("roof", Set.of(), Set.of(Quantity.POWER), on -> sensor);
    Inbox inbox = new Inbox();
    Poll poll =
        new Poll(
            new SensorBinding("roof", wiring, Duration.ofSeconds(2), Duration.ofMinutes(10)),
            new Handle(wiring, DeviceNotes.none()),
            false,
            isInverter,
            inbox);

    IntStream.range(0, 10).forEach(any -> poll.run());

    assertThat(
            Stream.generate(inbox::poll)
                .takeWhile(Objects::nonNull)
                .anyMatch(Event.SensorFault.class::isInstance))
        .isEqualTo(warns);
  }
}
