package energy.lull.gateway.integration.price;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import energy.lull.gateway.input.table.Hints;
import energy.lull.gateway.model.tariff.PricePoint;
import energy.lull.gateway.model.tariff.PriceSeries;
import energy.lull.gateway.testing.ReferenceData;
import energy.lull.gateway.testing.Replies;
import energy.lull.gateway.text.BadInput;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PriceFileTest {
  private static final ZoneId VIENNA = ZoneId.of("Europe/Vienna");
  private static final Instant START = Instant.parse("2026-01-14T18:00:00Z");

  private static final List<PricePoint> TWO_HOURS =
      List.of(
          new PricePoint(START, START.plusSeconds(3600), 0.04117),
          new PricePoint(START.plusSeconds(3600), START.plusSeconds(7200), -0.005));

  @TempDir Path folder;

  private PriceSeries read(String text) throws IOException {
    return PriceFile.read(
        Files.writeString(
            folder.resolve("prices.csv"), text.replace("\\n", "\n").replace("\\t", "\t")),
        Hints.NONE.atHome(VIENNA));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "start,end,price\n2026-01-14T18:00:00Z,2026-01-14T19:00:00Z,0.04117\n2026-01-14T19:00:00Z,2026-01-14T20:00:00Z,-0.005",
        "start_timestamp,end_timestamp,price_eur_mwh\n1768413600000,1768417200000,41.17\n1768417200000,1768420800000,-5",
        "\uFEFFMy prices\r\n\r\nZeit;Preis [ct/kWh]\r\n14.01.2026 20:00;-0,5\r\n;\r\n14.01.2026 19:00;4,117\r\nSumme;3,617\r\n",
        "\"Price (€/MWh)\"\t\"Time (UTC)\"\n41.17\t1/14/26 6:00 PM\n(5.00)\t1/14/26 7:00 PM",
        "time,EUR/MWh\n2026-01-14 18:00,n/a\n2026-01-14 19:00,４１.１７\n2026-01-14 20:00,-5",
        "Date,From,Price EUR/MWh\n14.01.2026,19:00,\"41,17\"\n14.01.2026,20:00,\"-5\"",
        "MTU (CET/CEST),Price (EUR/MWh)\n14/01/2026 19:00 - 14/01/2026 20:00,41.17\n14/01/2026 20:00 - 14/01/2026 21:00,-5",
        "from,to,ct/kWh\n14 Jan 2026 19:00,14 Jan 2026 19:59,4.117\n14 Jan 2026 20:00,14 Jan 2026 20:59,-0.5",
        "Delivery Date,Delivery Hour,Settlement Point Name,Settlement Point Price\n01/14/2026,13,HB_WEST,41.17\n01/14/2026,14,HB_WEST,-5",
        "hour ending at,price\n2026-01-14T19:00Z,41.17 EUR/MWh\n2026-01-14T20:00Z,-0.5 ct/kWh",
        "Datum von;Datum bis;Deutschland/Luxemburg [€/MWh];Belgien [€/MWh]\n14.01.2026 19:00;13.01.2026 20:00;41,17;1\n14.01.2026 20:00;14.01.2026 21:00;-5;2",
        "HourUTC;HourDK;PriceArea;SpotPriceDKK;SpotPriceEUR\n2026-01-14 19:00;2026-01-14 20:00;DK2;-37,3;-5\n2026-01-14 18:00;2026-01-14 19:00;DK2;307,1;41,17",
        "Period from,Period to,Agile Import price (p/kWh),Agile Export price (p/kWh)\n14/01/2026 18:00,14/01/2026 19:00,4.117,1\n14/01/2026 19:00,14/01/2026 20:00,-0.5,1",
        "[{\"start\": \"2026-01-14T18:00Z\", \"pricePerKwh\": 0.04117}, {\"start\": \"2026-01-14T19:00Z\", \"pricePerKwh\": -0.005}]",
        "{\"service_response\": {\"FI\": [{\"start\": \"2026-01-14T18:00Z\", \"price\": 41.17}, {\"start\": \"2026-01-14T19:00Z\", \"price\": -5}]}}",
        "{\"payload\": \"{\\\"unit_of_measurement\\\": \\\"c/kWh\\\", \\\"raw_today\\\": [{\\\"start\\\": \\\"2026-01-14 20:00+02:00\\\", \\\"value\\\": 4.117}, {\\\"start\\\": \\\"2026-01-14 21:00+02:00\\\", \\\"value\\\": -0.5}]}\"}",
        "Time,Spot\n-,EUR/MWh\n14.01.2026 19:00 – 14.01.2026 20:00,41.17\n14.01.2026 20:00 – 14.01.2026 21:00,-5",
        "```csv\nSpotPriceEUR,SpotPriceDKK,PriceArea,HourUTC\n41.17,1,DK2,2026-01-14 18:00\n-5,1,DK2,2026-01-14 19:00\n```",
        "{\"unix_seconds\": [1768413600, 1768417200, 1768420800], \"price\": [41.17, -5, null], \"unit\": \"No Unit\"}",
        "[[Date.UTC(2026,0,14,13,0,0), 4.117], [Date.UTC(2026,0,14,14,0,0), -0.5], [Date.UTC(2026,0,14,15,0,0), null]]"
      })
  void the_same_prices_read_the_same_in_any_dress(String text) throws IOException {
    assertThat(read(text).points()).isEqualTo(TWO_HOURS);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "time,price\\n2026-01-14 19:00,41.17                                | give --unit",
        "time,EUR/MWh\\n01/02/2026 19:00,41.17                              | line 2: in '01/02/2026 19:00' the day or the month",
        "time,AT EUR/MWh,DE EUR/MWh\\n2026-01-14 19:00,1,2                  | give --column",
        "time,EUR/MWh\\n2026-01-14 19:00,41,17                              | line 2 has more cells",
        "time;EUR/MWh\\n2026-01-14 19:00;1,234                              | decimals or thousands",
        "time,EUR/MWh\\n2026-01-14 19:00,1\\n\\n2026-01-14 19:00,2          | line 4: a second, different number",
        "time,EUR/MWh\\n2026-01-14 19:00,1\\n2026-01-14 20:00,4O            | line 3: '4O' is not a number",
        "time,EUR/MWh\\n2026-01-14 19:00,1\\n2026-02-30 20:00,4             | line 3: there is no such date",
        "time,EUR/MWh\\n2026-01-14 19:00,1\\n2026-01-14 2O:00,4             | line 3: '2026-01-14 2O:00' is not a date",
        "{\"data\": [{\"marketprice\": 1}]}                                 | data[0].start_timestamp is missing",
        "{\"detail\": \"Not found.\"} | error reply: 'Not found.'",
        "{\"errors\": [{\"message\": \"invalid token\"}]} | error reply: 'invalid token'",
        "time,EUR/MWh\\n2026-01-14 19:00,ca. 1\\n2026-01-14 20:00,4          | line 2: 'ca. 1' is not a number",
        "hello                                                               | no row with a time and a price"
      })
  void what_is_in_doubt_is_named(String text, String message) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(BadInput.class)
        .hasMessageContaining("prices.csv: ")
        .hasMessageContaining(message);
  }

  @Test
  void both_hours_of_the_night_the_clocks_go_back_are_kept_and_a_hole_stays_one()
      throws IOException {
    PriceSeries file =
        read(
            "time;EUR/kWh\n27.10.2024 01:00;1\n27.10.2024 02:00;2\n27.10.2024 02:00;3\n27.10.2024 06:00;4\n27.10.2024 07:00;5");

    assertThat(file.points())
        .extracting(
            point ->
                point.start().toString().substring(11, 13)
                    + "-"
                    + point.end().toString().substring(11, 13))
        .containsExactly("23-00", "00-01", "01-02", "05-06", "06-07");
  }

  @Test
  void every_recording_reads_as_expected() throws IOException {
    List<String[]> rows =
        Files.readAllLines(ReferenceData.file("data/expected.tsv")).stream()
            .skip(1)
            .map(line -> line.split("\t", -1))
            .toList();

    assertThat(rows)
        .isNotEmpty()
        .allSatisfy(
            row -> {
              Matcher area =
                  Pattern.compile(
                          "(?:^area |^zone |^)(HB_\\w+|N\\.Y\\.C\\.|N ILLINOIS HUB|(?<=area )\\w+)")
                      .matcher(row[10]);
              PriceSeries file =
                  PriceFile.read(
                      ReferenceData.file("data/" + row[0]),
                      Hints.NONE.inArea(area.find() ? area.group(1) : null));
              assertThat(file.points()).as(row[0]).hasSize(Integer.parseInt(row[2]));
              if (!file.points().isEmpty()) {
                DoubleSummaryStatistics range =
                    file.points().stream().mapToDouble(PricePoint::perKwh).summaryStatistics();
                String minutes =
                    file.points().stream()
                        .map(point -> Duration.between(point.start(), point.end()).toMinutes())
                        .distinct()
                        .sorted()
                        .map(String::valueOf)
                        .collect(Collectors.joining(","));
                assertThat(
                        List.of(
                            file.start().toString(),
                            file.end().toString(),
                            minutes,
                            String.valueOf(file.currency())))
                    .as(row[0])
                    .containsExactly(
                        row[3],
                        row[4],
                        row[5],
                        row[10].contains("not in the file") ? "null" : row[6]);
                assertThat(new double[] {range.getMin(), range.getMax(), file.mean()})
                    .as(row[0])
                    .containsExactly(
                        Stream.of(row[7], row[8], row[9])
                            .mapToDouble(Double::parseDouble)
                            .toArray(),
                        within(1e-9));
              }
            });
  }

  @Test
  void a_workbook_reads_like_the_text_that_it_shows() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (org.dhatim.fastexcel.Workbook book =
        new org.dhatim.fastexcel.Workbook(bytes, "test", "1.0")) {
      book.newWorksheet("About").value(0, 0, "Prices");
      Worksheet sheet = book.newWorksheet("January");
      sheet.value(0, 0, "Day");
      sheet.value(0, 1, "From");
      sheet.value(0, 2, "EUR/MWh");
      for (int row = 2; row < 4; row++) {
        sheet.value(row, 0, LocalDate.of(2026, 1, 14));
        sheet.style(row, 0).format("dd.mm.yyyy").set();
        sheet.value(row, 1, (17.0 + row) / 24);
        sheet.style(row, 1).format("hh:mm").set();
        sheet.value(row, 2, row == 2 ? 41.169999999999995 : -5);
      }
    }

    assertThat(PriceFile.read(bytes.toByteArray(), Hints.NONE.atHome(VIENNA)).points())
        .isEqualTo(TWO_HOURS);
  }

  @Test
  void an_archive_that_unpacks_to_too_much_is_refused() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry("xl/sharedStrings.xml"));
      for (int mebibytes = 0; mebibytes < 70; mebibytes++) {
        zip.write(new byte[1 << 20]);
      }
    }

    assertThatThrownBy(() -> PriceFile.read(bytes.toByteArray(), Hints.NONE))
        .hasMessageContaining("limit of 64 MiB");
  }

  @Test
  void of_several_areas_the_named_one_is_read_and_none_is_guessed() {
    for (String text :
        List.of(
            "Time Stamp,Name,PTID,LBMP ($/MWHr)\n01/14/2026 13:00,WEST,1,9\n01/14/2026 13:00,SE3,2,41.17\n01/14/2026 14:00,WEST,1,9\n01/14/2026 14:00,SE3,2,-5",
            "time (UTC),SE2 (EUR/MWh),SE3 (EUR/MWh)\n2026-01-14 18:00,9,41.17\n2026-01-14 19:00,9,-5",
            Replies.nordPool(START, 41.17, -5))) {
      assertThat(PriceFile.read(text.getBytes(UTF_8), Hints.NONE.inArea("se3")).points())
          .isEqualTo(TWO_HOURS);
      assertThatThrownBy(() -> PriceFile.read(text.getBytes(UTF_8), Hints.NONE))
          .hasMessageContainingAll("--area", "SE3");
    }
  }

  @Test
  void without_a_home_a_time_needs_its_zone() {
    assertThatThrownBy(
            () -> PriceFile.read("time,EUR/MWh\n2026-01-14 19:00,1".getBytes(UTF_8), Hints.NONE))
        .hasMessageContainingAll("line 2", "--zone");
  }

  @Test
  void entsoe_repeats_the_points_that_it_leaves_out_and_sequence_one_wins() throws IOException {
    PriceSeries file =
        read(
            Replies.entsoe(
                Replies.entsoeSeries(2, START, Map.of(1, 900)),
                Replies.entsoeSeries(1, START, Map.of(1, 10, 2, 20, 4, 40, 95, 950))));

    assertThat(file.points())
        .hasSize(96)
        .extracting(PricePoint::perKwh)
        .startsWith(0.01, 0.02, 0.02, 0.04)
        .endsWith(0.04, 0.95, 0.95);
  }

  @Test
  void not_yet_published_is_no_error() throws IOException {
    for (String text :
        List.of(
            Replies.acknowledgement("No matching data found for it"),
            Replies.nordPool(START),
            "{\"object\": \"list\", \"data\": []}",
            "{\"count\": 0, \"next\": null, \"results\": []}",
            "{\"total\": 0, \"dataset\": \"DayAheadPrices\", \"records\": []}",
            "{\"unix_seconds\": [], \"price\": []}",
            "[]",
            Replies.tibber(START))) {
      assertThat(read(text).points()).as(text).isEmpty();
    }
    assertThatThrownBy(() -> read(Replies.acknowledgement("The period is too long")))
        .hasMessageContaining("error: The period is too long");
  }

  @Test
  void xml_neither_reads_other_files_nor_nests_for_ever() throws IOException {
    Path secret = Files.writeString(folder.resolve("secret"), "hunter2");

    assertThatThrownBy(
            () ->
                read(
                    "<!DOCTYPE a [<!ENTITY e SYSTEM '"
                        + secret.toUri()
                        + "'>]>"
                        + Replies.acknowledgement("&e;")))
        .isInstanceOf(BadInput.class)
        .hasMessageNotContaining("hunter2");
    assertThatThrownBy(() -> read("<Publication_MarketDocument>".repeat(100_000)))
        .hasMessageContaining("deeper than 20");
  }
}
