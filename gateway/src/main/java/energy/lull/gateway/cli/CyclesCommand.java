package energy.lull.gateway.cli;

import com.fasterxml.jackson.databind.node.ArrayNode;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.input.Quantities;
import energy.lull.gateway.input.Stamp;
import energy.lull.gateway.input.table.Trace;
import energy.lull.gateway.rules.cycles.CycleDetector;
import energy.lull.gateway.rules.cycles.SeenCycle;
import energy.lull.gateway.text.Formats;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "cycles",
    description = "Finds the cycles in a recording of one plug's power, as the daemon would.")
final class CyclesCommand extends Subcommand {
  @Parameters(paramLabel = "FILE", description = "A table with a time and a power in watts.")
  private Path file = Path.of("");

  @Option(names = "--json", description = "Prints a list of start, end and kwh.")
  private boolean json;

  @Option(
      names = "--start-power",
      paramLabel = "POWER",
      description = "More than this is not standby. Default: 20 W")
  private @Nullable String threshold;

  @Option(
      names = "--column",
      paramLabel = "NAME",
      description = "The power's column, if that is in doubt.")
  private @Nullable String column;

  @Option(
      names = "--date-order",
      paramLabel = "dmy|mdy",
      description = "For dates such as 01/02/2026.")
  private Stamp.@Nullable Order dateOrder;

  @Override
  public Integer call() {
    CycleDetector detector =
        new CycleDetector(
            threshold == null
                ? CycleDetector.USUAL_THRESHOLD
                : Commands.option("--start-power", threshold, Quantities::power));
    Trace trace = Trace.read(file, column, dateOrder);
    trace.samples().forEach(sample -> detector.add(sample.at(), sample.watts()));
    List<SeenCycle> cycles = detector.endedBy(Instant.MAX);
    if (json) {
      ArrayNode list = Json.array();
      cycles.forEach(
          cycle ->
              list.addObject()
                  .put("start", trace.show(cycle.start()))
                  .put("end", trace.show(cycle.end()))
                  .put("kwh", Math.rint(1000 * cycle.kwh()) / 1000));
      out().println(list);
    } else if (cycles.isEmpty()) {
      out()
          .println(
              "No cycle in "
                  + trace.samples().size()
                  + " readings. Powers are read as watts, unless the header says kW.");
    } else {
      cycles.forEach(
          cycle ->
              out()
                  .println(
                      trace.show(cycle.start())
                          + " to "
                          + trace.show(cycle.end())
                          + "  "
                          + Formats.duration(cycle.profile().duration())
                          + ", "
                          + Formats.decimal(cycle.kwh(), 2)
                          + " kWh"));
    }
    return 0;
  }
}
