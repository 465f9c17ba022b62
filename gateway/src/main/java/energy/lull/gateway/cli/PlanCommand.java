package energy.lull.gateway.cli;

import energy.lull.gateway.config.Config;
import energy.lull.gateway.input.ClockWords;
import energy.lull.gateway.input.Stamp;
import energy.lull.gateway.model.tariff.MarketPrice;
import energy.lull.gateway.model.tariff.PricePoint;
import energy.lull.gateway.model.tariff.PriceSeries;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.persistence.SqliteJournal;
import energy.lull.gateway.simulation.Simulation;
import energy.lull.gateway.simulation.VirtualHouse;
import energy.lull.gateway.text.BadInput;
import energy.lull.gateway.text.Formats;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "plan",
    description =
        "Prints the plan that Lull would make, with its reasons. It switches and stores nothing.")
final class PlanCommand extends Subcommand {
  private static final Duration REACH = Duration.ofDays(8);

  @Mixin private final ConfigOption configFile = new ConfigOption();
  @Mixin private final PriceOptions prices = new PriceOptions();

  @Option(
      names = "--at",
      paramLabel = "TIME",
      description =
          "Such as 2026-01-14T16:00, or 16:00 alone, in the home's zone. Default: now, or the start of a price file that does not cover now")
  private @Nullable String at;

  @Override
  public Integer call() {
    Config own = configFile.read();
    Optional<PriceSeries> file = prices.read(own.home().zone());
    if (file.isEmpty() && own.tariff().followsMarket()) {
      throw new BadInput(
          "This home pays market prices, and 'plan' fetches none; give --prices FILE.");
    }
    Config config = file.map(own::on).orElse(own);
    Instant now = moment(file, config.home().zone());
    try (SqliteJournal journal = SqliteJournal.inMemory()) {
      Simulation simulation =
          new Simulation(
              config.home().onSchedules(),
              config.tariff(),
              journal,
              new VirtualHouse(config.home()),
              now);
      file.ifPresent(
          found ->
              simulation
                  .inbox()
                  .prices(
                      MarketPrice.byQuarter(around(found, now, config.home().formats()), false)));
      simulation.tickAt(now);
      new PlanPrinter(simulation.snapshot(), now).lines().forEach(out()::println);
    }
    return 0;
  }

  private Instant moment(Optional<PriceSeries> file, ZoneId zone) {
    Instant now = Instant.now().truncatedTo(ChronoUnit.MINUTES);
    Instant standard =
        file.filter(found -> !new Window(found.start(), found.end()).contains(now))
            .map(PriceSeries::start)
            .orElse(now);
    if (at == null) {
      return standard;
    }
    return Commands.option(
        "--at",
        at,
        text ->
            text.length() <= 8
                ? standard.atZone(zone).with(ClockWords.time(text)).toInstant()
                : Stamp.instant(text, zone));
  }

  private static List<PricePoint> around(PriceSeries file, Instant now, Formats formats) {
    List<PricePoint> points = file.within(now.minus(REACH), now.plus(REACH));
    if (points.isEmpty()) {
      throw new BadInput(
          "--at: the file has no prices near that time; they run from "
              + LocalDateTime.ofInstant(file.start(), formats.zone())
              + " to "
              + LocalDateTime.ofInstant(file.end(), formats.zone()));
    }
    return points;
  }
}
