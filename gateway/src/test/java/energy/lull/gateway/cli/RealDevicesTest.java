package energy.lull.gateway.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import energy.lull.drivers.Power;
import energy.lull.drivers.peers.HttpThing;
import energy.lull.drivers.peers.Mosquitto;
import energy.lull.drivers.peers.Peer;
import energy.lull.gateway.app.RunningDaemon;
import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.model.home.Site;
import energy.lull.gateway.model.job.JobState;
import energy.lull.gateway.rules.metering.Reading;
import energy.lull.gateway.testing.ReplayServer;
import energy.lull.gateway.testing.Shelly;
import energy.lull.gateway.text.Message;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The daemon and the device commands, on plugs and meters behind real sockets. */
class RealDevicesTest {
  private static final Instant NOON = Instant.parse("2026-01-14T12:00:00Z");
  private static final String FLAT = "zone: UTC\nprices: {price: 30 ct}\n";

  @TempDir Path folder;
  @AutoClose private final Shelly plug = new Shelly();
  @AutoClose private Mosquitto broker;
  @AutoClose private ReplayServer service;
  private final AtomicReference<Instant> now = new AtomicReference<>(NOON);
  private final StringWriter out = new StringWriter();
  private RunningDaemon daemon;

  RealDevicesTest() throws IOException {}

  @AfterEach
  void stopDaemon() {
    if (daemon != null) {
      daemon.close();
    }
  }

  private void start(String yaml) {
    daemon = new RunningDaemon(yaml, now::get, folder);
  }

  private void commandsBecome(String... commands) {
    await().untilAsserted(() -> assertThat(plug.commands()).containsExactly(commands));
  }

  private void lullSees(boolean on) {
    await()
        .until(
            () ->
                Optional.ofNullable(daemon.snapshot().devices().get(0).output())
                    .filter(output -> output.isOn() == on)
                    .isPresent());
  }

  private int lull(String yaml, String... args) throws IOException {
    String file = Files.writeString(folder.resolve("lull.yaml"), FLAT + yaml).toString();
    return Lull.execute(
        new PrintWriter(out, true),
        new PrintWriter(out, true),
        Stream.concat(Stream.of(args), Stream.of("--config", file)).toArray(String[]::new));
  }

  @Test
  void off_is_a_lease_that_is_renewed_and_that_never_undoes_a_persons_hand() {
    start(FLAT + "appliances: {dishwasher: {device: " + plug.device() + "}}");
    String leased = "on=false&toggle_after=900";
    commandsBecome(leased);
    lullSees(false);

    now.set(NOON.plusSeconds(301));
    commandsBecome(leased, leased);
    await().until(() -> plug.http.heard.get(plug.http.heard.size() - 1).contains("GetStatus"));

    plug.on = true;
    now.set(NOON.plusSeconds(602));
    lullSees(true);
    assertThat(daemon.snapshot().devices().get(0).override()).isNotNull();

    commandsBecome(leased, leased, "on=true");
  }

  @Test
  void a_reading_over_mqtt_sheds_a_plug_and_expires_when_the_broker_dies() throws IOException {
    broker = new Mosquitto(folder);
    plug.wattsWhileOn = 1100;
    start(
        FLAT
            + "fuse: 1 x 16 A\nmeter: {driver: mqtt, broker: '"
            + broker.address()
            + "', power: grid}\nappliances: {pool pump: {device: "
            + plug.device()
            + ", not_before: 12:00, done_by: 16:00}}");
    await()
        .until(
            () ->
                daemon.snapshot().jobs().stream()
                    .anyMatch(report -> report.job().state() == JobState.RUNNING));
    lullSees(true);

    await()
        .untilAsserted(
            () -> {
              broker.publish("grid", "4200", false);
              assertThat(plug.on).isFalse();
            });
    // A reading still on its way would count as taken after the leap, and so never expire.
    broker.publish("grid", "4100", false);
    await()
        .until(
            () ->
                daemon.snapshot().readings().stream().anyMatch(reading -> reading.value() == 4100));
    broker.stop();
    now.set(NOON.plusSeconds(31));

    await()
        .untilAsserted(
            () ->
                assertThat(daemon.snapshot().warnings())
                    .map(Message::toString)
                    .anyMatch(text -> text.contains("meter is silent"))
                    .anyMatch(text -> text.startsWith("grid meter: the broker")));
    assertThat(daemon.snapshot().meter()).isNull();
  }

  @ParameterizedTest
  @ValueSource(strings = {"timesyncd", "chrony", "service"})
  void a_board_stays_in_safe_states_until_any_sign_confirms_its_clock(String sign)
      throws IOException {
    write("sys/firmware/devicetree/base/model", "Raspberry Pi 4");
    write("usr/bin/chronyc", "#!/bin/sh\necho 00000000,,0,0.0,Not synchronised");
    service = new ReplayServer();
    service.answer("/v1/marketdata", ReplayServer.awattar(NOON, 300, 280));
    start(
        "zone: UTC\nprices: {source: awattar, area: AT, url: '"
            + service.url()
            + "'}\nappliances: {dishwasher: {device: "
            + plug.device()
            + ", schedule: on request}}");
    await()
        .untilAsserted(
            () ->
                assertThat(daemon.snapshot().warnings())
                    .map(Message::toString)
                    .singleElement()
                    .asString()
                    .contains("clock has not been set"));
    commandsBecome("on=true");

    switch (sign) {
      case "timesyncd" -> write("run/systemd/timesync/synchronized", "");
      case "chrony" ->
          write("usr/bin/chronyc", "#!/bin/sh\necho C0A80101,192.168.1.1,3,0.0,Normal");
      default -> now.set(Instant.now());
    }

    await().atMost(Duration.ofSeconds(20)).until(() -> !plug.on);
  }

