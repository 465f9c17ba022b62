package energy.lull.drivers.gpio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import energy.lull.drivers.DeviceException;
import energy.lull.drivers.Switch;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Claiming and releasing lines, and what the owner is told when a claim fails. */
class ClaimsTest {
  @RegisterExtension final ImitatedChip chip = new ImitatedChip();

  private Switch relay(int pin) throws DeviceException {
    return (Switch) chip.device(pin, Map.of());
  }

  private void assertRefused(String... words) {
    assertThatThrownBy(() -> relay(17))
        .isInstanceOf(DeviceException.class)
        .hasMessageContainingAll(words);
  }

  @Test
  void trying_out_another_pin_leaves_a_running_relay_working() throws Exception {
    Switch pump = relay(17);
    pump.setOn(true);

    relay(22).close();
    pump.setOn(false);

    assertThat(chip.pin(17).driven).containsExactly(false, true, false);
  }

  @ParameterizedTest
  @ValueSource(strings = {"relay", "contact"})
  void a_closed_line_is_released_and_can_be_claimed_again(String use) throws Exception {
    relay(22);

    chip.device(17, Map.of("use", use)).close();

    assertThat(chip.pin(17).holder).isNull();
    assertThat(chip.pin(22).holder).isEqualTo("lull");
    relay(17).setOn(true);
    assertThat(chip.pin(17).driven).endsWith(true);
  }

  @ParameterizedTest
  @ValueSource(strings = {"relay", "contact"})
  void a_pin_that_is_in_use_is_refused_and_goes_on_working(String use) throws Exception {
    Switch pump = relay(17);
    pump.setOn(true);

    assertThatThrownBy(() -> chip.device(17, Map.of("use", use)))
        .hasMessageStartingWith("Lull already uses GPIO 17");
    pump.setOn(false);

    assertThat(chip.pin(17).driven).containsExactly(false, true, false);
  }

  @Test
  void a_closed_relay_cannot_touch_the_next_device_on_its_pin() throws Exception {
    Switch old = relay(17);
    old.close();
    Switch next = relay(17);

    old.close();
    assertThatThrownBy(() -> old.setOn(true)).hasMessageContaining("released");
    next.setOn(false);

    assertThat(chip.pin(17).driven).containsExactly(false, false, false);
  }

  @ParameterizedTest
  @CsvSource({"onewire@11, held by 'onewire@11'; stop that program", "lull, held by another Lull"})
  void a_busy_line_names_its_holder_and_is_claimed_once_free(String holder, String words)
      throws Exception {
    chip.pin(17).holder = holder;
    assertRefused(words);

    chip.pin(17).holder = null;

    assertThat(relay(17).isOn()).isFalse();
  }

  @Test
  void any_other_refusal_keeps_the_kernels_reason() {
    chip.pin(17).error = "Invalid argument";

    assertRefused("cannot claim GPIO 17: Invalid argument;", "config.txt");
  }

  @Test
  void a_user_who_may_not_open_the_chip_is_told_the_group() {
    chip.onOpen =
        () -> {
          throw ImitatedChip.failure("Permission denied");
        };

    assertRefused(": Permission denied;", "group gpio");
  }

  @Test
  void a_library_that_does_not_load_is_named() {
    chip.onOpen =
        () -> {
          throw new UnsatisfiedLinkError("Advice [java.lang.Error]=failed to map segment");
        };

    assertRefused("library: failed to map segment;", "noexec");
  }

  @Test
  void another_chip_is_not_taken_for_the_header() {
    chip.label = "raspberrypi-exp-gpio";

    assertRefused("no /dev/gpiochip* is the Raspberry Pi's header");
  }

  @Test
  void a_pi_that_is_newer_than_pi4j_works() throws Exception {
    chip.isOn("Raspberry Pi Compute Module 5 Lite Rev 1.0", "c041a0");

    relay(17).setOn(true);

    assertThat(chip.pin(17).driven).containsExactly(false, true);
  }

  @ParameterizedTest
  @CsvSource({"'', does not say that it is one", "Radxa ROCK 5B, is 'Radxa ROCK 5B'"})
  void another_computer_is_refused(String model, String words) throws Exception {
    chip.isOn(model, "");

    assertRefused("needs a Raspberry Pi", words);
    assertThat(chip.pin(17).driven).isEmpty();
  }
}
