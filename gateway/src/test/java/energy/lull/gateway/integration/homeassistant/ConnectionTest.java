package energy.lull.gateway.integration.homeassistant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import energy.lull.drivers.peers.Mosquitto;
import energy.lull.drivers.peers.MqttThing;
import energy.lull.gateway.app.RunningHome;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.testing.Http;
import energy.lull.gateway.web.auth.Scope;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The real daemon, against Mosquitto. */
@Tag("slow")
class ConnectionTest {
  @TempDir Path folder;
  @AutoClose private Mosquitto broker;

  private JsonNode retained(String topic) {
    return Json.parse(Objects.requireNonNullElse(broker.retained(topic), "{}")).node();
  }

  @Test
  void before_the_first_plan_it_does_not_say_that_no_job_is_waiting() throws IOException {
    broker = new Mosquitto(folder);
    try (RunningHome home =
        new RunningHome(
            RunningHome.HOME
                + "clock: checked\nhome_assistant: yes\nmqtt: {broker: '"
                + broker.address()
                + "'}",
            true)) {
      assertThat(home.http().send("GET", "/healthz", "").statusCode()).isEqualTo(503);
      await().until(() -> !retained("lull/state").isEmpty());

      assertThat(retained("lull/state").path("dishwasher/reason").asText())
          .isEqualTo("there is no plan yet");
    }
  }

  @Test
  void it_is_discovered_reports_obeys_and_says_when_it_is_gone() throws IOException {
    broker = new Mosquitto(folder);
    broker.publish("lull/dishwasher/run_now/set", "PRESS", true);
    try (RunningHome home =
        new RunningHome(
            "zone: Europe/Vienna\nprices: {price: 30 ct}\nmqtt: {broker: '"
                + broker.address()
                + "'}\nhome_assistant: yes\nappliances: {dishwasher: {device: virtual}, 'ü/# +': {type: car, device: virtual}}",
            true)) {
      Http api = home.http(Scope.READ);
      await().until(() -> retained("lull/state").path("price").asDouble() == 0.3);
      JsonNode discovery = retained("homeassistant/device/lull/config");
      assertThat(discovery.get("components").propertyStream().map(Map.Entry::getKey))
          .allMatch(id -> id.matches("[a-zA-Z0-9_-]+"));
      assertThat(discovery.findValuesAsText("command_topic"))
          .contains("lull/_fc_/run_now/set")
          .noneMatch(topic -> topic.matches(".*[#+].*"));
      assertThat(discovery.findValuesAsText("value_template"))
          .allMatch(
              template -> retained("lull/state").has(template.replaceAll(".*'(.*)'.*", "$1")));
      assertThat(api.get("/api/v1/jobs").findValuesAsText("state")).containsOnly("planned");

      broker.publish("lull/_fc_/ready_by/set", "5:30", false);
      broker.publish("lull/dishwasher/run_now/set", "PRESS", false);
      await()
          .until(
              () ->
                  retained("lull/state").path("_fc_/ready_by").asText().equals("05:30")
                      && api.get("/api/v1/jobs").findValuesAsText("state").contains("running"));
      broker.publish("lull/away/set", "3", false);
      await()
          .until(
              () ->
                  api.get("/api/v1/status")
                      .get("awayUntil")
                      .asText()
                      .equals("2026-01-17T15:00:00Z"));
      assertThat(broker.retained("lull/availability")).isEqualTo("online");
    }
    await().until(() -> "offline".equals(broker.retained("lull/availability")));
  }

  @Test
  @SuppressWarnings("try")
  void an_entity_that_is_gone_is_sent_empty_and_then_left_out() throws Exception {
    String topic = "homeassistant/device/lull/config";
    broker = new Mosquitto(folder);
    broker.publish(
        topic,
        "{\"components\": {\"dryer_reason\": {\"platform\": \"sensor\", \"name\": \"x\"}}}",
        true);

    try (MqttThing listener = new MqttThing(broker);
        RunningHome unused =
            new RunningHome(
                "zone: UTC\nprices: {price: 30 ct}\nmqtt: {broker: '"
                    + broker.address()
                    + "'}\nhome_assistant: yes\nappliances: {}",
                true)) {
      await()
          .untilAsserted(
              () ->
                  assertThat(
                          listener.heard.stream()
                              .filter(message -> message.startsWith(topic))
                              .map(
                                  message ->
                                      Json.parse(message.substring(topic.length()))
                                          .node()
                                          .at("/components/dryer_reason")
                                          .toString()))
                      .endsWith("{\"platform\":\"sensor\"}", ""));
    }
  }

  @Test
  void a_command_that_the_broker_has_retained_is_not_obeyed() throws IOException {
    broker = new Mosquitto(folder);
    broker.publish("lull/away/set", "9", true);
    try (RunningHome home =
        new RunningHome(
            "zone: Europe/Vienna\nprices: {price: 30 ct}\nmqtt: {broker: '"
                + broker.address()
                + "'}\nhome_assistant: yes\nappliances: {dishwasher: {device: virtual}}",
            true)) {
      Http api = home.http(Scope.READ);
      await().until(() -> retained("lull/state").has("dishwasher/ready_by"));

      // Commands are followed in order, so this one's effect comes after any of the retained one's.
      broker.publish("lull/dishwasher/ready_by/set", "5:30", false);
      await()
          .until(
              () ->
                  api.get("/api/v1/jobs")
                      .findValuesAsText("doneBy")
                      .contains("2026-01-15T04:30:00Z"));

      assertThat(api.get("/api/v1/status").hasNonNull("awayUntil")).isFalse();
    }
  }
}
