package energy.lull.gateway.web.page;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lull.gateway.app.RunningHome;
import energy.lull.gateway.config.Config;
import energy.lull.gateway.testing.Http;
import energy.lull.gateway.testing.Sql;
import energy.lull.gateway.testing.Visitor;
import energy.lull.gateway.web.auth.Scope;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.interactions.Actions;

/** The pages in a real browser. */
@Tag("slow")
class PageTest {
  @AutoClose private static Browser browser;
  @AutoClose private RunningHome home;

  @BeforeAll
  static void openBrowser() {
    browser = new Browser();
  }

  private void open(String yaml, String page) {
    home = new RunningHome(yaml, false);
    browser.driver.get(home.http().base() + page);
  }

  @Test
  void from_an_empty_folder_to_a_switched_load_and_back_through_a_backup() throws IOException {
    home = new RunningHome(null, true);
    String code = home.accounts.code().orElseThrow();
    browser.driver.get(home.http().base());
    browser.isAccessible();
    browser.fill("code", code.toLowerCase(Locale.ROOT));
    browser.fill("password", "correct horse");
    browser.click(".primary");

    browser.choose("zone", "Europe/Vienna");
    browser.isAccessible();
    browser.click(".primary");
    browser.fill("price", "30");
    browser.click("#try");
    browser.shows("#result", "is not a price with its unit");
    browser.fill("price", "30 ct");
    browser.fill("cheap_price", "10 ct");
    browser.fill("cheap_hours", "01:00-05:00");
    browser.click("#try");
    browser.shows("#result", "from 10.0 ct/kWh to 30.0 ct/kWh");
    browser.isAccessible();
    browser.click("#save");

    browser.choose("type", "dishwasher");
    browser.choose("preset", "virtual");
    browser.click("#try");
    browser.shows("#result", "It works");
    browser.isAccessible();
    browser.click("#save");
    browser.click("#finish");
    browser.shows("#live", "only watching", "starts 01:00");

    Http api = home.http(Scope.FULL);
    Path backup = Files.write(home.folder.resolve("backup.zip"), api.download("/api/v1/backup"));
    browser.click("#switch");
    browser.shows("#notice", "now switches");
    browser.click("#start-" + RunningHome.JOB);
    browser.shows("#running", "Dishwasher");
    assertThat(
            Sql.rows(
                home.folder.resolve("data/lull.db"),
                "SELECT job FROM switchings WHERE watts > 0 AND NOT watch_only"))
        .containsExactly(List.of(RunningHome.JOB));

    home.runUntil(18);
    browser.shows("#past", "Dishwasher done");
    browser.click("a[href=health]");
    browser.shows("main", "Clock");
    browser.find("[name=backup]").sendKeys(backup.toString());
    browser.click("#restore button");
    browser.driver.switchTo().alert().accept();
    browser.shows("#restore", "Restored.");
    assertThat(api.get("/api/v1/status").get("watchOnly").asBoolean()).isTrue();
    assertThat(api.get("/api/v1/jobs").findValuesAsText("state")).containsExactly("done");

    browser.driver.get(home.http().base() + "access");
    browser.find("[name=name][required]").sendKeys("Grafana");
    browser.click("[hx-post='page/token'] button");
    browser.shows("#tokens", "Grafana");
    browser.shows("#token", "lull_");
    browser.isAccessible();
    browser.click("#logout");
    browser.shows("h1", "Log in");
    browser.isAccessible();
  }

  @Test
  void today_shows_prices_runs_and_reasons_and_follows_the_home() {
    open(RunningHome.HOME, "");
    browser.shows("#jobs", "starts 02:00, 0.40 EUR instead of 0.80 at 19:00");
    Browser.eventually(
        () ->
            assertThat(browser.driver.findElements(By.cssSelector(".prices rect")))
                .hasSizeGreaterThan(96));
    Browser.eventually(
        () -> assertThat(browser.driver.findElements(By.cssSelector(".lane .run"))).hasSize(2));

    home.runUntil(28);

    browser.shows("#saved", "0.40 EUR");
    browser.shows("#past", "dishwasher", "started 02:00");
    browser.click("a[href=savings]");
    browser.shows("#by-appliance", "dishwasher 0.80 0.40 0.40", RunningHome.ODD_NAME);
  }

