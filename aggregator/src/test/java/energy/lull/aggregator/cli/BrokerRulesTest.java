package energy.lull.aggregator.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import energy.lull.drivers.DeviceException;
import energy.lull.drivers.mqtt.Mailbox;
import energy.lull.drivers.peers.Mosquitto;
import energy.lull.gateway.integration.aggregator.Topics;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The shipped access rules, tried with logins that the test has made. */
class BrokerRulesTest {
  @TempDir Path folder;
  @AutoClose private ShippedBroker broker;

  @BeforeEach
  void startBroker() throws IOException {
    broker = new ShippedBroker(folder, List.of("one", "two"));
  }

  @Test
  void a_home_can_neither_read_nor_write_the_topics_of_another() throws DeviceException {
    try (Mailbox aggregator =
            new Mailbox(broker.login("aggregator"), Set.of(Topics.FROM_ALL), null);
        Mailbox one = new Mailbox(broker.login("one"), Set.of("#"), null);
        Mailbox two = new Mailbox(broker.login("two"), Set.of("#"), null)) {
      for (Mailbox each : List.of(aggregator, one, two)) {
        each.collect();
      }

      send(one, Topics.fromHome("two"), "one as two");
      send(one, Topics.toHome("two"), "one as the aggregator");
      send(one, Topics.toHome("one"), "one to itself");
      send(two, Topics.fromHome("two"), "from two");
      send(one, Topics.fromHome("one"), "last");
      send(aggregator, Topics.toHome("two"), "for two");
      send(aggregator, Topics.toHome("two"), "last");
      send(aggregator, Topics.toHome("one"), "last");

      assertThat(heardBy(aggregator)).containsExactly("from two", "last");
      assertThat(heardBy(two)).containsExactly("for two", "last");
      assertThat(heardBy(one)).containsExactly("last");
    }
  }

  @Test
  void it_lets_nobody_in_without_a_login_or_without_tls() {
    for (Mailbox.Address address :
        List.of(
            Mailbox.Address.of(broker.url(), null, null, broker.certificate()),
            Mailbox.Address.of(broker.url(), "one", "wrong", broker.certificate()),
            Mailbox.Address.of(
                "mqtt://127.0.0.1:" + broker.port, "one", Mosquitto.passwordOf("one"), null))) {
      try (Mailbox mailbox = new Mailbox(address, Set.of("#"), null)) {
        assertThatThrownBy(mailbox::collect).isInstanceOf(DeviceException.class);
      }
    }
  }

  private static void send(Mailbox from, String topic, String text) throws DeviceException {
    from.send(new Mailbox.Letter(topic, text, false));
  }

  private static List<String> heardBy(Mailbox mailbox) {
    List<String> heard = new ArrayList<>();
    await()
        .until(
            () -> {
              mailbox.collect().forEach(letter -> heard.add(letter.payload()));
              return heard.contains("last");
            });
    return heard;
  }
}
