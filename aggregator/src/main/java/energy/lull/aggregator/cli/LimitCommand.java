package energy.lull.aggregator.cli;

import energy.lull.aggregator.live.Books;
import energy.lull.aggregator.live.Orders;
import energy.lull.gateway.cli.Commands;
import energy.lull.gateway.input.Quantities;
import energy.lull.gateway.rules.dr.Pay;
import energy.lull.gateway.text.Formats;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "limit", description = "Asks homes to draw no more than some power.")
final class LimitCommand extends BooksCommand {
  @Parameters(paramLabel = "POWER", description = "Such as 4kW.")
  private String most = "";

  @Mixin private final SpanOptions when = new SpanOptions();

  @Option(
      names = "--rebate",
      paramLabel = "MONEY",
      description = "The factor of the rebate's formula, such as 2EUR. Default: no rebate")
  private @Nullable String rebate;

  @Option(
      names = "--rebate-energy",
      paramLabel = "ENERGY",
      description = "The most shifted energy that counts in a day. Default: ${DEFAULT-VALUE}")
  private String energy = "12kWh";

  @Override
  void run(Books books, Instant now) {
    Formats formats = books.formats();
    Pay pay =
        rebate == null
            ? Pay.NOTHING
            : new Pay.Rebate(
                amount("--rebate", rebate, Quantities::money, formats.currency()),
                Commands.option("--rebate-energy", energy, Quantities::energy).kwh(),
                0,
                0);
    report(
        new Orders(books, now)
            .limit(
                Commands.option("The limit", most, Quantities::power),
                when.span(now, formats.zone()),
                pay,
                when.homes));
  }
}
