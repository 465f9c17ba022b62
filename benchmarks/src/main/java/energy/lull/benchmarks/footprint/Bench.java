package energy.lull.benchmarks.footprint;

import energy.lull.gateway.model.tariff.PricePoint;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.simulation.MadeUpPrices;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;

/** The scratch folder, with its copies of the jar, the launcher and the family's config. */
record Bench(Path folder) {
  private static final String SERVICE = "source: awattar\n  area: AT";

  Path jar() {
    return folder.resolve("lull.jar");
  }

  String family() throws IOException {
    return Files.readString(folder.resolve("family.yaml"));
  }

  /** The launcher, which gives the JVM the flags that it has under systemd. */
  ProcessBuilder lull(Path home, String... args) {
    ProcessBuilder lull = new ProcessBuilder("sh", folder.resolve("lull").toString());
    lull.command().addAll(List.of(args));
    lull.environment().put("LULL_JAR", jar().toString());
    lull.environment().keySet().removeAll(List.of("LULL_CONFIG", "LULL_DATA"));
    return lull.directory(home.toFile());
  }

  Path emptyHome() throws IOException {
    return Files.createTempDirectory(folder, "home");
  }

  /**
   * A folder to {@code lull run} in, with a token. Its prices come from a file, so no service is
   * asked.
   */
  Path home(String config) throws IOException, InterruptedException {
    if (!config.contains(SERVICE)) {
      throw new IllegalStateException("the config no longer has: " + SERVICE);
    }
    Path home = emptyHome();
    Files.writeString(
        home.resolve("lull.yaml"), config.replace(SERVICE, "source: file\n  file: prices.csv"));
    Instant today = Instant.now().truncatedTo(ChronoUnit.DAYS);
    StringBuilder csv = new StringBuilder("start,end,price EUR/kWh\n");
    for (PricePoint point :
        new MadeUpPrices(ZoneId.of("Europe/Vienna"))
            .within(new Window(today, today.plus(Duration.ofDays(2))))) {
      csv.append(
          String.format(Locale.ROOT, "%s,%s,%.5f%n", point.start(), point.end(), point.perKwh()));
    }
    Files.writeString(home.resolve("prices.csv"), csv);
    lull(home, "token", "benchmark")
        .redirectOutput(home.resolve("token").toFile())
        .start()
        .waitFor();
    return home;
  }
}
