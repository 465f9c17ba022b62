package energy.lull.gateway.testing;

import energy.lull.drivers.peers.HttpThing;
import java.io.IOException;
import java.util.List;

/** A plug with Shelly's second-generation HTTP interface, as far as the preset uses it. */
public final class Shelly implements AutoCloseable {
  public final HttpThing http = new HttpThing(this::answer, null);
  public volatile boolean on = true;
  public volatile double wattsWhileOn;

  public Shelly() throws IOException {}

  public String device() {
    return "{preset: shelly gen2, host: '" + http.address() + "'}";
  }

  public List<String> commands() {
    return http.heard.stream()
        .filter(request -> request.contains("Switch.Set"))
        .map(request -> request.replaceFirst(".*id=0&", ""))
        .toList();
  }

  @Override
  public void close() {
    http.close();
  }

  private String answer(String request) {
    if (request.contains("Switch.Set")) {
      on = request.contains("on=true");
    }
    return "{\"switch:0\": {\"output\": " + on + ", \"apower\": " + (on ? wattsWhileOn : 0) + "}}";
  }
}
