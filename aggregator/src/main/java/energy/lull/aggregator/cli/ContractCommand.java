package energy.lull.aggregator.cli;

import energy.lull.aggregator.live.Books;
import energy.lull.aggregator.live.Orders;
import energy.lull.drivers.Power;
import energy.lull.gateway.cli.Commands;
import energy.lull.gateway.input.ClockWords;
import energy.lull.gateway.input.Quantities;
import energy.lull.gateway.model.home.ContractKind;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.rules.dr.Contract;
import energy.lull.gateway.text.BadInput;
import energy.lull.gateway.text.Formats;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "contract", description = "Proposes a contract, and prints its id.")
final class ContractCommand extends BooksCommand {
  private static final Duration TIME_TO_SIGN = Duration.ofDays(3);

  @Parameters(paramLabel = "KIND", description = "curtailment, shifting or charging")
  private ContractKind kind = ContractKind.CURTAILMENT;

  @Option(
      names = "--period",
      paramLabel = "HOURS",
      required = true,
      description = "When it may be called, such as 17:00-21:00.")
  private String period = "";

  @Option(
      names = "--shift-to",
      paramLabel = "HOURS",
      description = "Where a shifting contract wants the load.")
  private @Nullable String shiftTo;

  @Option(
      names = "--per-day",
      paramLabel = "DURATION",
      description = "The most that is called in a day. Default: ${DEFAULT-VALUE}")
  private String perDay = "2h";

  @Option(
      names = "--days",
      paramLabel = "N",
      description = "Its term, from now. Default: ${DEFAULT-VALUE}")
  private int days = 90;

  @Option(
      names = "--least",
      paramLabel = "POWER",
      description = "The smallest quantity that a home may sign for.")
  private @Nullable String least;

  @Option(
      names = "--most",
      paramLabel = "POWER",
      required = true,
      description = "The largest, such as 4kW.")
  private String most = "";

  @Option(
      names = "--reward",
      paramLabel = "PRICE",
      required = true,
      description = "For each kWh that is called, such as 20ct.")
  private String reward = "";

  @Option(
      names = "--penalty",
      paramLabel = "PRICE",
      required = true,
      description = "For each kWh that is missing.")
  private String penalty = "";

  @Option(names = "--home", paramLabel = "NAME", split = ",", description = "Only these homes.")
  private List<String> homes = new ArrayList<>();

  @Override
  void run(Books books, Instant now) {
    if ((kind == ContractKind.SHIFTING) == (shiftTo == null)) {
      throw new BadInput("--shift-to belongs to a shifting contract, and only there.");
    }
    Formats formats = books.formats();
    Window term =
        new Window(now, now.plus(Duration.ofDays(StudyCommand.within("--days", days, 1, 366))));
    Contract contract =
        new Contract(
            "",
            kind,
            term,
            formats.zone(),
            Commands.option("--period", period, ClockWords::hours),
            shiftTo == null ? null : Commands.option("--shift-to", shiftTo, ClockWords::hours),
            Commands.option("--per-day", perDay, Quantities::duration),
            least == null ? Power.ZERO : Commands.option("--least", least, Quantities::power),
            Commands.option("--most", most, Quantities::power),
            amount("--reward", reward, Quantities::price, formats.currency()),
            amount("--penalty", penalty, Quantities::price, formats.currency()),
            Times.earlier(term.doneBy(), now.plus(TIME_TO_SIGN)));
    if (contract.least().watts() > contract.most().watts()) {
      throw new BadInput("--least must not be more than --most.");
    }
    if (contract.perDay().toMinutes() == 0) {
      throw new BadInput("--per-day must be a minute or more.");
    }
    report(new Orders(books, now).propose(contract, homes));
  }
}
