package energy.lull.gateway.control;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lull.drivers.Power;
import energy.lull.drivers.Quantity;
import energy.lull.drivers.virtual.VirtualPlug;
import energy.lull.gateway.config.Config;
import energy.lull.gateway.control.port.AggregatorRequest;
import energy.lull.gateway.control.port.Command;
import energy.lull.gateway.control.port.Inbox;
import energy.lull.gateway.control.port.Signals;
import energy.lull.gateway.device.DeviceBank;
import energy.lull.gateway.model.home.Limit;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.persistence.SqliteJournal;
import energy.lull.gateway.rules.dr.Pay;
import energy.lull.gateway.testing.Story;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.List;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Which need keeps its power under which kind of limit. */
class OrderOfAuthorityTest {
  @RegisterExtension final Story story = new Story();

  private static final String PUMP = "type: pool pump, min_on: 0 min, not_before: 18:00, ";

  enum Need {
    TIME_TO_SPARE(PUMP + "runtime: 2h, done_by: 06:00"),
    DEADLINE(PUMP + "runtime: 2h, done_by: 20:00"),
    OVERRIDE(PUMP + "runtime: 2h, done_by: 06:00"),
    FROST("type: hot water"),
    RUNNING_CYCLE("type: dishwasher, not_before: 18:00");

    final String settings;

    Need(String settings) {
      this.settings = settings;
    }
  }

  @ParameterizedTest
  @CsvSource({
    "TIME_TO_SPARE, AGGREGATOR,       false",
    "TIME_TO_SPARE, API,              false",
    "TIME_TO_SPARE, OPENADR_CAPACITY, false",
    "DEADLINE,      AGGREGATOR,       true",
    "DEADLINE,      API,              false",
    "DEADLINE,      OPENADR_CAPACITY, false",
    "OVERRIDE,      AGGREGATOR,       true",
    "OVERRIDE,      API,              true",
    "OVERRIDE,      OPENADR_CAPACITY, false",
    "FROST,         AGGREGATOR,       true",
    "FROST,         API,              true",
    "FROST,         OPENADR_CAPACITY, false",
    "RUNNING_CYCLE, AGGREGATOR,       true",
    "RUNNING_CYCLE, API,              true",
    "RUNNING_CYCLE, OPENADR_CAPACITY, true"
  })
  void a_limit_of_zero_sheds_only_what_it_outranks(
      Need need, Limit.Source source, boolean staysOn) {
    story
        .config(
            "zone: Europe/Vienna\nprices: {price: 30 ct}\nappliances: {load: {device: virtual, "
                + need.settings
                + "}}")
        .startAt("17:59");
    story.measure("load", Quantity.TEMPERATURE, 3).runUntil("18:02");
    if (need == Need.OVERRIDE) {
      story.command(new Command.RunAppliance("load"));
    }
    assertThat(story.plug("load").isLit()).isTrue();

    limitToZero(source, story.span("18:02", "19:00"));
    story.runUntil("18:07");

    assertThat(story.plug("load").isLit()).isEqualTo(staysOn);
  }

  @Test
  void a_device_that_leaves_the_config_under_a_limit_is_not_left_off_for_good() {
    Config config =
        Config.parse(
            "zone: UTC\nprices: {price: 30 ct}\nappliances: {pool pump: {device: virtual}}",
            Path.of("home.yaml"));
    VirtualPlug plug = new VirtualPlug(false);
    Inbox inbox = new Inbox();
    Instant noon = Instant.parse("2026-01-14T12:00:00Z");
    try (SqliteJournal journal = SqliteJournal.inMemory()) {
      Controller loop =
          new Controller(
              config.home(),
              config.tariff(),
              journal,
              DeviceBank.inline(config.home(), any -> plug, InstantSource.system(), inbox),
              inbox,
              Runnable::run);
      IntConsumer tick = second -> loop.tick(noon.plusSeconds(second));
      IntStream.range(0, 3).forEach(tick);
      var unused = inbox.command(new Command.SetLimit(Power.ZERO, Duration.ofHours(1)));
      IntStream.range(3, 6).forEach(tick);
      assertThat(plug.isLit()).isFalse();

      loop.release(Set.of("pool pump"));
      IntStream.range(6, 9).forEach(tick);

      assertThat(plug.isLit()).isTrue();
      assertThat(loop.hasHandedOver()).isTrue();
    }
  }

  private void limitToZero(Limit.Source source, Window span) {
    switch (source) {
      case API -> story.command(new Command.SetLimit(Power.ZERO, span.duration()));
      case AGGREGATOR ->
          story.fromAggregator(new AggregatorRequest.Limited("id", span, Power.ZERO, Pay.NOTHING));
      default -> {
        Limit limit = new Limit("id", source, span, Power.ZERO, List.of(), span.notBefore());
        story.inbox().signals(new Signals(List.of(limit), List.of(), List.of(), List.of()));
      }
    }
  }
}
