package energy.lull.aggregator.cli;

import energy.lull.aggregator.study.report.Findings;
import energy.lull.gateway.cli.Subcommand;
import energy.lull.gateway.text.BadInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What all studies take and give. */
abstract class StudyCommand extends Subcommand {
  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "The same seed gives the same result. Default: ${DEFAULT-VALUE}")
  long seed = 1;

  @Mixin final MarketOptions market = new MarketOptions();

  @Option(names = "--json", description = "Prints the result as JSON.")
  private boolean json;

  @Option(
      names = "--report",
      paramLabel = "FILE",
      description = "Where the HTML report goes. Default: ${DEFAULT-VALUE}")
  private Path report;

  StudyCommand(String name) {
    report = Path.of("lull-" + name + ".html");
  }

  /** {@code progress} takes a line at a time, from any thread. */
  abstract Findings run(Consumer<String> progress);

  @Override
  public final Integer call() {
    Path folder = report.toAbsolutePath().getParent();
    if (folder == null || !Files.isDirectory(folder) || Files.isDirectory(report)) {
      // Checked before the study runs, since that can take minutes.
      throw unwritable();
    }
    Findings findings = run(err()::println);
    out().println(json ? findings.json().toString() : findings.text() + "\n");
    try {
      Files.writeString(report, findings.html());
    } catch (IOException e) {
      throw unwritable();
    }
    (json ? err() : out()).println("The report is in " + report);
    return 0;
  }

  private BadInput unwritable() {
    return new BadInput(report + ": cannot write the report here; give another --report");
  }

  static int within(String option, int value, int least, int most) {
    if (value < least || value > most) {
      throw new BadInput(option + " must be from " + least + " to " + most + ".");
    }
    return value;
  }
}
