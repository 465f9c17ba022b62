package energy.lull.gateway.persistence;

import energy.lull.gateway.control.port.Journal;
import energy.lull.gateway.control.port.LearnedValue;
import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.control.port.Switching;
import energy.lull.gateway.model.home.Household;
import energy.lull.gateway.model.home.Identity;
import energy.lull.gateway.model.home.ManualOverride;
import energy.lull.gateway.model.home.Roster;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.tariff.MarketPrice;
import energy.lull.gateway.model.tariff.PriceOrigin;
import energy.lull.gateway.model.tariff.Terms;
import energy.lull.gateway.persistence.Database.Write;
import energy.lull.gateway.rules.cycles.SeenCycle;
import energy.lull.gateway.rules.dr.Agreement;
import energy.lull.gateway.rules.dr.AnsweredOffer;
import energy.lull.gateway.rules.dr.LimitEvent;
import energy.lull.gateway.rules.forecast.ThermalModel;
import energy.lull.gateway.rules.forecast.WeatherPoint;
import energy.lull.gateway.rules.metering.Metered;
import energy.lull.gateway.rules.metering.UsualHome;
import energy.lull.gateway.rules.schedule.JobReport;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The journal in SQLite. A tick's writes are gathered and made in one transaction. */
public final class SqliteJournal implements Journal, AutoCloseable {
  private final DatabaseFile file;
  private final boolean watchOnly;
  private final Backlog pending = new Backlog();
  private final Retention retention = new Retention();

  private @Nullable Recalled ahead;

  private SqliteJournal(DatabaseFile file, boolean watchOnly) {
    this.file = file;
    this.watchOnly = watchOnly;
  }

  /** Opens or makes the file; {@code watchOnly} marks what is booked as never really switched. */
  public static SqliteJournal open(Path file, boolean watchOnly) {
    return new SqliteJournal(DatabaseFile.open(file), watchOnly);
  }

  /** It recalls what a backup holds, and stores nothing. */
  static SqliteJournal standIn(List<Path> backups, boolean watchOnly) {
    return new SqliteJournal(DatabaseFile.standIn(backups), watchOnly);
  }

  public static SqliteJournal inMemory() {
    return new SqliteJournal(DatabaseFile.inMemory(true), false);
  }

  /** For a record that need not outlive a power cut, and is written much faster than life. */
  public void skipSyncs() {
    try {
      file.database().skipSyncs();
    } catch (SQLException e) {
      throw file.failure(e);
    }
  }

  /** Sets the listener that is told when a read or a write finds damage. */
  void onDamage(Runnable listener) {
    file.onDamage(listener);
  }

  /** Stores what another journal could not, and what its loop last knew. */
  void carryOn(SqliteJournal damaged, Snapshot last, Instant now) {
    pending.takeOver(damaged.pending);
    last.jobs()
        .forEach(
            report -> {
              if (report.job().state().isOpen()) {
                save(report.job());
              } else {
                save(report);
              }
            });
    last.offers().forEach(this::save);
    last.commitments().agreements().forEach(this::save);
    last.commitments().limitEvents().forEach(this::save);
    try {
      commit(now);
      ahead = null;
    } catch (IOException e) {
      // It stays pending, and the loop warns of it.
    }
  }

  /**
   * Before the loop starts: brings the record in line with a config, in which appliances may have
   * new names and prices a new origin. A disk that takes no writes leaves it as it is.
   */
  public Roster adopt(List<Identity> listed, PriceOrigin origin) {
    Database database = file.database();
    Roster next = Roster.EMPTY.following(listed);
    try {
      Roster known = RosterRows.read(database, "main");
      next = known.following(listed);
      List<Write> writes = new ArrayList<>(RosterRows.changes(database, known, next));
      writes.addAll(
          PriceOrigins.read(database, "main").changeTo(origin, Recall.lastAlive(database, "main")));
      if (!writes.isEmpty()) {
        file.transact(writes);
        ahead = null;
      }
    } catch (SQLException e) {
      file.note(e);
    }
    return next;
  }

  /** Reads now what the loop will start from, so that damage shows before a device is touched. */
  public SqliteJournal readAhead() {
    try {
      ahead = recall();
      return this;
    } catch (RuntimeException e) {
      close();
      throw e;
    }
  }

  @Override
  public Recalled recall() {
    Recalled read = ahead;
    ahead = null;
    if (read != null) {
      return read;
    }
    Database database = file.database();
    try {
      if (!database.isReadOnly()) {
        WatchMode.set(database, watchOnly);
      }
      return Recall.from(database, watchOnly);
    } catch (SQLException | RuntimeException e) {
      throw file.failure(e);
    }
  }

