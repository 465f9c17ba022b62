package energy.lull.aggregator.cli;

import static java.util.Objects.requireNonNull;

import energy.lull.aggregator.live.Books;
import energy.lull.aggregator.live.Orders;
import energy.lull.gateway.cli.Commands;
import energy.lull.gateway.cli.Subcommand;
import energy.lull.gateway.input.Quantities;
import energy.lull.gateway.text.BadInput;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Currency;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.ParentCommand;

/** A command that works on the books of {@code serve}, whether or not that is running. */
abstract class BooksCommand extends Subcommand {
  @Mixin private final DataOption data = new DataOption();
  @ParentCommand private @Nullable Aggregator root;

  abstract void run(Books books, Instant now);

  @Override
  public final Integer call() {
    try (Books books = Books.existing(data.folder)) {
      run(books, requireNonNull(root).clock.instant().truncatedTo(ChronoUnit.SECONDS));
    } catch (Books.Failure e) {
      throw new BadInput(e.getMessage() + ". Nothing has been changed.");
    }
    return 0;
  }

  /** The id stands alone on the standard output, for scripts. */
  final void report(Orders.Placed placed) {
    out().println(placed.id());
    err()
        .println(
            "It is stored for "
                + placed.homes()
                + (placed.homes() == 1 ? " home" : " homes")
                + "; 'serve' sends it.");
  }

  static double amount(
      String option, String text, Function<String, Quantities.Money> parser, Currency currency) {
    Quantities.Money money = Commands.option(option, text, parser);
    if (money.amount() < 0
        || money.amount() > 100_000
        || (money.currency() != null && !currency.equals(money.currency()))) {
      throw new BadInput(option + " must be from 0 to 100000 " + currency + ".");
    }
    return money.amount();
  }
}
