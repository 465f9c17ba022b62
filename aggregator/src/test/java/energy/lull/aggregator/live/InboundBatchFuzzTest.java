package energy.lull.aggregator.live;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lull.gateway.testing.Fuzz;
import java.nio.file.Path;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.Currency;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InboundBatchFuzzTest {
  private static final Instant NOW = Instant.parse("2026-01-14T12:00:00Z");

  @TempDir Path folder;

  @Test
  void whatever_a_home_sends_is_booked_refused_or_dropped() {
    List<String> messages =
        Stream.of(
                "'jobs', 'sequence': 1, 'currency': 'EUR', 'jobs': [{'id': 'j', 'appliance': 'a', 'notBefore': '2026-01-14T18:00:00Z', 'doneBy': '2026-01-15T06:00:00Z',"
                    + " 'usualStart': '2026-01-14T18:00:00Z', 'profile': [{'seconds': 3600, 'powerKw': 2}]}]",
                "'answer', 'of': 'o', 'accepted': true",
                "'delivery', 'of': 'o', 'delivered': true, 'energyKwh': 2, 'amount': 0.2",
                "'signature', 'of': 'c', 'signed': true, 'quantityKw': 1.5",
                "'settlement', 'of': 'c', 'askedKwh': 2, 'deliveredKwh': 1, 'amount': 0.1",
                "'receipt', 'of': 'o', 'refused': 'it has expired'")
            .map(
                fields ->
                    ("{'version': 1, 'id': 'm', 'expires': '2026-01-15T12:00:00Z', 'type': "
                            + fields
                            + "}")
                        .replace('\'', '"'))
            .toList();

    try (Books books = Books.keep(folder, ZoneOffset.UTC, Currency.getInstance("EUR"))) {
      Fuzz.text(
          600,
          messages,
          text -> {
            InboundBatch inbound = new InboundBatch(books, new SendQueue(books), NOW);
            inbound.take("home", text);
            assertThat(inbound.finish()).hasSizeLessThan(2);
          });
    }
  }
}