  @Test
  void a_changed_window_moves_the_plan_and_leaves_the_rest_of_the_file() {
    open(RunningHome.HOME, "preferences");
    browser.click("a[href$=dishwasher]");
    browser.fill("until-0", "23:30");
    browser.fill("alpha", "0.4");
    browser.fill("duration", "soon");
    browser.fill("from-1", "10:00");
    browser.click("#save");
    browser.shows("#result", "Choose the days of the new window");
    browser.fill("from-1", "");
    browser.click("#save");
    browser.shows("#result", "Takes: 'soon' is not a duration");
    browser.fill("duration", "1h");
    browser.click("#save");
    browser.click("#saved-note a");

    browser.shows("#jobs", "Ready by today 23:30", "starts 19:00 as usual");
    assertThat(home.configFile())
        .hasContent(
            RunningHome.HOME.replace(
                "duration: 1h}", "duration: 1h, alpha: 0.60, not_before: 19:00, done_by: 23:30}"));
  }

  @Test
  void a_new_washer_can_wait_for_its_start_button() {
    open(RunningHome.HOME, "edit?form=new");

    browser.choose("type", "washer");
    browser.choose("detect_start", "yes");
    browser.choose("preset", "shelly gen2");
    browser.fill("host", "127.0.0.1:1");
    browser.click("#save");

    Browser.eventually(
        () ->
            assertThat(
                    Config.read(home.configFile())
                        .home()
                        .appliance("Washer")
                        .orElseThrow()
                        .detectsStart())
                .isTrue());
  }

  @Test
  void the_tariff_asks_only_for_what_the_chosen_source_takes() {
    open(RunningHome.HOME, "edit?form=tariff");

    browser.choose("source", "entsoe");
    assertThat(List.of("area", "token")).allMatch(this::isShown);
    browser.choose("source", "comed");
    assertThat(List.of("area", "token")).noneMatch(this::isShown);
  }

  @Test
  void a_deadline_shows_its_cost_before_it_is_saved() {
    open(RunningHome.HOME, "");
    browser.click("#move-" + RunningHome.JOB);
    browser.shows("#quote", "As it stands");
    browser.isAccessible();
    browser.choose("day", "2026-01-14");
    browser.click("dialog .primary");
    browser.shows("dialog[open]", "Not done: that time has passed");
    browser.choose("day", "2026-01-15");
    browser.fill("time", "01:00");

    browser.shows("#quote", "0.40 EUR more");
    assertThat(home.http().get("/api/v1/jobs").findValuesAsText("start"))
        .contains("2026-01-15T01:00:00Z");
    browser.click("dialog .primary");
    browser.shows("#jobs", "Ready by tomorrow 01:00");
  }

  @Test
  void an_offer_that_waits_can_be_accepted_and_names_stay_text() {
    open(RunningHome.HOME, "offers");
    home.http()
        .post(
            "/api/v1/offers",
            "{'id': '\\'><script>', 'job': 'b-dryer-b-co-2026-01-14', 'start': '2026-01-14T20:00:00Z', 'pricePerKwh': 0.01}");
    home.http()
        .post(
            "/api/v1/offers",
            "{'id': '2', 'job': '<script>alert(1)</script>', 'start': '2026-01-14T20:00:00Z', 'pricePerKwh': 0.01}");
    browser.shows("#offers", RunningHome.ODD_NAME, "waiting");
    browser.isAccessible();

    browser.click("#offers button[value=yes]");

    browser.shows("#history", "accepted", "<script>alert(1)</script>");
  }

  @Test
  void a_contract_shows_its_sum_before_it_is_signed_and_a_limit_can_be_ended() {
    open(
        RunningHome.HOME
            + "meter: virtual\ncontracts: {shifting: {up_to: 2 kW, discomfort: 5 ct}}\n",
        "offers");
    home.propose("winter");
    home.http().post("/api/v1/limits", "{'limitKw': 3, 'minutes': 60}");
    browser.shows(
        "#contracts",
        "2.0 kW less",
        "Reward 0.40",
        "90% -0.06",
        "discomfort -0.16",
        "Worth to you 0.18 EUR");
    browser.shows("#limits", "at most 3.0 kW", "until 17:00");
    browser.isAccessible();

    browser.click("#contracts button[value=yes]");
    browser.shows("#contracts", "signed");
    browser.click("#limits button");
    browser.shows("#limits", "over");
  }

  @Test
  void a_run_can_be_asked_for_and_skipped_and_overrides_show_their_end() {
    open(RunningHome.HOME + "  hot water: {device: virtual}\n", "");
    browser.click("#ask");
    browser.choose("appliance", "car");
    browser.click("dialog .primary");
    browser.shows("#notice", "car starts");
    browser.click("[id^=skip-car]");
    browser.shows("#past", "car", "called off");

    browser.click(".boost");
    browser.click("#away");
    browser.click("dialog .primary");

    browser.shows("#live", "hot water is boosted until 18:00", "Away until Fri 16 Jan 18:00");
  }

