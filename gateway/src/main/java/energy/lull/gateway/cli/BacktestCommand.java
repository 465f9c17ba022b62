package energy.lull.gateway.cli;

import com.fasterxml.jackson.databind.node.ObjectNode;
import energy.lull.gateway.config.Config;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.input.Stamp;
import energy.lull.gateway.model.tariff.PriceSeries;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.simulation.backtest.Backtest;
import energy.lull.gateway.simulation.backtest.Report;
import energy.lull.gateway.simulation.backtest.Scenario;
import energy.lull.gateway.text.BadInput;
import energy.lull.gateway.text.Formats;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "backtest",
    description =
        "Runs a home through past prices, and compares its bill uncontrolled, on timers, with Lull and with foresight.")
final class BacktestCommand extends Subcommand {
  @Mixin private final ConfigOption configFile = new ConfigOption();
  @Mixin private final PriceOptions prices = new PriceOptions();
  @Mixin private final UsageOptions usage = new UsageOptions();

  @Option(
      names = "--from",
      paramLabel = "DATE",
      description = "The first day. Default: the price file's")
  private @Nullable String from;

  @Option(
      names = "--to",
      paramLabel = "DATE",
      description = "The last day. Default: the price file's")
  private @Nullable String to;

  @Option(names = "--json", description = "Prints the result as JSON.")
  private boolean json;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Where the HTML report goes. Default: ${DEFAULT-VALUE}")
  private Path report = Path.of("lull-backtest.html");

  private int percentShown;

  @Override
  public Integer call() {
    Config own = configFile.read();
    ZoneId zone = own.home().zone();
    PriceSeries series =
        prices
            .read(zone)
            .orElseThrow(() -> new BadInput("A back-test needs past prices; give --prices FILE."));
    Config config = own.on(series);
    Scenario scenario =
        new Scenario(
            config.home(), config.tariff(), series, period(series, zone), usage.read(zone));
    scenario.notes().forEach(note -> err().println("Note: " + note));
    Backtest test = Backtest.of(scenario, this::showProgress);
    if (json) {
      out().println(json(test));
    } else {
      print(test);
    }
    try {
      Files.writeString(report, new Report(test).html());
    } catch (IOException e) {
      throw new BadInput(report + ": cannot write the report here; give another --report");
    }
    (json ? err() : out()).println("The report is in " + report);
    return 0;
  }

  private Window period(PriceSeries series, ZoneId zone) {
    Instant start =
        from == null
            ? series.start()
            : Times.later(
                series.start(),
                Commands.option("--from", from, Stamp::date).atStartOfDay(zone).toInstant());
    Instant end =
        to == null
            ? series.end()
            : Times.earlier(
                series.end(),
                Commands.option("--to", to, Stamp::date)
                    .plusDays(1)
                    .atStartOfDay(zone)
                    .toInstant());
    if (Duration.between(start, end).toHours() < 22) {
      throw new BadInput(
          "A back-test needs a day of prices at least. The file runs from "
              + LocalDateTime.ofInstant(series.start(), zone)
              + " to "
              + LocalDateTime.ofInstant(series.end(), zone)
              + (from == null && to == null ? "." : "; check --from and --to."));
    }
    return new Window(start, end);
  }

  private synchronized void showProgress(double share) {
    if (100 * share >= percentShown + 5) {
      percentShown = (int) (100 * share);
      err().println("Simulated " + percentShown + "%");
    }
  }

  private void print(Backtest test) {
    Formats formats = test.home().formats();
    out().println("From " + test.firstDay() + " to " + test.lastDay());
    test.bills()
        .forEach(
            (name, bill) ->
                out()
                    .println(
                        String.format(
                            Locale.ROOT,
                            "  %-10s %14s%s",
                            name,
                            formats.money(bill.total()),
                            name.equals("usual")
                                ? ""
                                : String.format(
                                    Locale.ROOT,
                                    "   saves %9s",
                                    Formats.amount(test.saving(bill))))));
    test.shareOfForesight()
        .ifPresent(
            share -> out().println("Lull gets " + share + " of the saving that foresight gets."));
    if (!test.home().thermals().isEmpty()) {
      out()
          .println(
              "Of its saving, "
                  + formats.money(test.savedByTiming())
                  + " is timing and "
                  + formats.money(test.savedByTemperatures())
                  + " is lower temperatures.");
    }
    if (!test.home().batteries().isEmpty()) {
      out()
          .println(
              "A battery got "
                  + Formats.decimal(test.batteryCommandsADay(), 1)
                  + " commands a day.");
    }
    out().println("It missed " + test.missedDeadlines() + " of " + test.jobs() + " deadlines.");
  }

  private static double rounded(double number) {
    return Math.rint(1e4 * number) / 1e4;
  }

  private static ObjectNode json(Backtest test) {
    ObjectNode json = Json.object();
    test.bills().forEach((name, bill) -> json.put(name, rounded(bill.total())));
    return json.put("missedDeadlines", test.missedDeadlines())
        .put("jobs", test.jobs())
        .put("hoursOutsideBand", test.lull().hoursOutsideBand())
        .put("savedByTiming", rounded(test.savedByTiming()))
        .put("savedByTemperatures", rounded(test.savedByTemperatures()))
        .put("batteryCommandsPerDay", rounded(test.batteryCommandsADay()))
        .put("currency", test.home().currency().getCurrencyCode())
        .put("from", test.period().notBefore().toString())
        .put("to", test.period().doneBy().toString());
  }
}
