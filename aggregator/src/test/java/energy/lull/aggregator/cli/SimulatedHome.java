package energy.lull.aggregator.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.hivemq.client.mqtt.MqttClient;
import com.hivemq.client.mqtt.datatypes.MqttQos;
import com.hivemq.client.mqtt.mqtt3.Mqtt3AsyncClient;
import energy.lull.aggregator.market.MarketDay;
import energy.lull.aggregator.pricing.Bid;
import energy.lull.aggregator.pricing.Load;
import energy.lull.aggregator.study.hansen.Households;
import energy.lull.drivers.peers.Mosquitto;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.integration.aggregator.Envelope;
import energy.lull.gateway.integration.aggregator.Topics;
import energy.lull.gateway.model.tariff.Quarters;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import javax.net.ssl.TrustManagerFactory;

/** A home with a connection of its own, which answers by the gateway's rules and never repeats. */
final class SimulatedHome {
  final AtomicInteger offers = new AtomicInteger();
  final AtomicInteger accepted = new AtomicInteger();
  final AtomicInteger receipts = new AtomicInteger();

  private final String name;
  private final List<Load> loads;
  private final MarketDay day;
  private final Households rules;
  private Mqtt3AsyncClient client;

  SimulatedHome(String name, List<Load> loads, MarketDay day, Households rules) {
    this.name = name;
    this.loads = loads;
    this.day = day;
    this.rules = rules;
  }

  CompletableFuture<?> connect(int port, TrustManagerFactory trust) {
    client =
        MqttClient.builder()
            .useMqttVersion3()
            .identifier(name)
            .serverHost("127.0.0.1")
            .serverPort(port)
            .sslConfig()
            .trustManagerFactory(trust)
            .applySslConfig()
            .simpleAuth()
            .username(name)
            .password(Mosquitto.passwordOf(name).getBytes(StandardCharsets.UTF_8))
            .applySimpleAuth()
            .buildAsync();
    return client
        .connect()
        .thenCompose(
            any ->
                client
                    .subscribeWith()
                    .topicFilter(Topics.toHome(name))
                    .callback(
                        message ->
                            hear(
                                Envelope.read(
                                    Envelope.parse(
                                        new String(
                                            message.getPayloadAsBytes(), StandardCharsets.UTF_8)))))
                    .send());
  }

  void announce() {
    send(
        Envelope.of(
            "jobs",
            "jobs:1",
            day.startOf(MarketDay.SLOTS),
            json -> {
              ArrayNode jobs = json.put("sequence", 1).put("currency", "EUR").putArray("jobs");
              for (int i = 0; i < loads.size(); i++) {
                Load load = loads.get(i);
                jobs.addObject()
                    .put("id", Integer.toString(i))
                    .put("appliance", Integer.toString(i))
                    .put("notBefore", day.startOf(load.first()).toString())
                    .put("doneBy", day.startOf(load.last() + load.slots()).toString())
                    .put("usualStart", day.startOf(load.usual()).toString())
                    .putArray("profile")
                    .addObject()
                    .put("seconds", 900 * load.slots())
                    .put("powerKw", 4 * load.kwh() / load.slots());
              }
            }));
  }

  CompletableFuture<?> disconnect() {
    return client.disconnect();
  }

  private void hear(Envelope message) {
    Json body = message.body();
    if (message.type().equals(Envelope.RECEIPT)) {
      receipts.addAndGet(body.find("refused").isEmpty() ? 1 : 0);
      return;
    }
    int start =
        (int)
            Duration.between(day.startOf(0), body.get("start").instant())
                .dividedBy(Quarters.LENGTH);
    boolean yes =
        rules.accept(
            loads.get(Integer.parseInt(body.get("job").text())),
            new Bid(0, start, body.get("pricePerKwh").number(-1, 1)));
    offers.incrementAndGet();
    accepted.addAndGet(yes ? 1 : 0);
    send(Envelope.receipt(message.id(), null, day.startOf(0)));
    send(
        Envelope.of(
            "answer",
            "answer:" + message.id(),
            message.expires(),
            json -> json.put("of", message.id()).put("accepted", yes)));
  }

  private void send(Envelope message) {
    var unused =
        client
            .publishWith()
            .topic(Topics.fromHome(name))
            .qos(MqttQos.AT_LEAST_ONCE)
            .payload(message.text().getBytes(StandardCharsets.UTF_8))
            .send();
  }
}
