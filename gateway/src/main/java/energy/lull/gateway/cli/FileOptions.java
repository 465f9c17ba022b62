package energy.lull.gateway.cli;

import energy.lull.gateway.input.ClockWords;
import energy.lull.gateway.input.PriceUnit;
import energy.lull.gateway.input.Stamp;
import energy.lull.gateway.input.table.Hints;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that supply what a price file does not state. */
public final class FileOptions {
  @Option(
      names = "--area",
      paramLabel = "AREA",
      description = "Which of the file's areas, such as SE3.")
  private @Nullable String area;

  @Option(names = "--unit", paramLabel = "UNIT", description = "The table's unit, such as EUR/MWh.")
  private @Nullable String unit;

  @Option(
      names = "--zone",
      paramLabel = "ZONE",
      description = "The zone of the table's times, such as Europe/Vienna.")
  private @Nullable String zone;

  @Option(
      names = "--column",
      paramLabel = "TEXT",
      description = "A part of the price column's header.")
  private @Nullable String column;

  @Option(
      names = "--date-order",
      paramLabel = "dmy|mdy",
      description = "How the table means a date such as 01/02/2026.")
  private Stamp.@Nullable Order dateOrder;

  public Hints hints() {
    return new Hints(
        zone == null ? null : Commands.option("--zone", zone, ClockWords::zone),
        unit == null ? null : Commands.option("--unit", unit, PriceUnit::parse),
        area,
        column,
        dateOrder,
        null);
  }
}
