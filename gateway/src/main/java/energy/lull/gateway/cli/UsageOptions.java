package energy.lull.gateway.cli;

import energy.lull.gateway.input.ClockWords;
import energy.lull.gateway.input.Stamp;
import energy.lull.gateway.input.table.Hints;
import energy.lull.gateway.input.table.Usage;
import java.nio.file.Path;
import java.time.ZoneId;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options for a usage file, and for what it does not state. */
final class UsageOptions {
  @Option(
      names = "--usage",
      paramLabel = "FILE",
      description = "What the rest of the home used: Green Button CSV or XML, or a table.")
  private @Nullable Path file;

  @Option(
      names = "--usage-unit",
      paramLabel = "kWh|Wh|kW|W",
      description = "The unit of its numbers.")
  private Usage.@Nullable Unit unit;

  @Option(
      names = "--usage-zone",
      paramLabel = "ZONE",
      description = "The zone of its times. Default: the home's")
  private @Nullable String zone;

  @Option(
      names = "--usage-column",
      paramLabel = "TEXT",
      description = "A part of the usage column's header.")
  private @Nullable String column;

  @Option(
      names = "--usage-date-order",
      paramLabel = "dmy|mdy",
      description = "How it means a date such as 01/02/2026.")
  private Stamp.@Nullable Order dateOrder;

  @Nullable Usage read(ZoneId homeZone) {
    Hints hints =
        new Hints(
            zone == null ? null : Commands.option("--usage-zone", zone, ClockWords::zone),
            null,
            null,
            column,
            dateOrder,
            homeZone);
    return file == null ? null : Usage.read(file, hints, unit);
  }
}
