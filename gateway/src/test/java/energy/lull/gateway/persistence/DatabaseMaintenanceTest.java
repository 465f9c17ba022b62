package energy.lull.gateway.persistence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import energy.lull.gateway.testing.Sql;
import energy.lull.gateway.testing.Story;
import energy.lull.gateway.text.BadInput;
import energy.lull.gateway.text.Message;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

class DatabaseMaintenanceTest {
  @RegisterExtension final Story story = new Story();
  @TempDir Path data;

  private DataFolder folder;
  private DatabaseMaintenance maintenance;

  /** A backup after the first night's run, and the database after the second's. */
  @BeforeEach
  void liveTwoNights() throws IOException {
    story
        .home("dishwasher: {device: virtual}")
        .price("00:00", "+3 00:00", 0.3)
        .startAt("18:00")
        .runUntil("+1 08:00");
    folder = new DataFolder(data);
    maintenance = new DatabaseMaintenance(folder);
    copyDatabase();
    maintenance.lookAfter(story.at("+1 08:00"));
    maintenance.lookAfter(story.at("+1 08:01"));
    story.runUntil("+2 08:00");
    copyDatabase();
  }

  @AfterEach
  void unlock() throws IOException {
    folder.close();
    System.clearProperty("org.sqlite.tmpdir");
  }

  @Test
  void a_file_that_is_no_database_any_more_is_set_aside_and_the_backup_used() throws IOException {
    Sql.overwrite(folder.database(), 0);
    byte[] damaged = Files.readAllBytes(folder.database());

    assertThat(finishedJobs()).isEqualTo(1);
    assertThat(data.resolve("damaged-2026-01-16-070000.db")).hasBinaryContent(damaged);
    assertThat(maintenance.warnings(story.at("+3 08:00")))
        .map(Message::toString)
        .singleElement()
        .asString()
        .contains("damaged-2026-01-16-070000.db", "backup of 2026-01-15");
    assertThat(maintenance.warnings(story.at("+10 08:00"))).isEmpty();
  }

  @Test
  void a_second_damaged_file_never_takes_the_place_of_the_first() throws IOException {
    for (int time = 0; time < 2; time++) {
      Sql.overwrite(folder.database(), 0);
      finishedJobs();
    }
    assertThat(data.toFile().list())
        .contains("damaged-2026-01-16-070000.db", "damaged-2026-01-16-070001.db");
  }

  @Test
  void tables_that_are_still_whole_lose_nothing() throws IOException {
    Sql.damage(folder.database(), "market_prices");

    assertThat(finishedJobs()).isEqualTo(2);
    assertThat(maintenance.warnings(story.at("+2 08:00")))
        .map(Message::toString)
        .singleElement()
        .asString()
        .contains("for: market prices.");
  }

  @Test
  void the_whole_tables_of_a_release_with_fewer_columns_are_kept_too() throws IOException {
    Sql.rows(folder.database(), "ALTER TABLE ledger DROP COLUMN reason_message");
    Sql.damage(folder.database(), "terms");

    assertThat(finishedJobs()).isEqualTo(2);
  }

  @Test
  void an_index_that_has_lost_its_entries_is_not_carried_into_the_new_database() throws Exception {
    try (Connection connection = DriverManager.getConnection("jdbc:sqlite:" + folder.database());
        Statement statement = connection.createStatement()) {
      String sound =
          Sql.rows(
                  folder.database(),
                  "SELECT quote(sql) FROM sqlite_schema WHERE name = 'open_jobs'")
              .get(0)
              .get(0);
      statement.executeUpdate(
          "DROP INDEX open_jobs; CREATE INDEX open_jobs ON jobs (not_before) WHERE state = 'none';"
              + "PRAGMA writable_schema = ON; UPDATE sqlite_schema SET sql = "
              + sound
              + " WHERE name = 'open_jobs'");
    }
    Sql.damage(folder.database(), "market_prices");

    assertThat(finishedJobs()).isEqualTo(2);
    assertThat(Sql.rows(folder.database(), "PRAGMA integrity_check"))
        .containsExactly(List.of("ok"));
  }

  @Test
  void a_row_that_makes_no_sense_is_damage_too() {
    Sql.rows(folder.database(), "UPDATE jobs SET done_by = 'x'");
    assertThat(finishedJobs()).isEqualTo(1);
  }

  @Test
  void a_file_that_was_emptied_does_not_pass_for_a_new_one() throws IOException {
    Files.write(folder.database(), new byte[0]);
    assertThat(finishedJobs()).isEqualTo(1);
  }

  @Test
  void a_damaged_backup_gives_way_to_the_older_one_and_that_to_an_empty_record()
      throws IOException {
    maintenance.lookAfter(story.at("+2 08:01"));
    Sql.overwrite(folder.database(), 0);
    Sql.overwrite(data.resolve("backup.db"), 0);
    assertThat(finishedJobs()).isEqualTo(1);

    Sql.overwrite(folder.database(), 0);
    Sql.overwrite(data.resolve("backup-older.db"), 0);
    assertThat(finishedJobs()).isZero();
  }

  @Test
  void the_daily_look_finds_damage_that_no_start_would_and_backs_none_of_it_up()
      throws IOException {
    Sql.damage(folder.database(), "secret");
    byte[] backup = Files.readAllBytes(data.resolve("backup.db"));

    maintenance.lookAfter(story.at("+2 08:01"));

    assertThat(maintenance.isDamaged()).isTrue();
    assertThat(data.resolve("backup.db")).hasBinaryContent(backup);
    assertThat(finishedJobs()).isEqualTo(2);
    assertThat(new Archive(folder.database(), false).secret()).hasSize(32);
  }

  @Test
  void a_larger_database_is_backed_up_less_often() throws IOException {
    Sql.rows(folder.database(), "CREATE TABLE ballast AS SELECT zeroblob(5000000)");
    Set<FileTime> backups = new HashSet<>();
    for (int day = 2; day < 11; day++) {
      maintenance.lookAfter(story.at("+" + day + " 08:01"));
      backups.add(Files.getLastModifiedTime(data.resolve("backup.db")));
    }
    assertThat(backups).hasSize(3);
  }

  @Test
  void where_it_cannot_be_rebuilt_the_backup_stands_in_and_nothing_passes_for_stored()
      throws IOException {
    Sql.overwrite(folder.database(), 0);
    Files.delete(folder.scratch());
    Files.writeString(folder.scratch(), "no folder");

    try (SqliteJournal journal = maintenance.open(false, null, story.at("+2 08:00"))) {
      assertThat(journal.recall().closedJobs()).hasSize(1);
      journal.saveContact("car", true);
      assertThatThrownBy(() -> journal.commit(story.at("+2 08:00")))
          .isInstanceOf(IOException.class);
    }
  }

  @Test
  void a_newer_release_is_no_damage() throws IOException {
    Sql.rows(folder.database(), "PRAGMA user_version = 99");
    byte[] before = Files.readAllBytes(folder.database());

    assertThatThrownBy(this::finishedJobs)
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("newer Lull");
    assertThat(folder.database()).hasBinaryContent(before);
  }

  private int finishedJobs() {
    try (SqliteJournal journal = maintenance.open(false, null, story.at("+2 08:00"))) {
      return journal.recall().closedJobs().size();
    }
  }

  private void copyDatabase() throws IOException {
    Files.deleteIfExists(folder.database());
    Sql.rows(story.database(), "VACUUM INTO '" + folder.database() + "'");
  }
}
