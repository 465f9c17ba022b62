package energy.lull.gateway.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import energy.lull.gateway.app.RunningHome;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.input.problem.ProblemReader;
import energy.lull.gateway.input.table.Hints;
import energy.lull.gateway.input.table.Trace;
import energy.lull.gateway.input.table.Usage;
import energy.lull.gateway.integration.price.PriceFile;
import energy.lull.gateway.model.tariff.PricePoint;
import energy.lull.gateway.persistence.Archive;
import energy.lull.gateway.persistence.Backup;
import energy.lull.gateway.plan.search.Planner;
import energy.lull.gateway.testing.Fuzz;
import energy.lull.gateway.testing.ReplayServer;
import energy.lull.gateway.testing.Replies;
import energy.lull.gateway.testing.Story;
import energy.lull.gateway.testing.Zips;
import energy.lull.gateway.web.auth.Accounts;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;

/** The files that people bring, and those that Lull keeps. */
class FilesFuzzTest {
  private static final Instant START = Instant.parse("2026-01-14T18:00:00Z");
  private static final Hints HOME = Hints.NONE.atHome(ZoneId.of("Europe/Vienna"));
  private static final String STRINGS = "<si><t>time</t></si><si><r><t>EUR/MWh</t></r></si>";
  private static final String ROWS =
      "<row r='1'><c r='A1' t='s'><v>0</v></c><c r='B1' t='s'><v>1</v></c></row>"
          + "<row r='2'><c r='A2' s='1'><v>46036.75</v></c><c r='B2'><f>1+1</f><v>41.17</v></c></row>"
          + "<row r='3'><c r='A3' t='inlineStr'><is><t>2026-01-14 19:00</t></is></c><c r='B3' t='n'><v>5</v></c></row>";

  @TempDir Path folder;
  @RegisterExtension final Story story = new Story();

  private Path saved(String name, String text) throws IOException {
    return Files.write(folder.resolve(name), text.getBytes(UTF_8));
  }

  private static void readPrices(byte[] file) {
    assertThat(PriceFile.read(file, HOME).points())
        .isSortedAccordingTo(Comparator.comparing(PricePoint::start));
  }

  @Test
  void price_tables() {
    List<String> tables =
        List.of(
            "Prices\n\nfrom;to;EUR/MWh\n14.01.2026 19:00;14.01.2026 20:00;1,5\n14.01.2026 20:00;14.01.2026 21:00;2\nTotal;;3,5",
            "Delivery Date,Delivery Hour,Delivery Interval,Settlement Point Price\n01/14/2026,13,1,4\n01/14/2026,13,2,5",
            "date\ttime\tarea\tprice\n\t\t\tct/kWh\n2026-10-25\t02:00\tAT\t(8.5)\n2026-10-25\t02:00\tAT\tn/a",
            "\"MTU (UTC+1)\",\"Price (EUR/MWh)\"\n\"2026-01-14 19:00 - 2026-01-14 20:00\",\"1,234.5\"\n\"2026-01-14 20:00 - 2026-01-14 21:00\",\"7\"",
            "ending,p/kWh\n1768413600,4\n1768417200,5");

    Fuzz.text(500, tables, text -> readPrices(text.getBytes(UTF_8)));
    Fuzz.bytes(
        60,
        Stream.of(UTF_8, StandardCharsets.UTF_16, StandardCharsets.UTF_16LE)
            .map(tables.get(0)::getBytes)
            .toList(),
        FilesFuzzTest::readPrices);
  }

  @Test
  void saved_replies_of_the_price_services() {
    Fuzz.text(
        1000,
        List.of(
            ReplayServer.awattar(START, 1, 2),
            Replies.nordPool(START, 1, 2).replace("\"SE2\":1,", ""),
            Replies.tibber(START, 1, 2),
            Replies.octopus(null, START, 1, 2),
            Replies.energiData(2, START, 1, 2),
            Replies.homeAssistant(START, 1, 2),
            Json.object().put("payload", Replies.homeAssistant(START, 1, 2)).toString(),
            "{\"service_response\": {\"SE3\": [{\"start\": \"2026-01-14T18:00:00Z\", \"price\": 4}]}}",
            "[{\"start\": \"2026-01-14T18:00:00Z\", \"end\": \"2026-01-14T19:00:00Z\", \"pricePerKwh\": 0.2}]",
            "{\"unix_seconds\": [1768413600, 1768417200], \"price\": [1, null], \"unit\": \"EUR / MWh\"}",
            "[[Date.UTC(2026,0,14,19,0,0), 2.5], [Date.UTC(2026,0,14,20,0,0), null]]",
            "[{\"millisUTC\": \"1768413600000\", \"price\": \"2.5\"}]",
            "<?xml version='1.0'?>"
                + Replies.entsoe(Replies.entsoeSeries(1, START, Map.of(1, 10, 3, 20))),
            Replies.acknowledgement("No matching data found")),
        text -> readPrices(text.getBytes(UTF_8)));
  }

  @Test
  void workbooks() {
    Fuzz.text(60, List.of(ROWS), rows -> readPrices(Zips.workbook(rows, STRINGS)));
    Fuzz.text(20, List.of(STRINGS), strings -> readPrices(Zips.workbook(ROWS, strings)));
    Fuzz.bytes(60, List.of(Zips.workbook(ROWS, STRINGS)), FilesFuzzTest::readPrices);
  }

