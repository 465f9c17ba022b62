package energy.lull.benchmarks.footprint;

import energy.lull.gateway.config.Config;
import energy.lull.gateway.model.home.Phase;
import energy.lull.gateway.model.tariff.Publication;
import energy.lull.gateway.persistence.SqliteJournal;
import energy.lull.gateway.simulation.MadeUpPrices;
import energy.lull.gateway.simulation.Simulation;
import energy.lull.gateway.simulation.VirtualAggregator;
import energy.lull.gateway.simulation.VirtualGrid;
import energy.lull.gateway.simulation.VirtualHouse;
import energy.lull.gateway.simulation.VirtualMarket;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/**
 * The family's loop and database in this process, with a tick and a new reading of every meter in
 * each simulated second.
 */
final class DailyWrites {
  private static final int DAYS = 3;
  private static final double LIMIT_MB = 10;

  private DailyWrites() {}

  static List<Figure> measure(Bench bench) throws IOException {
    List<Figure> figures =
        new ArrayList<>(live(bench, "winter", Instant.parse("2026-01-15T12:00:00Z")));
    figures.addAll(live(bench, "summer", Instant.parse("2026-06-18T12:00:00Z")));
    return figures;
  }

  private static List<Figure> live(Bench bench, String season, Instant start) throws IOException {
    Config config = Config.parse(bench.family(), Path.of("family.yaml"));
    ZoneId zone = config.home().zone();
    VirtualHouse house = new VirtualHouse(config.home());
    house.add((time, phase) -> phase == Phase.ALL ? unplannedKw(time) : 0);
    Usage usage = new Usage(ProcessHandle.current());
    long written;
    long toDisk;
    // Closing makes the last checkpoint, which so is counted too.
    try (SqliteJournal journal = SqliteJournal.open(bench.emptyHome().resolve("lull.db"), false)) {
      Simulation home =
          new Simulation(config.home().onSchedules(), config.tariff(), journal, house, start);
      home.add(new VirtualMarket(new MadeUpPrices(zone), Publication.usualIn(zone)::knownUntil));
      home.add(new VirtualAggregator());
      home.add(new VirtualGrid());
      home.tickAt(start);
      written = usage.bytesWritten();
      toDisk = usage.bytesToDisk();
      for (long second = 1; second <= Duration.ofDays(DAYS).toSeconds(); second++) {
        home.tickAt(start.plusSeconds(second));
      }
    }
    double writtenMb = (usage.bytesWritten() - written) / 1e6 / DAYS;
    double toDiskMb = (usage.bytesToDisk() - toDisk) / 1e6 / DAYS;
    if (toDiskMb == 0) {
      throw new IllegalStateException("nothing reached a disk; set TMPDIR to a folder on one");
    }
    return List.of(
        new Figure("a " + season + " day, written to files", writtenMb, "MB", LIMIT_MB),
        new Figure(
            "a " + season + " day, as the kernel sends it to the disk", toDiskMb, "MB", LIMIT_MB));
  }

  /** Up to 200 W of flicker, and a kettle in one of twenty spans of three minutes. */
  private static double unplannedKw(Instant time) {
    boolean kettle = new SplittableRandom(time.getEpochSecond() / 180).nextInt(20) == 0;
    return new SplittableRandom(time.getEpochSecond()).nextDouble(0.2) + (kettle ? 2 : 0);
  }
}
