package energy.lull.drivers.gpio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import energy.lull.drivers.MapSettings;
import energy.lull.drivers.Switch;
import energy.lull.drivers.SwitchSuite;
import energy.lull.drivers.Wiring;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

class GpioDriverTest {
  abstract static class Relay extends SwitchSuite {
    @RegisterExtension final ImitatedChip chip = new ImitatedChip();
    private final ImitatedChip.Pin pin = chip.pin(17);
    private final boolean onLevel;

    Relay(boolean onLevel) {
      this.onLevel = onLevel;
    }

    @Override
    protected Wiring wiring() {
      return chip.wiring(17, Map.of("active_low", onLevel ? "no" : "yes"));
    }

    @Override
    protected boolean loadIsOn() {
      return pin.driven.get(pin.driven.size() - 1) == onLevel;
    }

    @Override
    protected void setBroken(boolean broken) {
      pin.error = broken ? "No such device" : null;
    }

    @Test
    void claiming_the_line_never_flicks_the_relay() {
      assertThat(pin.driven).containsExactly(!onLevel);
    }

    @Test
    void it_is_not_on_when_its_line_could_not_be_driven() throws Exception {
      setBroken(true);
      assertThatThrownBy(() -> device.setOn(true))
          .hasMessageStartingWith("cannot drive GPIO 17: No such device;");
      setBroken(false);

      assertThat(device.isOn()).isFalse();
    }

    @Test
    void a_line_that_is_lost_is_a_fault_and_not_the_last_command() throws Exception {
      device.setOn(true);

      setBroken(true);

      assertThatThrownBy(device::isOn).hasMessageContaining("GPIO 17: No such device");
    }
  }

  @Nested
  class ActiveHigh extends Relay {
    ActiveHigh() {
      super(true);
    }

    @Test
    void a_start_button_is_pressed_once_and_not_again_after_a_restart() throws Exception {
      Wiring button = chip.wiring(4, Map.of("use", "start pulse", "pulse", "50 ms"));
      for (boolean jobWasRunning : List.of(false, true)) {
        try (Switch pressed = (Switch) button.opener().open(jobWasRunning)) {
          pressed.setOn(true);
          pressed.setOn(true);
          assertThat(pressed.isOn()).isTrue();
        }
      }

      assertThat(chip.pin(4).driven).containsOnlyOnce(true).endsWith(false);
    }
  }

  @Nested
  class ActiveLow extends Relay {
    ActiveLow() {
      super(false);
    }
  }

  @Test
  void a_place_on_the_header_is_not_a_pin_number() {
    MapSettings settings = new MapSettings(Map.of("pin", "40"));

    new GpioDriver().configure(settings);

    assertThat(settings.mistakes).singleElement().asString().contains("BCM");
  }
}
