package energy.lull.aggregator.cli;

import energy.lull.aggregator.live.Books;
import energy.lull.aggregator.live.Round;
import java.time.Instant;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "round", description = "Makes offers now, beside the daily round.")
final class RoundCommand extends BooksCommand {
  @Mixin private final BoardOptions prices = new BoardOptions();

  @Override
  void run(Books books, Instant now) {
    out().println(Round.hold(books, prices.board(books.formats(), now), now));
  }
}
