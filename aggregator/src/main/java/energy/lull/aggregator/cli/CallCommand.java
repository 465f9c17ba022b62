package energy.lull.aggregator.cli;

import energy.lull.aggregator.live.Books;
import energy.lull.aggregator.live.Orders;
import java.time.Instant;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

@Command(name = "call", description = "Calls a contract in the homes that have signed it.")
final class CallCommand extends BooksCommand {
  @Parameters(paramLabel = "CONTRACT", description = "Its id.")
  private String contract = "";

  @Mixin private final SpanOptions when = new SpanOptions();

  @Override
  void run(Books books, Instant now) {
    report(
        new Orders(books, now).call(contract, when.span(now, books.formats().zone()), when.homes));
  }
}
