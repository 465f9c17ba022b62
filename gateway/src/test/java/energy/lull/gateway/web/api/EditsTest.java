package energy.lull.gateway.web.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import energy.lull.gateway.app.RunningHome;
import energy.lull.gateway.config.Config;
import energy.lull.gateway.config.ConfigText;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.testing.Http;
import energy.lull.gateway.testing.Sql;
import energy.lull.gateway.testing.Visitor;
import energy.lull.gateway.text.Formats;
import energy.lull.gateway.web.auth.Scope;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An edit of the config changes what it names, and the page says what else follows from it. */
class EditsTest {
  private static final String PLACE = "zone: Europe/Vienna\nprices: {source: push}\nappliances:\n";
  private static final String JOB = RunningHome.JOB;

  @AutoClose private RunningHome home;
  private Visitor visitor;
  private Http http;

  private void open(String yaml) {
    home = new RunningHome(yaml, false);
    http = home.http();
    visitor = new Visitor(http);
  }

  private void acceptAnOfferAtNine() {
    assertThat(
            http.post(
                    "/api/v1/offers",
                    "{'id': 'a', 'job': '"
                        + JOB
                        + "', 'start': '2026-01-14T20:00:00Z', 'pricePerKwh': 0.05}")
                .body())
        .contains("\"accepted\":true");
  }

  private List<List<String>> sql(String query) {
    return Sql.rows(home.folder.resolve("data/lull.db"), query);
  }

  @Test
  void a_rename_changes_only_the_name() {
    String yaml =
        PLACE
            + "  A: {type: dishwasher, device: virtual}\n  B: {type: pool pump, device: virtual, not_before: 16:00, done_by: 23:00, runtime: 1h}\n"
            + "  C: {type: car, device: virtual}\n  D: {type: hot water, device: virtual}\n";
    open(yaml);
    http.post(
        "/api/v1/offers",
        "{'id': 'a', 'job': 'a-2026-01-14', 'start': '2026-01-14T20:00:00Z', 'pricePerKwh': 0.05}");
    http.send("DELETE", "/api/v1/jobs/c-2026-01-14", "");
    home.runUntil(18);
    List<String> jobs = visitor.jobs();
    List<List<String>> model = sql("SELECT capacity, loss, last_hot FROM thermal_models");

    visitor.rewrite(yaml.replaceAll("  ([A-D]):", "  New $1:"));

    assertThat(visitor.jobs())
        .contains("b-2026-01-14 done", "c-2026-01-14 skipped")
        .containsExactlyInAnyOrderElementsOf(jobs);
    assertThat(http.get("/api/v1/jobs").findValuesAsText("appliance"))
        .allMatch(name -> name.startsWith("New "));
    assertThat(visitor.job("a-2026-01-14").get("offer").asText()).isEqualTo("a");
    assertThat(http.get("/api/v1/savings/periods").findValuesAsText("appliance"))
        .containsExactly("New B", "New C");
    assertThat(sql("SELECT capacity, loss, last_hot FROM thermal_models WHERE name = 'New D'"))
        .isNotEmpty()
        .isEqualTo(model);
  }

  @Test
  void the_form_renames_it_wherever_the_file_names_it() {
    open(
        PLACE
            + "  washer: {device: virtual}  # upstairs\n  dryer: {device: virtual, after: Washer}\ngroups: {cellar: {limit: 3 kW, appliances: [washer, dryer]}}\n");

    String refusal =
        visitor.submit(
            "save",
            "form",
            "appliance",
            "of",
            "washer",
            "version",
            visitor.version(),
            "new_name",
            "Dryer",
            "days-0",
            "MONDAY",
            "from-0",
            "08:00",
            "until-0",
            "20:00");
    visitor.submit(
        "save",
        "form",
        "appliance",
        "of",
        "washer",
        "version",
        visitor.version(),
        "new_name",
        "Miele: #1",
        "days-0",
        "MONDAY",
        "from-0",
        "08:00",
        "until-0",
        "20:00");

    assertThat(refusal).contains("has 'Dryer' already");
    Home renamed = Config.read(home.configFile()).home();
    assertThat(renamed.appliance("dryer").orElseThrow().after()).isEqualTo("Miele: #1");
    assertThat(renamed.site().groups().get(0).members()).containsExactly("Miele: #1", "dryer");
    assertThat(home.configFile()).content().contains("# upstairs", "type: washer");
  }

  @ParameterizedTest
  @ValueSource(strings = {"'not_before': '23:00'", "'quiet_hours': '20:00-23:00'"})
  void an_offer_that_no_longer_fits_is_given_up_and_the_page_says_what_that_costs(String change) {
    open(RunningHome.HOME);
    acceptAnOfferAtNine();

    visitor.edit("{'appliances': {'dishwasher': {" + change + "}}}");

    assertThat(visitor.job(JOB).get("start").asText()).isEqualTo("2026-01-15T01:00:00Z");
    assertThat(http.get("/api/v1/offers").at("/0/status").asText()).isEqualTo("undelivered");
    assertThat(List.of(visitor.read("/preferences?saved"), visitor.read("/")))
        .allSatisfy(
            page ->
                assertThat(page)
                    .contains(
                        "offer for dishwasher at 21:00 no longer fits",
                        "0.40 EUR instead of 0.10 EUR"));
  }

