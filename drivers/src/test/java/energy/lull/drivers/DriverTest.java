package energy.lull.drivers;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class DriverTest {
  @Test
  void every_driver_is_registered() {
    assertThat(Driver.all())
        .extracting(Driver::name)
        .containsExactly(
            "coap", "ds18b20", "gpio", "http", "p1", "sml", "modbus", "mqtt", "virtual");
  }
}
