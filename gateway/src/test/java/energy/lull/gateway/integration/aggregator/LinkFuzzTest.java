package energy.lull.gateway.integration.aggregator;

import energy.lull.gateway.config.Config;
import energy.lull.gateway.testing.Fuzz;
import energy.lull.gateway.testing.LinkMessages;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Currency;
import java.util.List;
import org.junit.jupiter.api.Test;

class LinkFuzzTest {
  private static final String HOME =
      "zone: UTC\nprices: {price: 30 ct}\nmeter: virtual\naggregator: {broker: 127.0.0.1, home: h, limits: yes}\nappliances: {}";
  private static final Instant NOW = Instant.parse("2026-01-14T12:00:00Z");
  private static final String SPAN =
      "'start': '2026-01-14T18:00:00Z', 'end': '2026-01-14T19:00:00Z', ";

  private static String down(String type, String fields) {
    return LinkMessages.down(type, "a", NOW.plusSeconds(3600), fields);
  }

  @Test
  void the_aggregators_messages() {
    Config config = Config.parse(HOME, Path.of("home.yaml"));
    Incoming incoming =
        new Incoming(config.links().aggregator(), Currency.getInstance("EUR"), job -> job, NOW);
    String offer =
        down(
            "offer",
            "'job': 'j', 'start': '2026-01-14T21:00:00Z', 'pricePerKwh': 0.1, 'currency': 'EUR'");

    Fuzz.text(
        1500,
        List.of(
            offer,
            down("withdrawal", "'message': " + offer),
            down("call", SPAN + "'contract': 'c'"),
            down(
                "limit",
                SPAN
                    + "'limitKw': 3, 'rebate': {'currency': 'EUR', 'energyFactor': 1, 'energyLimitKwh': 5, 'voltageFactor': 1, 'voltageGain': 2}"),
            down(
                "contract",
                SPAN
                    + "'kind': 'shifting', 'zone': 'UTC+1', 'period': '17:00-21:00', 'shiftTo': '23:00-05:00', 'minutesPerDay': 120,"
                    + " 'minKw': 1, 'maxKw': 5, 'rewardPerKwh': 0.2, 'penaltyPerKwh': 0.3, 'currency': 'EUR'")),
        text -> incoming.read(Envelope.read(Envelope.parse(text))));
  }
}
