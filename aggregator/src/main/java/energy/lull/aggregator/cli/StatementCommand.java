package energy.lull.aggregator.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import energy.lull.aggregator.live.Books;
import energy.lull.aggregator.live.Statement;
import energy.lull.aggregator.study.report.Sheet;
import energy.lull.gateway.cli.Commands;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.input.Stamp;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.text.BadInput;
import energy.lull.gateway.text.Formats;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "books",
    description = "Shows what each home owes and has earned, and how orders stand.")
final class StatementCommand extends BooksCommand {
  private static final int DAYS_AHEAD = 7;

  @Option(names = "--from", paramLabel = "DATE", description = "Default: the first of this month")
  private @Nullable String from;

  @Option(
      names = "--to",
      paramLabel = "DATE",
      description = "The last day that counts. Default: a week ahead")
  private @Nullable String to;

  @Option(names = "--json", description = "Prints it as JSON.")
  private boolean json;

  @Override
  void run(Books books, Instant now) {
    Formats formats = books.formats();
    LocalDate today = LocalDate.ofInstant(now, formats.zone());
    LocalDate first =
        from == null ? today.withDayOfMonth(1) : Commands.option("--from", from, Stamp::date);
    LocalDate last =
        to == null ? today.plusDays(DAYS_AHEAD) : Commands.option("--to", to, Stamp::date);
    if (last.isBefore(first)) {
      throw new BadInput("--to must not be before --from, which is " + first + ".");
    }
    Statement statement =
        Statement.of(
            books,
            new Window(
                first.atStartOfDay(formats.zone()).toInstant(),
                last.plusDays(1).atStartOfDay(formats.zone()).toInstant()));
    out()
        .println(
            json
                ? json(statement, formats)
                : homes(statement, first + " to " + last + ", in " + formats.currency()).text());
    if (!json && !statement.orders().isEmpty()) {
      out().println("\n" + orders(statement, formats).text());
    }
  }

  private static Sheet homes(Statement statement, String title) {
    Statement.Account all =
        statement.accounts().stream()
            .reduce(Statement.Account.empty("All"), Statement.Account::plus);
    return new Sheet(
        title,
        List.of(
            "Home",
            "Offers",
            "Accepted",
            "Delivered",
            "kWh",
            "Owes",
            "Earned",
            "Our profit on offers",
            "Disputes"),
        Stream.concat(statement.accounts().stream(), Stream.of(all))
            .map(
                each ->
                    List.of(
                        each.home(),
                        Integer.toString(each.offers()),
                        Integer.toString(each.accepted()),
                        Integer.toString(each.delivered()),
                        Formats.decimal(each.kwh(), 1),
                        Formats.amount(each.owes()),
                        Formats.amount(each.earned()),
                        Formats.amount(each.profit()),
                        Integer.toString(each.disputes())))
            .toList());
  }

  private static Sheet orders(Statement statement, Formats formats) {
    return new Sheet(
        "Contracts, calls and limits",
        List.of("Id", "From", "Until", "Homes"),
        statement.orders().stream()
            .map(
                order ->
                    List.of(
                        order.id(),
                        moment(order.span().notBefore(), formats),
                        moment(order.span().doneBy(), formats),
                        order.states().entrySet().stream()
                            .map(state -> state.getValue() + " " + state.getKey())
                            .collect(Collectors.joining(", "))))
            .toList());
  }

  private static String moment(Instant time, Formats formats) {
    return formats.day(time) + " " + formats.time(time);
  }

  private static String json(Statement statement, Formats formats) {
    ObjectNode root = Json.object().put("currency", formats.currency().getCurrencyCode());
    ArrayNode homes = root.putArray("homes");
    statement
        .accounts()
        .forEach(
            each ->
                homes
                    .addObject()
                    .put("home", each.home())
                    .put("offers", each.offers())
                    .put("answered", each.answered())
                    .put("accepted", each.accepted())
                    .put("delivered", each.delivered())
                    .put("energyKwh", each.kwh())
                    .put("owes", each.owes())
                    .put("earned", each.earned())
                    .put("profit", each.profit())
                    .put("disputes", each.disputes()));
    ArrayNode orders = root.putArray("orders");
    for (Statement.Progress order : statement.orders()) {
      order
          .states()
          .forEach(
              orders
                      .addObject()
                      .put("id", order.id())
                      .put("start", order.span().notBefore().toString())
                      .put("end", order.span().doneBy().toString())
                      .putObject("homes")
                  ::put);
    }
    return root.toString();
  }
}
