package energy.lull.gateway.input.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import energy.lull.gateway.testing.ReferenceData;
import energy.lull.gateway.text.BadInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneId;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UsageTest {
  private static final Instant START = Instant.parse("2026-01-14T18:00:00Z");
  private static final Hints HOME = Hints.NONE.atHome(ZoneId.of("Europe/Vienna"));

  @TempDir Path folder;

  private Usage read(String text) throws IOException {
    return Usage.read(
        Files.writeString(folder.resolve("usage"), text.replace("\\n", "\n")), HOME, null);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Name,Someone,,,,\n\nTYPE,DATE,START TIME,END TIME,USAGE (kWh),COST\nElectric usage,1/14/26,19:00,19:29,0.5,$0.10 \nElectric usage,1/14/26,19:30,19:59,1.25,$0.30 ",
        "TYPE;DATE;START TIME;END TIME;USAGE;UNITS\nElectric usage;2026-01-14;19:00;19:29;500;Wh\nElectric usage;2026-01-14;19:30;19:59;1250;Wh\nNatural gas usage;2026-01-14;19:00;19:29;9;therms",
        "Start,Usage (K Wh)\n2026-01-14 19:00,0.5\n2026-01-14 19:30,1.25",
        "halfhour ending at,usage\n2026-01-14 19:00:00+00:00,1.25\n2026-01-14 18:30:00+00:00,0.5",
        "Zeit;Leistung [kW];Spannung\n14.01.2026 19:00;1,0;230\n14.01.2026 19:30;2,5;231",
        "<feed><entry><ReadingType><uom>72</uom><powerOfTenMultiplier>1</powerOfTenMultiplier></ReadingType></entry><entry><IntervalBlock>"
            + "<IntervalReading><timePeriod><start>1768413600</start><duration>1800</duration></timePeriod><value>50</value></IntervalReading>"
            + "<IntervalReading><timePeriod><start>1768415400</start><duration>1800</duration></timePeriod><value>125</value></IntervalReading></IntervalBlock></entry></feed>"
      })
  void the_same_usage_reads_the_same_in_any_dress(String text) throws IOException {
    assertThat(read(text).use())
        .containsExactly(
            new Interval(START, START.plusSeconds(1800), 0.5),
            new Interval(START.plusSeconds(1800), START.plusSeconds(3600), 1.25));
  }

  @Test
  void a_counter_is_read_by_its_steps_and_what_was_fed_in_apart() throws IOException {
    Usage usage =
        read(
            "time,import (kWh),export (kWh)\n"
                + IntStream.range(0, 20)
                    .mapToObj(
                        hour ->
                            START.plusSeconds(3600L * hour)
                                + ","
                                + (9000 + 2 * hour)
                                + ","
                                + hour % 2)
                    .collect(Collectors.joining("\n")));

    assertThat(usage.use()).hasSize(19).allMatch(each -> each.value() == 2);
    assertThat(usage.solar().stream().mapToDouble(Interval::value).sum()).isEqualTo(10);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "time,load\\n2026-01-14 19:00,1 | --usage-unit",
        "time,usage\\n2026-01-14 19:00,450 | --usage-unit",
        "time,flat (kWh),garage (kWh)\\n2026-01-14 19:00,1,2 | --usage-column",
        "time,kWh\\n01/02/2026 19:00,1 | --usage-date-order",
        "day,kWh\\n2026-01-14,9\\n2026-01-15,8 | by the hour",
        "<feed/> | not a Green Button"
      })
  void what_is_in_doubt_is_named(String text, String message) {
    assertThatThrownBy(() -> read(text)).isInstanceOf(BadInput.class).hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({
    "exports/greenbutton_pge_15min.csv, 0.75, 15",
    "exports/greenbutton_pge_solar_60min.csv, 1.39, 60",
    "exports/greenbutton_espi_sample.xml, 0.273, 60"
  })
  void recorded_downloads_are_read(String file, double firstKwh, int minutes) {
    Usage usage =
        Usage.read(
            ReferenceData.file("data/" + file),
            Hints.NONE.atHome(ZoneId.of("America/Los_Angeles")),
            null);

    assertThat(usage.use().get(0).value()).isCloseTo(firstKwh, within(1e-9));
    assertThat(usage.use()).hasSizeGreaterThan(200).allMatch(each -> 60 * each.hours() == minutes);
  }
}
