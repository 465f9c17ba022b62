package energy.lull.drivers.modbus;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import energy.lull.drivers.Device;
import energy.lull.drivers.DeviceException;
import energy.lull.drivers.MapSettings;
import energy.lull.drivers.Power;
import energy.lull.drivers.PowerSetPoint;
import energy.lull.drivers.Quantity;
import energy.lull.drivers.Sensor;
import energy.lull.drivers.Switch;
import energy.lull.drivers.peers.Pymodbus;
import java.io.IOException;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The patterns by which a device says that it has no reading. */
class NoValueTest {
  @AutoClose private static Pymodbus server;

  @BeforeAll
  static void start() throws IOException {
    server = new Pymodbus();
  }

  private static Device open(Map<String, ?> points) throws DeviceException {
    return MapSettings.wiring(new ModbusDriver(), Map.of("host", server.address()), points)
        .opener()
        .open(false);
  }

  /** Puts the bits in register 20, and describes it with a scale that makes them look plausible. */
  private static Map<String, String> scaled(String type, String bits) {
    String width = type.replaceAll("\\D", "") + "bit_uint";
    server.register("input 20 " + width + (type.endsWith("swapped") ? " < " : " > ") + bits);
    return Map.of("at", "input 20 " + type, "scale", "0.5");
  }

  @ParameterizedTest
  @CsvSource({
    "int16, 0x8000",
    "int16, 0x7FFF",
    "uint16, 0xFFFF",
    "int32, 0x80000000",
    "int32 swapped, 0x80000000",
    "int32, 0x7FFFFFFF",
    "uint32, 0xFFFFFFFF",
    "uint64, 0xFFFFFFFFFFFFFFFF",
    "float32, 0x7FC00000",
    "float32, 0xFFFFFFFF",
    "float32, 0x7F800000",
    "float32, 0xFF800000",
    "float32 swapped, 0xFF7FFFFF"
  })
  void it_is_left_out_and_is_a_fault_if_there_is_nothing_else(String type, String bits)
      throws Exception {
    server.register("input 0 16bit_uint > 55");
    Map<String, String> power = scaled(type, bits);

    try (Sensor battery = (Sensor) open(Map.of("power", power, "charge", "input 0"));
        Sensor meter = (Sensor) open(Map.of("power", power))) {
      assertThat(battery.read()).isEqualTo(Map.of(Quantity.CHARGE, 55.0));
      assertThatThrownBy(meter::read)
          .isInstanceOf(DeviceException.class)
          .hasMessageContainingAll("input 20", "means that it has no value");
    }
  }

  @ParameterizedTest
  @CsvSource({
    "int16, 0xFFFF, -0.5",
    "int16, 0x8001, -16383.5",
    "int16, 0x7FFE, 16383",
    "uint16, 0x8000, 16384",
    "uint16, 0, 0",
    "int32, 0xFFFFFFFF, -0.5",
    "int32, 0x7FFF, 16383.5",
    "uint32, 0xFFFF, 32767.5",
    "uint64, 0xFFFFFFFF, 2147483647.5",
    "float32, 0x477FFF00, 32767.5"
  })
  void a_neighbour_or_another_types_pattern_is_a_reading(String type, String bits, double watts)
      throws Exception {
    try (Sensor meter = (Sensor) open(Map.of("power", scaled(type, bits)))) {
      assertThat(meter.read()).containsEntry(Quantity.POWER, watts);
    }
  }

  @Test
  void a_state_a_contact_and_a_set_point_may_hold_such_a_number() throws Exception {
    Map<String, String> state = Map.of("at", "holding 0", "on", "65535", "off", "0");

    try (Device charger =
        open(Map.of("state", state, "contact", state, "set_point", "holding 1 int16"))) {
      ((Switch) charger).setOn(true);
      ((PowerSetPoint) charger).setPower(new Power(32767));

      assertThat(((Switch) charger).isOn()).isTrue();
      assertThat(((Sensor) charger).read()).containsEntry(Quantity.CONTACT, 1.0);
      assertThat(((PowerSetPoint) charger).power()).isEqualTo(new Power(32767));
    }
  }
}
