package energy.lull.gateway.web.page;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import energy.lull.drivers.peers.Programs;
import energy.lull.gateway.input.TextFile;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.openqa.selenium.By;
import org.openqa.selenium.Dimension;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;

/** Chromium, which reaches loopback only. */
final class Browser implements AutoCloseable {
  private static final String AXE = TextFile.resource(Browser.class, "/axe.min.js");

  final ChromeDriver driver;

  Browser() {
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(Programs.require("chromium").toFile())
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(Programs.require("chromedriver").toFile())
                .build(),
            options);
    driver.manage().window().setSize(new Dimension(1100, 1400));
  }

  /** The page refreshes by itself, so an element may be replaced between finding and using it. */
  static void eventually(org.awaitility.core.ThrowingRunnable step) {
    await()
        .atMost(Duration.ofSeconds(30))
        .pollInterval(Duration.ofMillis(50))
        .ignoreExceptions()
        .untilAsserted(step);
  }

  WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  void shows(String selector, String... texts) {
    eventually(() -> assertThat(find(selector).getText()).contains(texts));
  }

  void click(String selector) {
    eventually(
        () -> {
          assertThat(
                  driver.executeScript(
                      "return document.readyState === 'complete' && !document.querySelector('.htmx-settling')"))
              .isEqualTo(true);
          find(selector).click();
        });
  }

  void choose(String name, String value) {
    click("[name=" + name + "] option[value='" + value + "']");
  }

  /** Sets a field as its picker would, whatever the browser's locale. */
  void fill(String name, String value) {
    eventually(
        () ->
            driver.executeScript(
                "arguments[0].value = arguments[1]; arguments[0].dispatchEvent(new Event('input', {bubbles: true}))",
                find("[name=" + name + "]"),
                value));
  }

  /** Holds the page as it is against axe-core, light and dark, and walks it with the Tab key. */
  void isAccessible() {
    for (String scheme : List.of("dark", "light")) {
      driver.executeCdpCommand(
          "Emulation.setEmulatedMedia",
          Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", scheme))));
      driver.executeScript("if (!window.axe) {" + AXE + "}");
      Object found =
          driver.executeAsyncScript(
              "axe.run().then(all => arguments[0](all.violations.filter(each => ['serious', 'critical'].includes(each.impact))"
                  + ".map(each => each.id + ': ' + each.nodes.map(node => node.html + node.failureSummary))))");
      assertThat((List<?>) found).as(driver.getCurrentUrl() + ", " + scheme).isEmpty();
    }
    String controls =
        "[...(document.querySelector('dialog[open]') ?? document).querySelectorAll('a, button, input, select, textarea, summary')].filter(each => each.checkVisibility() && !each.disabled)";
    long count =
        (Long)
            driver.executeScript(
                "const all = "
                    + controls
                    + "; window.unreached = new Set(all.keys());"
                    + "document.addEventListener('focusin', event => unreached.delete("
                    + controls
                    + ".indexOf(event.target))); unreached.delete(all.indexOf(document.activeElement)); return all.length");
    for (int round = 0;
        round < 5 && !driver.executeScript("return unreached.size").equals(0L);
        round++) {
      new Actions(driver).sendKeys(Keys.TAB.toString().repeat((int) count)).perform();
    }
    assertThat(
            (List<?>)
                driver.executeScript(
                    "return [...unreached].map(i => " + controls + "[i].outerHTML)"))
        .as("out of the keyboard's reach")
        .isEmpty();
  }

  @Override
  public void close() {
    driver.quit();
  }
}