  @Test
  void a_late_answer_to_a_button_leaves_the_sheet_that_was_opened_since() {
    open(RunningHome.HOME + "  hot water: {device: virtual}\n", "");
    browser.click("#away");
    browser.shows("dialog[open]", "Away");

    browser.driver.executeScript("document.querySelector('.boost').click()");
    browser.shows("#live", "hot water is boosted");

    assertThat(browser.find("#sheet").isDisplayed()).isTrue();
  }

  @Test
  void every_page_of_the_family_is_accessible_and_the_first_is_light() throws IOException {
    open(Files.readString(Path.of("../config/family.yaml")), "");
    List<?> files =
        (List<?>)
            browser.driver.executeScript(
                "return [...performance.getEntriesByType('navigation'), ...performance.getEntriesByType('resource')].map(each => each.name)");
    assertThat(files)
        .hasSizeGreaterThan(3)
        .allMatch(address -> address.toString().startsWith(home.http().base()));
    assertThat(
            files.stream()
                .mapToInt(
                    address ->
                        home.http().download(address.toString(), "Accept-Encoding", "gzip").length)
                .sum())
        .isLessThan(150_000);
    home.runUntil(25);

    for (String page :
        List.of(
            "",
            "savings",
            "health",
            "preferences",
            "file",
            "edit?form=home",
            "edit?form=meter&of=grid+meter",
            "edit?form=tariff",
            "edit?form=appliance&of=Car",
            "edit?form=appliance&of=Hot+water")) {
      browser.driver.get(home.http().base() + page);
      browser.shows("nav", "Today");
      browser.isAccessible();
    }
  }

  private boolean isShown(String field) {
    return browser.find("[name=" + field + "]").isDisplayed();
  }

  @Test
  void a_double_tap_on_run_now_makes_one_run() {
    open(RunningHome.HOME, "");
    browser.click("#ask");
    browser.choose("appliance", "dishwasher");

    browser.driver.executeCdpCommand("Network.enable", Map.of());
    browser.driver.executeCdpCommand("Network.emulateNetworkConditions", network(300));
    try {
      new Actions(browser.driver).doubleClick(browser.find("[name=now]")).perform();
      browser.shows("#running", "dishwasher");
      Browser.eventually(
          () ->
              assertThat(browser.driver.findElements(By.cssSelector("form.htmx-request")))
                  .isEmpty());
    } finally {
      browser.driver.executeCdpCommand("Network.emulateNetworkConditions", network(0));
    }
    home.runUntil(18);
    assertThat(new Visitor(home.http()).jobs())
        .filteredOn(job -> job.contains("asked"))
        .singleElement()
        .asString()
        .endsWith("done");
  }

  @Test
  void a_dryer_that_no_longer_runs_after_the_washer_keeps_the_hours_that_the_form_shows() {
    open(
        "zone: Europe/Vienna\nprices: {price: 30 ct}\nappliances:\n  washer: {device: virtual, days: sat, not_before: 22:00, done_by: 06:00}\n  dryer: {device: virtual, after: washer}\n",
        "edit?form=appliance&of=dryer");
    browser.choose("after", "");
    browser.click("#save");

    browser.shows("a[href$=dryer]", "Sat 22:00 to 06:00");
  }

  @Test
  void only_watch_warns_of_what_gets_power_before_it_is_saved() {
    open(RunningHome.HOME, "edit?form=home");
    assertThat(browser.find("main").getText()).doesNotContain("gives power");

    browser.choose("watch_only", "yes");

    browser.shows("main", "Saving this gives power to dishwasher");
    browser.isAccessible();
  }

  @Test
  void an_appliance_is_renamed_and_then_removed_with_a_word_on_its_device() {
    open(RunningHome.HOME, "edit?form=appliance&of=dishwasher");
    browser.fill("new_name", "Bosch");
    browser.click("#save");
    browser.click("a[href$=Bosch]");

    browser.click("button.far");
    browser.shows("#sheet", "Remove Bosch?", "left on for good");
    browser.isAccessible();
    browser.click("#remove-off");

    browser.shows("#saved-note", "Saved");
    assertThat(home.configFile()).content().doesNotContain("Bosch", "dishwasher");
  }

  private static Map<String, Object> network(int latencyMillis) {
    return Map.of(
        "offline",
        false,
        "latency",
        latencyMillis,
        "downloadThroughput",
        -1,
        "uploadThroughput",
        -1);
  }
}
