package energy.lull.gateway.persistence;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import energy.lull.gateway.model.home.SetPoint;
import energy.lull.gateway.model.tariff.Publication;
import energy.lull.gateway.simulation.MadeUpPrices;
import energy.lull.gateway.simulation.VirtualAggregator;
import energy.lull.gateway.simulation.VirtualMarket;
import energy.lull.gateway.testing.Story;
import energy.lull.gateway.text.BadInput;
import energy.lull.gateway.text.Message;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.Statement;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SqliteJournalTest {
  @RegisterExtension final Story story = new Story();

  @Test
  void a_day_of_ticks_takes_a_bounded_number_of_syncs_and_bytes() throws Exception {
    story
        .config(Files.readString(Path.of("../config/family.yaml")))
        .inVirtualHouse()
        .price("00:00", "+1 00:00", 0.1)
        .startAt("00:00");
    story
        .simulation()
        .add(
            new VirtualMarket(
                new MadeUpPrices(ZoneId.of("Europe/Vienna")), Publication.EUROPE::knownUntil));
    story.simulation().add(new VirtualAggregator());

    // A reader keeps the log from being reused, so it ends up holding every write of the day.
    try (Connection reader = DriverManager.getConnection("jdbc:sqlite:" + story.database());
        Statement statement = reader.createStatement()) {
      reader.setAutoCommit(false);
      assertThat(statement.executeQuery("SELECT * FROM terms").next()).isTrue();
      for (int second = 0; second < 86_400; second += 10) {
        story.leapTo(LocalTime.ofSecondOfDay(second).toString());
      }
      ByteBuffer log = ByteBuffer.wrap(Files.readAllBytes(Path.of(story.database() + "-wal")));
      int frameBytes = 24 + log.getInt(8);
      long commits =
          IntStream.range(0, log.capacity() / frameBytes)
              .filter(frame -> log.getInt(32 + frame * frameBytes + 4) != 0)
              .count();

      assertThat(commits).isBetween(96L, 250L);
      assertThat(log.capacity()).isLessThan(5 << 20);
    }
  }

  @ParameterizedTest
  @CsvSource({"1, , HOLD", "-2000, , DISCHARGE", "0, , OFF", "2000, charge, CHARGE"})
  void an_override_keeps_its_mode_and_an_old_row_is_read_by_its_watts(
      int watts, String stored, SetPoint.Mode mode) {
    story
        .config(
            "zone: UTC\nprices: {price: 30 ct}\nmeter: virtual\nappliances: {battery: {device: virtual}}")
        .inVirtualHouse()
        .startAt("12:00")
        .kill();
    story.sql(
        "INSERT INTO overrides VALUES ('battery', %s, '%s', nullif('%s', 'null'))"
            .formatted(watts, story.at("14:00"), stored));

    story.startAt("12:01").runUntil("12:02");

    assertThat(story.snapshot().devices().get(0).override().output().mode()).isEqualTo(mode);
    assertThat(story.snapshot().devices().get(0).output().expected().watts()).isEqualTo(watts);
  }

  @Test
  void while_nothing_can_be_stored_the_home_is_controlled_and_nothing_is_lost() throws Exception {
    story
        .home("dishwasher: {device: virtual, duration: 10 min}")
        .price("00:00", "+2 00:00", 0.3)
        .startAt("18:59");

    story.sql(
        "CREATE TRIGGER full BEFORE INSERT ON gateway BEGIN SELECT RAISE(ABORT, 'disk is full'); END");
    story.runUntil("19:05");
    assertThat(story.plug("dishwasher").isLit()).isTrue();
    assertThat(story.snapshot().warnings())
        .map(Message::toString)
        .singleElement()
        .asString()
        .contains("disk is full");

    story.sql("DROP TRIGGER full");
    story.runUntil("19:30");
    assertThat(story.snapshot().warnings()).isEmpty();
    assertThat(story.switchings("dishwasher")).containsExactly("19:00 on", "19:10 off");
  }

  @Test
  void a_database_from_a_newer_lull_is_refused_untouched() throws IOException {
    story.sql("PRAGMA user_version = 99");
    byte[] before = Files.readAllBytes(story.database());

    assertThatThrownBy(() -> SqliteJournal.open(story.database(), false))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("newer Lull");
    assertThat(story.database()).hasBinaryContent(before);
  }

  @Test
  void a_file_that_is_no_database_is_named(@TempDir Path folder) throws IOException {
    Path file = Files.writeString(folder.resolve("my data?.db"), "Dear diary, ".repeat(100));

    assertThatThrownBy(() -> SqliteJournal.open(file, false))
        .isInstanceOf(DamagedDatabase.class)
        .hasMessageStartingWith(file + " is damaged");
  }
}