  @Test
  void an_offer_that_still_fits_stays() {
    open(RunningHome.HOME);
    acceptAnOfferAtNine();

    visitor.edit("{'appliances': {'dishwasher': {'done_by': '23:00'}}}");

    assertThat(visitor.job(JOB).get("offer").asText()).isEqualTo("a");
    assertThat(visitor.job(JOB).get("doneBy").asText()).isEqualTo("2026-01-14T22:00:00Z");
  }

  @Test
  void a_pump_that_has_begun_follows_its_new_window_and_a_cycle_is_said_to_run_on() {
    open(
        PLACE
            + "  pool pump: {device: virtual, not_before: 16:00, done_by: 23:00, runtime: 3h}\n  dishwasher: {device: virtual, power: 2 kW, duration: 2h, not_before: 16:00, done_by: 23:00}\n");
    home.runUntil(17);

    visitor.edit(
        "{'appliances': {'pool pump': {'not_before': '21:00'}, 'dishwasher': {'not_before': '21:00'}}}");

    assertThat(visitor.job("pool-pump-2026-01-14").get("runs").findValuesAsText("start"))
        .containsExactly("2026-01-14T15:00:00Z", "2026-01-14T20:00:00Z");
    assertThat(visitor.read("/preferences?saved"))
        .contains("dishwasher has begun, and runs to its end for 1.60 EUR")
        .doesNotContain("pool pump stays");
  }

  @Test
  void a_deadline_that_a_person_gave_stays_and_the_page_says_so() {
    open(RunningHome.HOME);
    http.send("PATCH", "/api/v1/jobs/" + JOB, "{\"doneBy\": \"2026-01-15T05:00:00Z\"}");

    visitor.edit("{'appliances': {'dishwasher': {'done_by': '23:00'}}}");

    assertThat(visitor.read("/preferences?saved"))
        .contains("dishwasher stays due Thu 06:00 this once, for 0.40 EUR");
  }

