package energy.lull.aggregator.cli;

import energy.lull.aggregator.live.Board;
import energy.lull.aggregator.market.RecordedMarket;
import energy.lull.gateway.cli.FileOptions;
import energy.lull.gateway.input.Quantities;
import energy.lull.gateway.integration.price.PriceFile;
import energy.lull.gateway.model.tariff.PriceSeries;
import energy.lull.gateway.text.BadInput;
import energy.lull.gateway.text.Formats;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Currency;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The prices of live rounds. Files are read again for each. */
final class BoardOptions {
  @Option(
      names = "--prices",
      paramLabel = "FILE",
      required = true,
      description = "Day-ahead prices: any file that 'lull prices' reads. Keep it up to date.")
  private Path prices = Path.of("");

  @Option(
      names = "--retail",
      paramLabel = "PRICE|FILE",
      description =
          "What homes pay for energy, without fees and VAT, such as 14ct. Default: the day-ahead price")
  private @Nullable String retail;

  @Mixin private final FileOptions file = new FileOptions();

  Currency currency(ZoneId zone) {
    Currency currency = PriceFile.read(prices, file.hints().atHome(zone)).currency();
    if (currency == null) {
      throw new BadInput(prices + ": it names no currency; give one with --unit, such as EUR/MWh");
    }
    // Read the other option's file too, so that a mistake in it shows now and not at the first
    // round.
    retail(new Formats(zone, currency));
    return currency;
  }

  Board board(Formats formats, Instant now) {
    return Board.ahead(now, read(prices, formats), retail(formats));
  }

  private Function<Instant, @Nullable Double> retail(Formats formats) {
    if (retail == null) {
      return read(prices, formats);
    }
    if (!retail.matches("[€$£\\d][^.]*(\\.\\d[^.]*)?") || Files.exists(Path.of(retail))) {
      return read(Path.of(retail), formats);
    }
    double flat = BooksCommand.amount("--retail", retail, Quantities::price, formats.currency());
    return any -> flat;
  }

  private Function<Instant, @Nullable Double> read(Path path, Formats formats) {
    PriceSeries series = PriceFile.read(path, file.hints().atHome(formats.zone()));
    if (series.currency() != null && !formats.currency().equals(series.currency())) {
      throw new BadInput(
          path
              + ": its prices are in "
              + series.currency()
              + ", and the books in "
              + formats.currency());
    }
    return RecordedMarket.Recording.of(path.toString(), series).perKwh()::get;
  }
}
