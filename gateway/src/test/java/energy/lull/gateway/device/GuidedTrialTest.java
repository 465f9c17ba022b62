package energy.lull.gateway.device;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lull.gateway.model.home.Site;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class GuidedTrialTest {
  @TempDir Path folder;
  @AutoClose HybridHome home;
  private final List<String> said = new ArrayList<>();

  private boolean tryBattery(Observer.Pace pace) {
    return GuidedTrial.of(
            home.config.home().batteries().get(0), home.wiring("battery"), pace, said::add)
        .run(home.notes());
  }

  @ParameterizedTest
  @MethodSource("energy.lull.gateway.device.HybridHome#presetsThatWrite")
  void each_mode_and_limit_is_seen_to_work_and_all_is_put_back(String preset) throws Exception {
    home = new HybridHome(preset, false, folder);
    Hybrid hybrid = home.hybrid;
    Hybrid.Range owners = hybrid.make.battery(hybrid);
    double operatorsW = hybrid.make.feedInW(hybrid);

    assertThat(tryBattery(home)).as(said.toString()).isTrue();
    hybrid.percent = 100;
    hybrid.sunW = 6000;
    if (home.curtails()) {
      assertThat(
              GuidedTrial.ofLimit(
                      Site.SOLAR_METER,
                      home.wiring(Site.SOLAR_METER),
                      home.wiring(Site.GRID_METER),
                      home,
                      said::add)
                  .run(home.notes()))
          .as(said.toString())
          .isTrue();
    }

    home.sleep(Duration.ofMinutes(3));
    assertThat(said).contains("  hold: it rests", "Its settings are as they were found.");
    assertThat(List.of(hybrid.make.battery(hybrid), hybrid.make.feedInW(hybrid)))
        .containsExactly(owners, operatorsW);
  }

  @Test
  void what_was_set_up_for_the_test_is_undone_too() throws Exception {
    home = new HybridHome("solaredge", false, folder);
    Supplier<List<Integer>> settings =
        () ->
            IntStream.range(57_344, 57_362)
                .mapToObj(register -> home.hybrid.box.get(1, register))
                .toList();
    List<Integer> found = settings.get();

    assertThat(tryBattery(home)).isTrue();

    assertThat(settings.get()).isEqualTo(found);
  }

  @Test
  void an_inverter_that_takes_the_writes_and_ignores_them_fails() throws Exception {
    home = new HybridHome("sungrow", false, folder);
    home.hybrid.box.onWrite = register -> home.hybrid.box.set(1, "holding", 33_047, 480);

    assertThat(tryBattery(home)).isFalse();
    assertThat(said)
        .anyMatch(line -> line.startsWith("PROBLEM: told to hold, it discharges at 0.90 kW"))
        .endsWith("Leave control off.");
  }

  @Test
  void nothing_is_written_while_a_hold_would_not_show() throws Exception {
    home = new HybridHome("goodwe", false, folder);
    home.hybrid.sunW = 3000;

    assertThat(tryBattery(home)).isFalse();
    assertThat(said).anyMatch(line -> line.contains("switch on a larger load"));
    assertThat(home.hybrid.writes).isEmpty();
  }

  @Test
  void ctrl_c_in_the_middle_puts_all_back() throws Exception {
    home = new HybridHome("sungrow", false, folder);

    assertThat(
            tryBattery(
                new Observer.Pace() {
                  @Override
                  public Instant instant() {
                    return home.instant();
                  }

                  @Override
                  public void sleep(Duration time) throws InterruptedException {
                    if (home.hybrid.batteryW > 1000) {
                      throw new InterruptedException();
                    }
                    home.sleep(time);
                  }
                }))
        .isFalse();

    assertThat(said).contains("Stopped.");
    assertThat(home.hybrid.make.battery(home.hybrid)).isEqualTo(Hybrid.Range.from(-4800));
  }
}
