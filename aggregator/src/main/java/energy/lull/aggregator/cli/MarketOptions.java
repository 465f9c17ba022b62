package energy.lull.aggregator.cli;

import energy.lull.aggregator.market.Market;
import energy.lull.aggregator.market.RecordedMarket;
import energy.lull.aggregator.market.SyntheticMarket;
import energy.lull.gateway.cli.Commands;
import energy.lull.gateway.cli.FileOptions;
import energy.lull.gateway.input.ClockWords;
import energy.lull.gateway.input.Stamp;
import energy.lull.gateway.input.table.Hints;
import energy.lull.gateway.integration.price.PriceFile;
import energy.lull.gateway.model.tariff.PriceSeries;
import energy.lull.gateway.text.BadInput;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.Currency;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The prices that a study runs on. */
final class MarketOptions {
  @Option(
      names = "--prices",
      paramLabel = "FILE",
      description = "Day-ahead prices: any file that 'lull prices' reads. Default: built-in ones")
  private @Nullable Path prices;

  @Option(
      names = "--actual",
      paramLabel = "FILE",
      description = "What those prices turned out to be. Default: the same")
  private @Nullable Path actual;

  @Option(
      names = "--day",
      paramLabel = "DATE",
      description = "Default: the first whole day of the prices")
  private @Nullable String day;

  @Option(
      names = "--local-zone",
      paramLabel = "ZONE",
      description =
          "The homes' zone. Default: --zone; or Chicago for USD, London for GBP, else Berlin")
  private @Nullable String localZone;

  @Mixin private final FileOptions file = new FileOptions();

  Market read() {
    Optional<LocalDate> first =
        Optional.ofNullable(day).map(text -> Commands.option("--day", text, Stamp::date));
    ZoneId given =
        localZone == null
            ? file.hints().zone()
            : Commands.option("--local-zone", localZone, ClockWords::zone);
    if (prices == null) {
      if (actual != null) {
        throw new BadInput(
            "--actual needs the forecast that it belongs to; give --prices FILE too.");
      }
      return new SyntheticMarket(first.orElse(SyntheticMarket.USUAL_DAY));
    }

    Hints hints = given == null ? file.hints() : file.hints().atHome(given);
    PriceSeries expected = PriceFile.read(prices, hints);
    Currency currency =
        Objects.requireNonNullElse(expected.currency(), Currency.getInstance("USD"));
    ZoneId zone = given == null ? usualZone(currency) : given;
    RecordedMarket.Recording forecast =
        RecordedMarket.Recording.of(String.valueOf(prices.getFileName()), expected);
    return new RecordedMarket(
        forecast,
        actual == null ? forecast : outcome(actual, hints, currency),
        first.orElseGet(() -> forecast.firstWholeDay(zone)),
        zone,
        currency);
  }

  private static RecordedMarket.Recording outcome(Path file, Hints hints, Currency currency) {
    PriceSeries series = PriceFile.read(file, hints);
    if (series.currency() != null && !currency.equals(series.currency())) {
      throw new BadInput(
          file
              + ": its prices are in "
              + series.currency()
              + ", and those of --prices in "
              + currency
              + "; give two files of one market.");
    }
    return RecordedMarket.Recording.of(String.valueOf(file.getFileName()), series);
  }

  private static ZoneId usualZone(Currency currency) {
    return ZoneId.of(
        switch (currency.getCurrencyCode()) {
          case "USD" -> "America/Chicago";
          case "GBP" -> "Europe/London";
          default -> "Europe/Berlin";
        });
  }
}