  private void write(String file, String text) throws IOException {
    Files.createDirectories(folder.resolve(file).getParent());
    Files.setPosixFilePermissions(
        Files.writeString(folder.resolve(file), text),
        PosixFilePermissions.fromString("rwx------"));
  }

  @Test
  void devices_lists_readings_and_problems_and_switches_nothing() throws IOException {
    plug.wattsWhileOn = 1830;
    String dead = "{preset: homewizard p1, host: '127.0.0.1:" + Peer.freePort() + "'}";

    assertThat(
            lull(
                "meter: "
                    + dead
                    + "\nappliances: {dryer: {device: "
                    + plug.device()
                    + "}, washer: {device: {driver: gpio, pin: 4}}}",
                "devices"))
        .isEqualTo(1);

    assertThat(out.toString())
        .containsPattern("on, power 1830 W; \\d+ s ago")
        .contains(
            "grid meter", "does not answer; check its power", "cannot be read without driving it");
    assertThat(plug.commands()).isEmpty();
  }

  @Test
  void a_test_switches_over_and_back_but_cuts_no_running_load() throws IOException {
    String home = "appliances: {Pool pump: {device: " + plug.device() + "}}";
    plug.wattsWhileOn = 900;
    assertThat(lull(home, "devices", "test", "pool pump")).isEqualTo(1);
    assertThat(out.toString()).contains("is running, and this would cut it");

    plug.on = false;
    assertThat(lull(home, "devices", "test", "pool", "pump")).isZero();

    assertThat(out.toString())
        .containsSubsequence(
            "found off",
            "switched on, reads on",
            "draws 900 W",
            "switched off, reads off",
            "It works.");
    assertThat(plug.commands()).containsExactly("on=true", "on=false");
  }

  @Test
  void safe_sets_the_safe_states_even_with_a_broken_database() throws IOException {
    plug.on = false;
    write(
        "data/lull.db",
        "this is no database, though it is long enough to be taken for one".repeat(20));

    assertThat(
            lull(
                "appliances: {dishwasher: {device: " + plug.device() + "}}",
                "safe",
                "--data",
                folder.resolve("data").toString()))
        .isZero();

    assertThat(plug.commands()).containsExactly("on=true");
  }

  @Test
  void watching_reads_the_real_home_writes_nothing_and_invents_nothing() throws IOException {
    plug.on = false;
    try (HttpThing meter = new HttpThing(request -> "{\"watts\": 1234}", null)) {
      start(
          FLAT
              + "watch_only: yes\nmeter: {driver: http, host: '"
              + meter.address()
              + "', power: {at: /, path: watts}}\n"
              + "outdoor_sensor: {driver: http, host: '127.0.0.1:"
              + Peer.freePort()
              + "', temperature: /}\n"
              + "appliances: {pool pump: {device: "
              + plug.device()
              + ", not_before: 12:00, done_by: 16:00}, tank: {device: {driver: gpio, pin: 4}, sensor: {driver: ds18b20, id: 28-0316a2793bff}}}");

      lullSees(false);
      await()
          .untilAsserted(
              () -> {
                Snapshot seen = daemon.snapshot();
                assertThat(seen.devices().get(0).wouldBe().expected()).isEqualTo(Power.ofKw(1.1));
                assertThat(seen.readings())
                    .extracting(Reading::source, Reading::value)
                    .containsExactlyInAnyOrder(
                        tuple(Site.GRID_METER, 1234.0), tuple("pool pump", 0.0));
                // Claiming the line would have failed on this machine, and shown as a fault.
                assertThat(seen.devices().get(1).fault()).isNull();
              });
      stopDaemon();
    }
    assertThat(plug.commands()).isEmpty();
  }

  @Test
  void devices_outvotes_a_spike_and_names_a_power_on_value() throws IOException {
    AtomicInteger asked = new AtomicInteger();
    try (HttpThing meter =
            new HttpThing(request -> asked.incrementAndGet() == 3 ? "30000" : "450", null);
        HttpThing thermometer = new HttpThing(request -> "85.0", null)) {
      int status =
          lull(
              "meter: {driver: http, host: '"
                  + meter.address()
                  + "', power: /}\noutdoor_sensor: {driver: http, host: '"
                  + thermometer.address()
                  + "', temperature: /}\nappliances: {}",
              "devices");

      assertThat(status).isEqualTo(1);
    }
    assertThat(out.toString())
        .contains(
            "power 450 W",
            "PROBLEM: it reads temperature 85.0 °C, which is what many sensors show before they have measured");
  }
}
