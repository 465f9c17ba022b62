package energy.lull.drivers.meterport;

import static energy.lull.drivers.Quantity.IMPORTED;
import static energy.lull.drivers.Quantity.POWER;
import static org.assertj.core.api.Assertions.assertThat;

import energy.lull.drivers.DeviceException;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class AdapterTest {
  private SendingMeter meter;

  @BeforeEach
  void start() throws IOException {
    meter = new SendingMeter();
  }

  @AfterEach
  void stop() throws IOException {
    meter.close();
  }

  @Test
  void hands_each_telegram_over_once_and_lets_go_when_closed() throws DeviceException {
    AtomicInteger watts = new AtomicInteger();
    meter.send(() -> Frames.power(watts.incrementAndGet()));
    try (ReadMeter driver = open(Protocol.SML)) {
      ReadMeter.soon()
          .ignoreExceptions()
          .until(() -> driver.read().isEmpty() && driver.heard.size() > 4);
      assertThat(List.copyOf(driver.heard))
          .extracting(each -> each.get(POWER))
          .isSorted()
          .doesNotHaveDuplicates();
    }
    ReadMeter.soon().until(() -> meter.clients() == 0);
  }

  @Test
  void connects_again_after_a_restart_and_after_a_half_open_connection() throws Exception {
    meter.send(() -> Telegrams.dsmr5(1));
    try (ReadMeter driver = open(Protocol.P1)) {
      driver.awaitPower(1);
      meter.hangUp();
      meter.send(() -> Telegrams.dsmr5(2));
      driver.awaitPower(2);
      meter.forgetClients();
      meter.send(() -> Telegrams.dsmr5(3));
      driver.awaitPower(3);
    }
  }

  @Test
  void names_an_adapter_that_is_away() throws Exception {
    try (ReadMeter driver = open(Protocol.P1)) {
      meter.close();
      driver.awaitFault(meter.address(), "does not answer");
    }
  }

  @Test
  void names_each_fault_of_a_p1_port_and_recovers() throws DeviceException {
    try (ReadMeter driver = open(Protocol.P1)) {
      driver.awaitFault(meter.address(), "sends nothing", "grid operator");
      meter.send(() -> Frames.hex("00f880fe".repeat(10)));
      driver.awaitFault("baud rate");
      meter.send(() -> Telegrams.replace(Telegrams.dsmr5(400), "400*", "900*"));
      driver.awaitFault("checksum", "cable");
      meter.send(() -> Frames.hex("db08010203040506070882011030"));
      driver.awaitFault("encrypted", "key");
      meter.send(() -> Telegrams.checked("0-1:24.2.1(260101000000W)(1.5*GJ)"));
      driver.awaitFault("without power");
      assertThat(driver.heard).isEmpty();
      meter.send(() -> Telegrams.dsmr5(5));
      driver.awaitPower(5);
    }
  }

  @Test
  void a_locked_meter_gives_its_counter_and_asks_for_the_pin() throws DeviceException {
    meter.send(() -> Frames.of(Frames.value(Frames.IMPORT_CODE, Frames.WH, 3, "6209")));
    try (ReadMeter driver = open(Protocol.SML)) {
      driver.awaitFault("PIN");
      ReadMeter.soon().until(() -> driver.heard.contains(Map.of(IMPORTED, 9.0)));
      meter.send(() -> Frames.power(-5));
      driver.awaitPower(-5);
    }
  }

  private ReadMeter open(Protocol protocol) throws DeviceException {
    return new ReadMeter(protocol, Map.of("host", meter.address()));
  }
}
