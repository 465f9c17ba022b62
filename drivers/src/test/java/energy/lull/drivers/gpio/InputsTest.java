package energy.lull.drivers.gpio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import energy.lull.drivers.DeviceException;
import energy.lull.drivers.Quantity;
import energy.lull.drivers.Sensor;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Contacts and pulse meters, on edges that bounce and whose timestamps overflow. */
class InputsTest {
  @RegisterExtension final ImitatedChip chip = new ImitatedChip();
  private final ImitatedChip.Pin pin = chip.pin(5);
  private final List<Double> told = new CopyOnWriteArrayList<>();

  private Sensor contact(String inverted) throws DeviceException {
    Sensor contact = (Sensor) chip.device(5, Map.of("use", "contact", "inverted", inverted));
    contact.listen(values -> told.add(values.get(Quantity.CONTACT)));
    return contact;
  }

  private Sensor meter() throws DeviceException {
    return (Sensor) chip.device(5, Map.of("use", "S0", "pulses_per_kwh", "1000"));
  }

  private void toggle(int... millis) {
    pin.toggles(millis);
    await().until(pin::isSettled);
  }

  private static void awaitFault(Sensor sensor, String words) {
    await()
        .pollInSameThread()
        .untilAsserted(
            () ->
                assertThatThrownBy(sensor::read)
                    .isInstanceOf(DeviceException.class)
                    .hasMessageContaining(words));
  }

  private static Map<Quantity, Double> awaitReading(Sensor sensor) {
    return await()
        .pollInSameThread()
        .ignoreException(DeviceException.class)
        .until(sensor::read, values -> !values.isEmpty());
  }

  @ParameterizedTest
  @CsvSource({"no, 0, 1", "yes, 1, 0"})
  void a_contact_that_bounces_closes_once(String inverted, double open, double closed)
      throws Exception {
    Sensor contact = contact(inverted);
    assertThat(contact.read()).containsEntry(Quantity.CONTACT, open);

    toggle(2, 1, 29, 3, 500);

    assertThat(told).containsExactly(closed);
    assertThat(contact.read()).containsEntry(Quantity.CONTACT, closed);
  }

  @Test
  void chatter_that_overfills_the_kernels_queue_ends_at_the_true_level() throws Exception {
    contact("no");

    toggle(IntStream.generate(() -> 1).limit(21).toArray());

    assertThat(told).containsExactly(1.0);
  }

  @Test
  void pulses_that_bounce_give_energy_and_a_power_that_falls_when_they_stop() throws Exception {
    Sensor meter = meter();

    // Five span two overflows of the timestamp.
    for (int pulse = 0; pulse < 5; pulse++) {
      toggle(1, 1, 30, 1, 1, 1766);
    }
    assertThat(meter.read()).isEqualTo(Map.of(Quantity.POWER, 2000.0, Quantity.IMPORTED, 0.005));

    chip.pass(Duration.ofMinutes(6).minusMillis(1798));
    assertThat(meter.read()).containsEntry(Quantity.POWER, 10.0);
  }

  @Test
  void pulses_that_are_read_late_keep_their_times() throws Exception {
    Sensor meter = meter();

    toggle(30, 870, 30, 870, 30, 100);

    assertThat(meter.read()).isEqualTo(Map.of(Quantity.POWER, 4000.0, Quantity.IMPORTED, 0.003));
  }

  @Test
  void a_spike_is_no_pulse() throws Exception {
    Sensor meter = meter();

    toggle(1, 500, 9, 500);

    assertThat(meter.read()).containsEntry(Quantity.IMPORTED, 0.0);
  }

  @Test
  void a_meter_whose_edges_cannot_be_read_is_a_fault_until_they_can() throws Exception {
    Sensor meter = meter();
    toggle(30, 1770, 30, 100);

    pin.error = "Input/output error";
    awaitFault(meter, "cannot watch GPIO 5: Input/output error;");
    chip.pass(Duration.ofHours(1));
    for (int poll = 0; poll < 20; poll++) {
      assertThatThrownBy(meter::read).isInstanceOf(DeviceException.class);
    }
    pin.error = null;

    assertThat(awaitReading(meter)).containsEntry(Quantity.POWER, 2000.0);
    toggle(30, 100);
    assertThat(meter.read()).isEqualTo(Map.of(Quantity.POWER, 2000.0, Quantity.IMPORTED, 0.003));
  }

  @Test
  void a_thread_that_dies_of_anything_else_is_a_fault_too() throws Exception {
    Sensor contact = contact("no");
    contact.listen(
        values -> {
          throw new OutOfMemoryError("Java heap space");
        });

    pin.toggles(500);

    awaitFault(contact, "stopped watching GPIO 5: java.lang.OutOfMemoryError");
    assertThat(awaitReading(contact)).containsEntry(Quantity.CONTACT, 1.0);
  }
}
