package energy.lull.gateway.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import energy.lull.gateway.config.Config;
import energy.lull.gateway.config.ConfigText;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.input.TextFile;
import energy.lull.gateway.model.home.Equipment;
import energy.lull.gateway.testing.Fuzz;
import energy.lull.gateway.text.BadInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ConfigFuzzTest {
  private static final String CONNECTED =
      """
      zone: Europe/Vienna
      prices: {source: openadr, grid_fee: [{price: 6 ct}, {price: 4 ct, hours: 22:00-06:00, months: nov-mar}]}
      meter: &stand-in virtual
      aggregator: {broker: 'mqtt://127.0.0.1:1883', home: home-17, limits: yes, timeout: 4 s}
      openadr: {url: 'http://127.0.0.1/vtn', client_id: a, client_secret: b, levels: [4 kW, 2 kW, 0 kW], poll_every: 1 min}
      contracts: {sign: automatic, shifting: {up_to: 2 kW, from: 5 ct/kWh, in_full_from: 25 ct/kWh, discomfort: 2 ct}}
      grid_operator: {contact: virtual, appliances: [car], limit: 4.2 kW}
      web: {url: 'http://127.0.0.1:8150/lull'}
      appliances:
        car: {device: *stand-in}
      """;

  private static List<String> homes() throws IOException {
    try (Stream<Path> files = Files.list(Path.of("../config"))) {
      return Stream.concat(
              files.sorted().map(file -> TextFile.read(file, Config.MAX_BYTES)),
              Stream.of(CONNECTED))
          .map(text -> text.replaceAll(" *# .*", ""))
          .toList();
    }
  }

  @Test
  void a_config_is_read_or_refused_by_its_line() throws IOException {
    Fuzz.text(
        100,
        homes(),
        text -> {
          try {
            Config config = Config.parse(text, Path.of("home.yaml"));
            assertThat(config.home().equipment())
                .extracting(Equipment::name)
                .containsExactlyInAnyOrderElementsOf(config.wirings().keySet());
          } catch (BadInput e) {
            assertThat(e.getMessage()).startsWith("home.yaml, line ");
            throw e;
          }
        });
  }

  @Test
  void any_file_takes_a_patch_or_refuses_it() throws IOException {
    JsonNode patch =
        Json.parse(
                "{\"zone\": \"UTC\", \"prices\": {\"vat\": null}, \"appliances\": {\"car\": {\"priority\": 2}}}")
            .node();

    Fuzz.text(
        100,
        homes(),
        text ->
            assertThat(new ConfigText(text).patched(patch).at("zone").asText()).isEqualTo("UTC"));
  }

  @Test
  void any_patch_is_applied_or_refused() {
    ConfigText file = new ConfigText(CONNECTED);

    Fuzz.text(
        100,
        List.of(
            "{\"prices\": {\"grid_fee\": [{\"price\": \"5 ct\"}, {\"price\": 0}]}, \"web\": null}",
            "{\"openadr\": {\"levels\": [\"3 kW\", \"2 kW\", 0]}, \"appliances\": {\"dryer\": {\"device\": \"virtual\"}}}"),
        patch -> file.patched(Json.parse(patch).node()));
  }
}