  @Test
  void the_savings_and_a_tanks_model_outlast_a_spell_of_watching() {
    open(RunningHome.HOME + "  hot water: {device: virtual}\n");
    home.runUntil(28);
    List<List<String>> model = sql("SELECT capacity, last_hot FROM thermal_models");

    double saved = http.get("/api/v1/savings").get("saved").asDouble();
    String amount = Formats.amount(saved) + " EUR";
    assertThat(saved).isGreaterThan(0.3);

    visitor.edit("{'watch_only': 'yes'}");
    assertThat(visitor.read("/"))
        .contains("Saved while switching: " + amount, "It has given power to dishwasher");
    assertThat(visitor.read("/savings")).contains(amount + " saved");
    assertThat(visitor.read("/savings?watched=yes")).contains("0.00 EUR saved");

    visitor.edit("{'watch_only': 'no'}");
    assertThat(http.get("/api/v1/savings").get("saved").asDouble()).isEqualTo(saved);
    assertThat(sql("SELECT capacity, last_hot FROM thermal_models")).isNotEmpty().isEqualTo(model);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "'source': 'entsoe', 'area': 'AT'",
        "'source': 'home assistant', 'url': 'http://127.0.0.1:1', 'entity': 'sensor.price'"
      })
  void a_token_does_not_follow_to_another_service(String other) {
    open("zone: Europe/Vienna\nprices: {source: tibber, token: for-tibber}\nappliances: {}\n");

    assertThat(
            http.send("PATCH", "/api/v1/config", ("{'prices': {" + other + "}}").replace('\'', '"'))
                .body())
        .contains("needs 'token'");
    assertThat(
            visitor.submit(
                "save",
                "form",
                "tariff",
                "version",
                visitor.version(),
                "source",
                "entsoe",
                "area",
                "AT",
                "token",
                ""))
        .contains("oken");
    assertThat(home.configFile()).content().contains("source: tibber");
  }

  @Test
  void what_had_really_run_before_a_spell_of_watching_does_not_run_again() {
    open(
        PLACE + "  pool pump: {device: virtual, not_before: 16:00, done_by: 23:00, runtime: 3h}\n");
    home.runUntil(18);

    visitor.edit("{'watch_only': 'yes'}");
    visitor.edit("{'watch_only': 'no'}");

    assertThat(visitor.job("pool-pump-2026-01-14").get("end").asText())
        .isEqualTo("2026-01-14T18:00:00Z");
  }

  @Test
  void an_appliance_that_is_removed_and_added_again_has_its_job_back() {
    open(RunningHome.HOME);

    visitor.edit("{'appliances': {'dishwasher': null}}");
    visitor.rewrite(RunningHome.HOME);

    assertThat(visitor.jobs()).contains(JOB + " planned");
  }

  @Test
  void a_password_stays_with_its_host() {
    ConfigText config =
        new ConfigText("mqtt: {broker: 'mqtt://10.0.0.1:1883', user: me, password: secret}");

    assertThat(
            config.patched(Json.parse("{\"mqtt\": {\"broker\": \"10.0.0.1:1884\"}}").node()).text())
        .contains("secret");
    assertThat(config.patched(Json.parse("{\"mqtt\": {\"broker\": \"10.0.0.2\"}}").node()).text())
        .doesNotContain("secret");
  }

  @Test
  void the_past_keeps_its_currency() {
    open(RunningHome.HOME);
    home.runUntil(28);

    visitor.edit("{'currency': 'CHF'}");
    home.runUntil(52);

    assertThat(http.send("GET", "/api/v1/savings.csv", "").body())
        .contains("2026-01-15,\"dishwasher\",0.400000,0.800000,0.400000,EUR")
        .containsPattern("2026-01-15,.*Dryer.*,CHF");
    assertThat(http.get("/api/v1/savings").get("saved").asDouble()).isLessThan(0.39);
    assertThat(visitor.read("/savings"))
        .contains("January 2026 (EUR)", "January 2026 (CHF)", "Together, in CHF");
    assertThat(visitor.read("/savings?month=2026-01-01")).contains("0.40 EUR saved");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"{'currency': 'SEK'}", "{'prices': {'source': 'file', 'file': 'none.csv'}}"})
  void the_old_prices_go_with_their_source_or_currency(String change) throws IOException {
    home = new RunningHome(RunningHome.HOME, true);
    Files.writeString(
        home.folder.resolve("none.csv"),
        "start,price (EUR/kWh)\n2026-01-14T15:00Z,0.1\n2026-01-14T16:00Z,0.1\n");
    http = home.http(Scope.FULL);
    assertThat(
            http.send(
                    "POST",
                    "/api/v1/prices",
                    "start,price (EUR/kWh)\n2026-01-14T20:00Z,0.77\n2026-01-14T21:00Z,0.77\n")
                .statusCode())
        .isLessThan(300);
    await().until(() -> http.get("/api/v1/prices").toString().contains("0.77"));

    new Visitor(http).edit(change);

    assertThat(http.get("/api/v1/prices").toString())
        .contains("pricePerKwh")
        .doesNotContain(":0.77");
  }

  @Test
  void the_page_says_from_when_a_fee_counts() {
    open("zone: Europe/Vienna\nprices: {price: 30 ct}\nappliances: {}\n");
    home.runUntil(16.1);

    assertThat(
            visitor.submit(
                "try", "form", "tariff", "source", "", "price", "30 ct", "grid_fee", "5 ct"))
        .contains("35.0 ct", "counts from 16:15");
    visitor.edit("{'prices': {'grid_fee': '5 ct'}}");

    assertThat(visitor.read("/")).contains("30.0 ct", "The new tariff counts from 16:15");
  }

  @Test
  void names_that_differ_in_a_vowel_sign_or_are_emoji_are_appliances_of_their_own() {
    open(
        PLACE
            + Stream.of("पंखा", "पंख", "🚗", "🚙")
                .map(name -> "  " + name + ": {type: dishwasher, device: virtual}\n")
                .collect(Collectors.joining()));

    assertThat(http.get("/api/v1/jobs").findValuesAsText("appliance"))
        .containsExactlyInAnyOrder("पंखा", "पंख", "🚗", "🚙");
    // These are the ids that version 0.1.0 gave them.
    assertThat(visitor.jobs()).contains("प-ख-2026-01-14 planned", "appliance-2026-01-14 planned");
  }

  @Test
  void a_boost_says_what_really_happens() {
    open(PLACE + "  hot water: {device: virtual, min_off: 1h}\n");
    assertThat(visitor.submit("boost", "appliance", "hot water"))
        .isEqualTo("It heats as far as it can.");
    home.runUntil(16.3);
    http.post("/api/v1/limits", "{'limitKw': 0, 'minutes': 5}");
    home.runUntil(16.6);

    assertThat(visitor.submit("boost", "appliance", "hot water")).contains("It heats from 17:");
  }

  @Test
  void a_form_that_is_sent_twice_gets_the_same_answer_twice() {
    open(RunningHome.HOME);
    String version = visitor.version();

    assertThat(List.of(visitor.submit("skip", "job", JOB), visitor.submit("skip", "job", JOB)))
        .containsOnly("Skipped.");
    for (int tap = 0; tap < 2; tap++) {
      assertThat(
              visitor.submit(
                  "save",
                  "form",
                  "new",
                  "version",
                  version,
                  "type",
                  "washer",
                  "preset",
                  "virtual",
                  "active_low",
                  "no"))
          .isEmpty();
    }
    assertThat(http.get("/api/v1/status").get("devices")).hasSize(4);
  }
}
