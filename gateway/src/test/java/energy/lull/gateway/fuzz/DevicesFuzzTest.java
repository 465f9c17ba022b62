package energy.lull.gateway.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.Authenticator;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpPrincipal;
import energy.lull.drivers.DeviceException;
import energy.lull.drivers.MapSettings;
import energy.lull.drivers.Quantity;
import energy.lull.drivers.Sensor;
import energy.lull.drivers.gpio.Ds18b20Driver;
import energy.lull.drivers.http.HttpDriver;
import energy.lull.drivers.peers.HttpThing;
import energy.lull.gateway.testing.Fuzz;
import energy.lull.gateway.text.BadInput;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What devices say beside their payloads. */
class DevicesFuzzTest {
  @Test
  void a_thermometer_s_file(@TempDir Path folder) throws Exception {
    Path file = Files.createDirectory(folder.resolve("28-000000000001")).resolve("w1_slave");
    Sensor sensor =
        (Sensor)
            MapSettings.wiring(
                    new Ds18b20Driver(), Map.of("id", "28-000000000001"), Map.of("folder", folder))
                .opener()
                .open(false);
    Fuzz.text(
        500,
        List.of("50 01 4b 46 7f ff 0c 10 1c : crc=1c YES\n50 01 4b 46 7f ff 0c 10 1c t=21000\n"),
        text -> {
          Files.write(file, text.getBytes(StandardCharsets.UTF_8));
          assertThat(read(sensor).get(Quantity.TEMPERATURE)).isBetween(-55.0, 125.0);
        });
  }

  @Test
  void a_challenge_to_log_in() throws Exception {
    AtomicReference<String> challenge = new AtomicReference<>();
    AtomicBoolean asked = new AtomicBoolean();
    Authenticator once =
        new Authenticator() {
          @Override
          public Result authenticate(HttpExchange exchange) {
            exchange.getResponseHeaders().add("WWW-Authenticate", challenge.get());
            return asked.getAndSet(true)
                ? new Success(new HttpPrincipal("admin", ""))
                : new Retry(401);
          }
        };
    try (HttpThing thing = new HttpThing(request -> "5", once)) {
      Sensor sensor =
          (Sensor)
              MapSettings.wiring(
                      new HttpDriver(),
                      Map.of("host", thing.address(), "power", "/watts"),
                      Map.of("user", "admin", "password", "secret"))
                  .opener()
                  .open(false);
      Fuzz.text(
          60,
          List.of(
              "Digest realm=\"plug\", qop=\"auth,auth-int\", nonce=\"60dc\", algorithm=SHA-256, opaque=\"x\", Basic realm=\"plug\"",
              "Digest realm=\"plug\", qop=auth, nonce=\"1\", algorithm=MD5-sess"),
          text -> {
            challenge.set(text.replaceAll("[\\r\\n]", " "));
            asked.set(false);
            assertThat(read(sensor)).containsEntry(Quantity.POWER, 5.0);
          });
    }
  }

  private static Map<Quantity, Double> read(Sensor sensor) {
    try {
      return sensor.read();
    } catch (DeviceException e) {
      throw new BadInput(e.getMessage());
    }
  }
}
