package energy.lull.gateway.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import energy.lull.drivers.Power;
import energy.lull.drivers.peers.Libcoap;
import energy.lull.drivers.peers.Peer;
import energy.lull.gateway.model.home.SetPoint;
import energy.lull.gateway.testing.ReplayServer;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The daemon with its real threads, a price service on loopback and libcoap's server. */
class DaemonTest {
  private static final Instant EVENING = Instant.parse("2026-01-14T19:00:00Z");

  @AutoClose private Libcoap libcoap;
  @AutoClose private ReplayServer awattar;
  @AutoClose private DatagramSocket deaf;
  private final AtomicReference<Instant> now = new AtomicReference<>(EVENING);
  @TempDir Path root;
  private RunningDaemon daemon;

  @BeforeEach
  void startPeers() throws IOException {
    libcoap = new Libcoap();
    deaf = new DatagramSocket(0, InetAddress.getLoopbackAddress());
    awattar = new ReplayServer();
    awattar.answer("/v1/marketdata", ReplayServer.awattar(EVENING, 300, 280, 20, 250, 260, 270));
  }

  @AfterEach
  void stopDaemon() {
    if (daemon != null) {
      daemon.close();
    }
  }

  private void start(String more) {
    daemon =
        new RunningDaemon(
            """
        zone: UTC
        prices: {source: awattar, area: AT, url: 'PRICES'}
        appliances:
          dishwasher: {device: {driver: coap, url: 'RELAY'}, power: 2 kW, duration: 1h, done_by: 01:00}
        """
                    .replace("PRICES", awattar.url())
                    .replace("RELAY", libcoap.url("relay"))
                + more,
            now::get,
            root);
    await().until(() -> daemon.snapshot().timetable() != null);
  }

  private void setClock(String time) {
    Instant instant = Instant.parse("2026-01-14T" + time + "Z");
    now.set(instant);
    await()
        .until(
            () ->
                !daemon
                    .snapshot()
                    .timetable()
                    .madeAt()
                    .isBefore(instant.minus(Duration.ofHours(1))));
  }

  private void lullSees(boolean on) {
    await()
        .until(
            () ->
                (on ? new SetPoint(SetPoint.Mode.ON, new Power(2000)) : SetPoint.OFF)
                    .equals(daemon.snapshot().devices().get(0).steered()));
  }

  @Test
  void switches_a_coap_resource_at_the_planned_times_while_another_device_is_dead() {
    start(
        "  pool pump: {device: {driver: coap, url: 'coap://127.0.0.1:"
            + deaf.getLocalPort()
            + "/relay'}}");
    setClock("20:59:59");
    lullSees(false);
    assertThat(libcoap.get("relay")).isEqualTo("0");

    setClock("21:00:00");
    lullSees(true);
    setClock("21:59:59");
    assertThat(libcoap.get("relay")).isEqualTo("1");

    setClock("22:00:00");
    lullSees(false);
    assertThat(libcoap.get("relay")).isEqualTo("0");
    assertThat(daemon.snapshot().savings().saved()).isEqualTo(0.56);
    stopDaemon();
    assertThat(libcoap.get("relay")).isEqualTo("1");
  }

  @Test
  void watching_plans_and_books_but_never_touches_a_device() {
    libcoap.put("relay", "untouched");
    start("watch_only: yes");

    setClock("21:00:00");
    lullSees(true);
    setClock("22:00:00");
    stopDaemon();

    assertThat(daemon.snapshot().savings().saved()).isEqualTo(0.56);
    assertThat(libcoap.get("relay")).isEqualTo("untouched");
  }

  @Test
  void a_database_that_cannot_be_read_costs_the_link_and_not_the_home(@TempDir Path root)
      throws IOException {
    Files.writeString(root.resolve("unused"), "no database ".repeat(100));
    try (RunningDaemon daemon =
        new RunningDaemon(
            "zone: UTC\nprices: {price: 30 ct}\naggregator: {broker: '127.0.0.1:"
                + Peer.freePort()
                + "', home: h}\nappliances: {dishwasher: {device: virtual}}",
            InstantSource.system(),
            root)) {
      await().until(() -> daemon.snapshot().timetable() != null);
    }
  }
}
