package energy.lull.gateway.web.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import energy.lull.drivers.peers.HttpThing;
import energy.lull.gateway.app.RunningHome;
import energy.lull.gateway.testing.Http;
import energy.lull.gateway.testing.Shelly;
import energy.lull.gateway.testing.Visitor;
import energy.lull.gateway.web.auth.Scope;
import java.io.IOException;
import java.time.DayOfWeek;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The page's buttons and edits, on devices that are reached over HTTP. */
class RealPlugsTest {
  private static final String PLACE = "zone: Europe/Vienna\nprices: {price: 30 ct}\nappliances:\n";

  @AutoClose private Shelly plug;
  @AutoClose private HttpThing thing;
  @AutoClose private RunningHome home;
  private Http http;
  private Visitor visitor;

  private void open(String yaml) {
    home = new RunningHome(yaml, true);
    http = home.http(Scope.FULL);
    visitor = new Visitor(http);
  }

  private void openWithPump() throws IOException {
    plug = new Shelly();
    open(
        PLACE
            + "  pool pump: {device: "
            + plug.device()
            + ", not_before: 20:00, done_by: 06:00}\n");
    await().until(() -> !plug.on && http.get("/api/v1/status").at("/devices/0/on").isBoolean());
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void a_pump_that_is_removed_is_left_as_the_person_chose(boolean off) throws IOException {
    openWithPump();
    assertThat(visitor.read("/page/remove?form=appliance&of=pool+pump"))
        .contains("left on for good", "Switch off and remove");

    visitor.submit(
        "remove",
        "form",
        "appliance",
        "of",
        "pool pump",
        "version",
        visitor.version(),
        off ? "off" : "on",
        "yes");

    assertThat(plug.commands()).last().isEqualTo(off ? "on=false" : "on=true");
    assertThat(visitor.read("/"))
        .contains("pool pump is removed. It was left " + (off ? "off" : "on"));
  }

  @Test
  void what_watching_has_given_power_to_is_nobodys_override() throws IOException {
    openWithPump();

    visitor.edit("{'watch_only': 'yes'}");
    assertThat(plug.on).isTrue();
    home.runUntil(16.1);
    await().until(() -> http.get("/api/v1/status").at("/devices/0/on").asBoolean());
    assertThat(visitor.read("/")).doesNotContain("was switched on by hand");

    visitor.edit("{'watch_only': 'no'}");
    home.runUntil(16.2);

    await().until(() -> !plug.on);
    assertThat(visitor.read("/")).doesNotContain("was switched on by hand");
  }

  @Test
  void nor_is_a_waiting_machine_on_a_virtual_plug() {
    open(PLACE + "  dishwasher: {device: virtual}\n");
    await().until(() -> http.get("/api/v1/status").at("/devices/0/on").asText().equals("false"));

    visitor.edit("{'watch_only': 'yes'}");
    visitor.edit("{'watch_only': 'no'}");
    home.runUntil(16.1);

    await().until(() -> http.get("/api/v1/status").at("/devices/0/on").asText().equals("false"));
    assertThat(visitor.read("/")).doesNotContain("was switched on by hand");
  }

  @Test
  void a_new_name_and_a_new_address_in_one_form_are_the_same_appliance() throws IOException {
    openWithPump();
    visitor.submit("skip", "job", "pool-pump-2026-01-14");
    List<String> fields =
        new ArrayList<>(
            List.of(
                "form",
                "appliance",
                "of",
                "pool pump",
                "version",
                visitor.version(),
                "new_name",
                "Filter",
                "host",
                "127.0.0.1:1",
                "from-0",
                "20:00",
                "until-0",
                "06:00"));
    Stream.of(DayOfWeek.values()).forEach(day -> fields.addAll(List.of("days-0", day.name())));

    assertThat(visitor.submit("save", fields.toArray(String[]::new))).isEmpty();

    await().until(() -> http.send("GET", "/api/v1/jobs", "").statusCode() == 200);
    assertThat(visitor.jobs()).containsExactly("pool-pump-2026-01-14 skipped");
    assertThat(home.configFile()).content().contains("Filter", "127.0.0.1:1");
  }

  @Test
  void a_dead_plug_is_not_said_to_heat_or_to_run() {
    String dead = "{preset: shelly gen2, host: '127.0.0.1:1'";
    open(
        PLACE
            + "  hot water: {device: "
            + dead
            + "}, sensor: {driver: http, host: '127.0.0.1:1', temperature: /t}}\n  dishwasher: {device: "
            + dead
            + ", channel: 1}}\n");
    await()
        .until(
            () ->
                http.get("/api/v1/status").get("devices").findValues("fault").stream()
                        .allMatch(JsonNode::isTextual)
                    && http.send("GET", "/api/v1/jobs", "").statusCode() == 200);

    assertThat(visitor.submit("boost", "appliance", "hot water"))
        .startsWith("Boosted, but it does not heat: its device has a fault");
    assertThat(visitor.submit("start", "job", RunningHome.JOB))
        .startsWith("dishwasher has not started");
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  @Tag("slow")
  void a_test_leaves_a_wallbox_as_it_was_found(int forced) throws IOException {
    Map<String, String> settings = new ConcurrentHashMap<>(Map.of("frc", "" + forced, "amp", "16"));
    thing =
        new HttpThing(
            request -> {
              if (request.contains("/api/set")) {
                settings.put(request.replaceAll(".*\\?|=.*", ""), request.replaceAll(".*=", ""));
              }
              return "{\"frc\": "
                  + settings.get("frc")
                  + ", \"amp\": "
                  + settings.get("amp")
                  + ", \"ama\": 16, \"car\": 1}";
            },
            null);
    open(PLACE.replace("appliances:", "appliances: {}"));

    assertThat(
            http.post(
                    "/api/v1/config/test-device",
                    "{'appliance': 'car', 'patch': {'appliances': {'car': {'phases': 3, 'device': {'preset': 'go-e', 'host': '"
                        + thing.address()
                        + "'}}}}}")
                .body())
        .contains("\"works\":true");

    assertThat(thing.heard).anyMatch(request -> request.contains("/api/set"));
    assertThat(settings).isEqualTo(Map.of("frc", "" + forced, "amp", "16"));
  }

  @Test
  void a_tank_whose_thermometer_does_not_exist_fails_its_test() throws IOException {
    plug = new Shelly();
    open(PLACE.replace("appliances:", "appliances: {}"));

    assertThat(
            visitor.submit(
                "try",
                "form",
                "new",
                "type",
                "hot water",
                "preset",
                "shelly gen2",
                "host",
                plug.http.address(),
                "thermometer",
                "28-0316a2793bff",
                "active_low",
                "no"))
        .contains("PROBLEM", "28-0316a2793bff")
        .doesNotContain("It works");
  }
}
