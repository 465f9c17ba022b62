package energy.lull.gateway.faults;

import energy.lull.gateway.config.Config;
import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.integration.aggregator.Envelope;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.testing.Sql;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/** The gateway's machine: its process, its clock and its disk. */
final class Box implements AutoCloseable {
  private static final int LONGEST_REBOOT = 90;

  private final Config config;
  private final Path database;
  private final List<Plug> plugs;
  private final Agenda agenda;
  private Life life;
  private Duration skew = Duration.ZERO;
  private boolean doubting;
  private boolean full;
  private boolean handedOver;
  private Instant diedAt;
  private Instant bootedAt = Instant.EPOCH;
  private Instant troubledUntil;
  private Snapshot lastPlanned;
  private Instant rebootedAt = Instant.EPOCH;
  private Instant absentUntil = Instant.EPOCH;
  private Instant clockWrongUntil = Instant.EPOCH;
  private Instant forgotAt = Instant.EPOCH;

  /** Its record lies in the future until then, so it rightly does not trust a correct clock. */
  private Instant aheadUntil = Instant.EPOCH;

  Box(Config config, Path database, List<Plug> plugs, Agenda agenda) {
    this.config = config;
    this.database = database;
    this.plugs = plugs;
    this.agenda = agenda;
    life = new Life(config, database, plugs, agenda);
    troubledUntil = agenda.now();
    diedAt = agenda.now();
  }

  Optional<Life> life() {
    return Optional.ofNullable(life);
  }

  Optional<Snapshot> snapshot() {
    return life().map(each -> each.controller().snapshot());
  }

  /** The last snapshot that had a plan, and so the open jobs, though its process may be dead. */
  Optional<Snapshot> lastPlanned() {
    return Optional.ofNullable(lastPlanned);
  }

  Instant clock() {
    return agenda.now().plus(skew);
  }

  Instant nextChange() {
    return life()
        .map(each -> each.controller().nextChange(clock()).minus(skew))
        .orElse(Instant.MAX);
  }

  List<Envelope> tick(List<String> arrived) {
    if (!skew.isZero() || doubting || agenda.now().isBefore(aheadUntil)) {
      clockWrongUntil = agenda.now();
      aheadUntil = life == null || doubting ? aheadUntil : Times.later(aheadUntil, clock());
    }
    if (life == null) {
      noteAbsence();
      return List.of();
    }
    Life ticking = life;
    try {
      return life.tick(clock(), arrived);
    } catch (Life.Killed killed) {
      die("is killed in mid-tick", false);
      return List.of();
    } finally {
      Snapshot snapshot = ticking.controller().snapshot();
      lastPlanned = snapshot.timetable() == null ? lastPlanned : snapshot;
    }
  }

  void kill() {
    if (life != null) {
      die("is killed", false);
    }
  }

  /** SIGTERM. */
  void stop() {
    if (life != null) {
      troubledUntil = agenda.now();
      life.controller().handOver();
      tick(List.of());
      if (life != null) {
        die("is stopped", plugs.stream().noneMatch(Plug::isSlow));
      }
    }
  }

  /** SIGTERM, and a start about 70 s later. */
  void reboot() {
    if (life != null) {
      rebootedAt = agenda.now();
      stop();
    }
  }

  Instant rebootedAt() {
    return rebootedAt;
  }

  /** The last moment at which it was away for longer than a reboot, or had lost track of time. */
  Instant absentUntil() {
    return Promise.latest(absentUntil, clockWrongUntil(), forgotAt);
  }

  /** The clock is off by so much for a while. */
  void skew(int seconds, int lasts) {
    if (skew.isZero()) {
      agenda.tell("the clock is off by " + seconds + " s for " + lasts + " s");
      skew = Duration.ofSeconds(seconds);
      agenda.after(
          lasts,
          () -> {
            aheadUntil = Times.later(aheadUntil, life == null || doubting ? aheadUntil : clock());
            skew = Duration.ZERO;
            clockWrongUntil = agenda.now();
          });
    }
  }

  void fillDisk(int seconds) {
    if (!full) {
      full = true;
      agenda.tell("the disk is full for " + seconds + " s");
      Sql.rows(
          database,
          "CREATE TRIGGER full BEFORE INSERT ON gateway BEGIN SELECT RAISE(ABORT, 'disk is full'); END");
      agenda.after(
          seconds,
          () -> {
            Sql.rows(database, "DROP TRIGGER full");
            full = false;
          });
    }
  }

  boolean isDiskFull() {
    return full;
  }

  /** Whether a gateway that runs has reason to doubt its clock. */
  boolean isInDoubt() {
    return doubting;
  }

  boolean hasHandedOver() {
    return handedOver;
  }

  Instant bootedAt() {
    return bootedAt;
  }

  Instant diedAt() {
    return diedAt;
  }

  /** The last moment at which it could not be expected to steer. A quick restart is no excuse. */
  Instant troubledUntil() {
    return Times.later(troubledUntil, clockWrongUntil());
  }

  /** By the true clock or by its own, whichever is later. */
  Instant clockWrongUntil() {
    return Times.later(clockWrongUntil, aheadUntil);
  }

  /** When it last died with writes that the disk had not taken. */
  Instant forgotAt() {
    return forgotAt;
  }

  Path database() {
    return database;
  }

  @Override
  public void close() {
    life().ifPresent(Life::end);
  }

  private void die(String how, boolean tidily) {
    if (full || !life.controller().snapshot().stored()) {
      forgotAt = agenda.now();
      troubledUntil = agenda.now();
    }
    life.end();
    life = null;
    diedAt = agenda.now();
    handedOver = tidily;
    int seconds =
        diedAt.equals(rebootedAt)
            ? agenda.span(50, LONGEST_REBOOT)
            : agenda.chance(0.6) ? agenda.span(2, 20) : agenda.span(20, 6 * 3600);
    agenda.tell("the gateway " + how + ", for " + seconds + " s");
    agenda.after(seconds, this::boot);
  }

  private void noteAbsence() {
    troubledUntil = agenda.since(diedAt) > 20 ? agenda.now() : troubledUntil;
    absentUntil = agenda.since(diedAt) > LONGEST_REBOOT ? agenda.now() : absentUntil;
  }

  private void boot() {
    noteAbsence();
    agenda.tell("the gateway starts");
    bootedAt = agenda.now();
    life = new Life(config, database, plugs, agenda);
    doubting = false;
    if (agenda.since(diedAt) > 20 && agenda.chance(0.5)) {
      // A board without a clock battery comes up in the past, and finds out a little later.
      boolean reboots = diedAt.equals(rebootedAt);
      int lasts = agenda.span(5, reboots ? 60 : 1200);
      Life booted = life;
      skew(reboots ? (int) -agenda.since(diedAt) : -agenda.span(30, 7 * 86_400), lasts);
      doubting = true;
      booted.controller().doubtClock();
      agenda.after(
          lasts,
          () -> {
            doubting &= !booted.equals(life);
            clockWrongUntil = agenda.now();
            booted.inbox.clockConfirmed();
          });
    }
  }
}
