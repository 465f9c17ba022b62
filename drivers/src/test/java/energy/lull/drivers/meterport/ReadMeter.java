package energy.lull.drivers.meterport;

import static energy.lull.drivers.Quantity.POWER;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import energy.lull.drivers.DeviceException;
import energy.lull.drivers.MapSettings;
import energy.lull.drivers.Quantity;
import energy.lull.drivers.Sensor;
import energy.lull.drivers.Wiring;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.awaitility.core.ConditionFactory;

/** An open driver with short times, and what it has handed over. */
final class ReadMeter implements AutoCloseable {
  private static final Timing QUICK =
      new Timing(
          Duration.ofMillis(100),
          Duration.ofMillis(20),
          Duration.ZERO,
          Duration.ofSeconds(10),
          Duration.ofSeconds(1),
          Duration.ofMillis(20));

  final List<Map<Quantity, Double>> heard = new CopyOnWriteArrayList<>();
  private final Sensor sensor;

  ReadMeter(Protocol protocol, Map<String, ?> keys) throws DeviceException {
    MapSettings settings = new MapSettings(keys);
    Wiring wiring = PortSettings.wiring(settings, protocol, QUICK);
    assertThat(settings.mistakes).isEmpty();
    sensor = (Sensor) wiring.opener().open(false);
    sensor.listen(heard::add);
  }

  static ConditionFactory soon() {
    return await().atMost(Duration.ofSeconds(30)).pollInterval(Duration.ofMillis(10));
  }

  Map<Quantity, Double> read() throws DeviceException {
    return sensor.read();
  }

  void awaitPower(double watts) {
    heard.clear();
    soon()
        .ignoreExceptionsInstanceOf(DeviceException.class)
        .untilAsserted(
            () -> {
              assertThat(sensor.read()).isEmpty();
              assertThat(heard).extracting(readings -> readings.get(POWER)).contains(watts);
            });
  }

  void awaitFault(String... words) {
    soon()
        .untilAsserted(
            () ->
                assertThatThrownBy(sensor::read)
                    .isInstanceOf(DeviceException.class)
                    .hasMessageContainingAll(words));
  }

  @Override
  public void close() {
    sensor.close();
  }
}