  @Test
  void usage_files() {
    String block =
        "<entry><link rel='self' href='m/N'/><link rel='related' href='t/N'/><MeterReading/></entry>"
            + "<entry><link rel='self' href='t/N'/><ReadingType><uom>72</uom><flowDirection>N</flowDirection><powerOfTenMultiplier>1</powerOfTenMultiplier></ReadingType></entry>"
            + "<entry><link rel='self' href='m/N/b'/><IntervalBlock><IntervalReading><timePeriod><start>1768413600</start><duration>1800</duration></timePeriod><value>50</value></IntervalReading></IntervalBlock></entry>";

    Fuzz.text(
        300,
        List.of(
            "<feed>" + block.replace("N", "1") + block.replace("N", "19") + "</feed>",
            "Name,Someone\n\nTYPE,DATE,START TIME,END TIME,USAGE (kWh),COST\nElectric usage,1/14/26,19:00,19:29,0.5,$0.10\nElectric usage,1/14/26,19:30,19:59,1.25,$0.30",
            "Zeit;Leistung [kW];Einspeisung [W]\n14.01.2026 19:00;1,0;230\n14.01.2026 19:30;2,5;231"),
        text -> {
          Usage usage = Usage.read(saved("usage", text), HOME, null);
          assertThat(Stream.concat(usage.use().stream(), usage.solar().stream()))
              .allSatisfy(each -> assertThat(each.value() / each.hours()).isFinite());
        });
  }

  @Test
  void traces() {
    Fuzz.text(
        150,
        List.of(
            "time;power (W)\n04/03/2026 10:00:00;2000,5\n04/03/2026 10:05:00;1900\n05/03/2026 10:09:00;0\n",
            "date,time,kW,volts\n2026-01-14,10:00:00+01:00,2.0,230\n2026-01-14,10:05:00+01:00,unavailable,231\n",
            "04/03/2026 10:00:00;12;13\n04/03/2026 10:00:01;2000;1990\n"),
        text ->
            assertThat(Trace.read(saved("trace", text), null, null).samples())
                .isSortedAccordingTo(Comparator.comparing(Trace.Sample::at)));
  }

  @Test
  void a_problem_is_refused_or_can_be_planned() {
    String head =
        "{'start': '2026-01-14T12:00:00Z', 'slotMinutes': 60, 'firstSlotMinutes': 30, 'importPrice': [0.3, 0.1, 0.2, 0.4], 'solarKw': [0, 1, 2, 0], 'importLimitKw': 5,"
            + " 'peak': {'pricePerKw': 1, 'alreadyKw': 2}, 'groups': [{'id': 'g', 'loads': ['a'], 'limitKw': 4}], 'loads': [{'id': 'a', ";

    Fuzz.text(
        300,
        Stream.of(
                "'kind': 'cycle', 'profileKw': [2, 0.3], 'peakKw': [2, 1], 'from': 0, 'until': 4, 'alternatives': [{'from': 1, 'profileKw': [1]}]}, {'id': 'b', 'kind': 'cycle', 'profileKw': [1], 'from': 0, 'until': 4, 'after': 'a'",
                "'kind': 'runtime', 'powerKw': 1, 'slots': 2, 'from': 0, 'until': 4, 'minOnSlots': 2, 'onForMinutes': 10, 'quietSlots': [3]",
                "'kind': 'energy', 'energyKwh': 5, 'minKw': 1.4, 'maxKw': 3.7, 'from': 0, 'until': 4, 'priority': 2",
                "'kind': 'thermal', 'powerKw': 2, 'cop': 3, 'capacityKwhPerK': 0.5, 'lossKwPerK': 0.01, 'drawKw': 1, 'startC': 50, 'minC': 45, 'maxC': 70, 'endC': 50, 'minOffSlots': 1",
                "'kind': 'battery', 'startKwh': 2, 'minKwh': 1, 'maxKwh': 10, 'endKwh': 2, 'chargeKw': 3, 'dischargeKw': 3, 'efficiency': 0.9")
            .map(load -> (head + load + "}]}").replace('\'', '"'))
            .toList(),
        text -> assertThat(Planner.plan(ProblemReader.read(text)).cost()).isFinite());
  }

  @Test
  void access_json() {
    Fuzz.text(
        60,
        List.of(
            "{\"code\": \"\", \"password\": \"1:5:00\", \"sessions\": {\"ab\": \"2026-02-14T18:00:00Z\"},"
                + " \"tokens\": {\"cd\": {\"name\": \"a\", \"scope\": \"read\", \"madeAt\": \"2026-01-14T18:00:00Z\"}}}"),
        text -> {
          saved("access.json", text);
          assertThat(new Accounts(folder, () -> START).isPassword("a guess")).isFalse();
        });
  }

  @Test
  void backups_leave_nothing_behind() throws IOException {
    Path scratch = Files.createDirectory(folder.resolve("scratch"));
    story.config(RunningHome.HOME).startAt("12:00");
    byte[] database =
        Files.readAllBytes(
            Backup.take("", new Archive(story.database(), false), folder).database());

    UnaryOperator<byte[]> zipped =
        bytes -> Zips.of(Map.of("lull.yaml", RunningHome.HOME.getBytes(UTF_8), "lull.db", bytes));
    Fuzz.Parser<byte[]> unpack =
        zip -> {
          try {
            Backup.unpack(new ByteArrayInputStream(zip), scratch).discard();
          } finally {
            assertThat(scratch).isEmptyDirectory();
          }
        };

    Fuzz.bytes(20, List.of(zipped.apply(database)), unpack);
    Fuzz.bytes(10, List.of(database), bytes -> unpack.read(zipped.apply(bytes)));
  }
}
