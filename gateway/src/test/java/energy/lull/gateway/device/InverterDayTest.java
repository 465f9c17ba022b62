package energy.lull.gateway.device;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lull.drivers.Wiring;
import energy.lull.gateway.model.home.Site;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each preset that writes, through a day and a night with cheap hours at night, a price below zero
 * at noon, and two kills.
 */
@Tag("slow")
class InverterDayTest {
  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource("energy.lull.gateway.device.HybridHome#presetsThatWrite")
  void a_day_with_kills(String preset) throws Exception {
    try (HybridHome home = new HybridHome(preset, true, folder)) {
      Hybrid hybrid = home.hybrid;
      hybrid.percent = 20;
      double operatorsW = hybrid.make.feedInW(hybrid);
      Hybrid.Range owners = hybrid.make.battery(hybrid);
      Wiring battery = home.wiring("battery");
      home.start();

      home.liveUntil("05:00", () -> false);
      assertThat(hybrid.percent).isGreaterThan(battery.is(Wiring.Trait.CHARGES) ? 30 : 15);
      home.liveUntil("05:30", () -> false);
      assertThat(hybrid.batteryW).as("it covers the dear morning").isEqualTo(-900);
      assertThat(home.snapshot().warnings()).isEmpty();

      home.liveUntil("13:00", () -> false);
      if (home.curtails()) {
        assertThat(home.liveUntil("14:00", () -> Math.abs(hybrid.gridW) > 200))
            .as("nothing is fed in, or drawn, for an hour")
            .isFalse();
        home.kill();
        home.liveUntil("15:10", () -> false);
        assertThat(hybrid.make.feedInW(hybrid) == operatorsW)
            .as("the limit lapses as 'lull check' says")
            .isEqualTo(
                InverterCautions.of(Site.SOLAR_METER, home.config.home(), home.config.hardware())
                    .isEmpty());
        home.start();
      }
      home.liveUntil("15:15", () -> false);
      assertThat(hybrid.make.feedInW(hybrid)).isEqualTo(operatorsW);

      home.liveUntil("24:00", () -> false);
      hybrid.percent = 20;
      assertThat(
              home.liveUntil(
                  "29:00",
                  () ->
                      !hybrid.make.battery(hybrid).equals(owners)
                          && home.snapshot().devices().get(0).output().isOn()))
          .as("it is steered in the cheap hours")
          .isTrue();
      home.kill();
      home.liveUntil("31:30", () -> false);
      Optional<String> caution =
          DeviceProbe.caution(battery, home.config.home().batteries().get(0));
      assertThat(caution.isPresent() || hybrid.make.battery(hybrid).equals(owners))
          .as("it lapses unless 'lull check' warns")
          .isTrue();
      assertThat(
              caution.orElse("").contains("charging") || hybrid.make.battery(hybrid).leastW() <= 0)
          .as("it stops charging unless that warns")
          .isTrue();

      home.start();
      home.stop();
      home.liveUntil("31:35", () -> false);
      assertThat(hybrid.make.battery(hybrid)).isEqualTo(owners);
      if (!Set.of("sma", "kostal", "sunspec", "fronius").contains(preset)) {
        assertThat(hybrid.writes.values()).isNotEmpty().allMatch(writes -> writes <= 18);
      }
    }
  }

  @Test
  void without_control_nothing_is_written_all_day() throws Exception {
    try (HybridHome home = new HybridHome("sungrow", false, folder)) {
      home.start();
      home.liveUntil("23:00", () -> false);

      assertThat(home.snapshot().meter().battery().watts()).isEqualTo(-900);
      assertThat(home.snapshot().warnings()).isEmpty();
      home.stop();
      assertThat(home.hybrid.writes).isEmpty();
    }
  }
}
