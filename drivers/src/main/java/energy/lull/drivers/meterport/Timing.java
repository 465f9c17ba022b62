package energy.lull.drivers.meterport;

import java.time.Duration;

/**
 * The times by which a port is read.
 *
 * @param tick the longest that one read blocks; a serial port counts it in tenths of a second
 * @param settle for so long after connecting, bytes are taken for a backlog
 * @param hold a telegram that another follows within this time was part of a backlog
 * @param stall after so long without reading, what has queued up is a backlog
 * @param patience so long without a good telegram ends a connection
 * @param retry the pause before connecting again
 */
record Timing(
    Duration tick,
    Duration settle,
    Duration hold,
    Duration stall,
    Duration patience,
    Duration retry) {
  /**
   * Meters send every 1 to 10 s. The patience outlasts one lost telegram of the slowest, and half
   * of it, which each of two baud rates gets, still holds a whole one.
   */
  static final Timing USUAL =
      new Timing(
          Duration.ofMillis(200),
          Duration.ofMillis(500),
          Duration.ofMillis(150),
          Duration.ofSeconds(2),
          Duration.ofSeconds(25),
          Duration.ofSeconds(1));
}