  @Override
  public boolean hasJob(String id) {
    Write write = pending.find("jobs", id).orElse(null);
    return write == null
        ? !find(
                "SELECT 1 FROM jobs WHERE id = ?1 UNION SELECT 1 FROM ledger WHERE job = ?1",
                row -> true,
                id)
            .isEmpty()
        : !write.sql().startsWith("DELETE");
  }

  @Override
  public Optional<AnsweredOffer> findOffer(String id) {
    return find("SELECT * FROM offers WHERE id = ?", OfferRows::read, id).stream().findFirst();
  }

  @Override
  public void save(Job open) {
    pending.put("jobs", open.id(), JobRows.write(open));
  }

  @Override
  public void save(JobReport closed) {
    save(closed.job());
    pending.put("ledger", closed.job().id(), JobRows.write(closed, watchOnly));
  }

  @Override
  public void save(AnsweredOffer answered) {
    pending.put("offers", answered.offer().id(), OfferRows.write(answered));
  }

  @Override
  public void save(Switching switching) {
    pending.append("switchings", HomeRows.write(switching, watchOnly));
  }

  @Override
  public void save(MarketPrice price) {
    pending.put("market_prices", price.quarter().toString(), PriceRows.write(price));
  }

  @Override
  public void save(Terms terms) {
    pending.put("terms", terms.quarter().toString(), PriceRows.write(terms));
  }

  @Override
  public void save(WeatherPoint expected) {
    pending.put("weather", expected.quarter().toString(), HomeRows.write(expected));
  }

  @Override
  public void save(Metered metered, UsualHome after) {
    pending.put("metered", metered.quarter().toString(), HomeRows.write(metered, watchOnly));
    after
        .kwh()
        .forEach(
            (name, kwh) ->
                pending.put(
                    "usual_stores",
                    name,
                    Write.of("REPLACE INTO usual_stores VALUES (?, ?)", name, kwh)));
  }

  @Override
  public void save(LearnedValue learned) {
    pending.put("learned", learned.name() + learned.source(), HomeRows.write(learned));
  }

  @Override
  public void save(ThermalModel model) {

    pending.put("thermal_models", model.name(), HomeRows.write(model));
  }

  @Override
  public void save(ManualOverride override) {
    pending.put("overrides", override.appliance(), HomeRows.write(override));
  }

  @Override
  public void save(Household household) {
    Map<String, Instant> rows = new HashMap<>(household.boostedUntil());
    rows.put("", household.awayUntil());
    rows.forEach(
        (name, until) ->
            pending.put(
                "household", name, Write.of("REPLACE INTO household VALUES (?, ?)", name, until)));
  }

  @Override
  public void save(LimitEvent limitEvent) {
    pending.put(
        "limits",
        limitEvent.span().notBefore() + limitEvent.id(),
        CommitmentRows.write(limitEvent, watchOnly));
  }

  @Override
  public void save(Agreement agreement) {
    pending.put("contracts", agreement.contract().id(), CommitmentRows.write(agreement));
  }

  @Override
  public void saveExportPrice(Instant quarter, @Nullable Double perKwh) {
    pending.put(
        "export_prices",
        quarter.toString(),
        perKwh == null
            ? Write.of("DELETE FROM export_prices WHERE quarter = ?", quarter)
            : Write.of("REPLACE INTO export_prices VALUES (?, ?)", quarter, perKwh));
  }

  @Override
  public void forgetPrice(Instant quarter) {
    pending.put(
        "market_prices",
        quarter.toString(),
        Write.of("DELETE FROM market_prices WHERE quarter = ?", quarter));
  }

  @Override
  public void saveCycles(String appliance, List<SeenCycle> recent) {
    pending.put(
        "cycles",
        appliance,
        Write.of("REPLACE INTO cycles VALUES (?, ?)", appliance, JobRows.write(recent)));
  }

  @Override
  public void saveContact(String appliance, boolean closed) {
    pending.put(
        "contacts", appliance, Write.of("REPLACE INTO contacts VALUES (?, ?)", appliance, closed));
  }

  @Override
  public void forget(Job job) {
    pending.put("jobs", job.id(), Write.of("DELETE FROM jobs WHERE id = ?", job.id()));
  }

  @Override
  public void commit(Instant now) throws IOException {
    if (pending.isEmpty()) {
      return;
    }

    pending.put("gateway", "", Write.of("REPLACE INTO gateway VALUES (1, ?, ?)", now, watchOnly));
    pending.writeTo(file, now);
    retention.runIfDue(file.database(), now);
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (SQLException e) {
      throw file.failure(e);
    }
  }

  /** A disk that fails must not stop the loop; the next commit warns of it. */
  private <T> List<T> find(String sql, Database.Reader<T> reader, String id) {
    try {
      return file.database().query(sql, reader, id);
    } catch (SQLException e) {
      file.note(e);
      return List.of();
    }
  }
}
