package energy.lull.gateway.integration.notify;

import energy.lull.drivers.Settings;
import energy.lull.gateway.integration.feed.Addresses;
import energy.lull.gateway.integration.feed.Downloader;
import energy.lull.gateway.text.Message;
import java.io.IOException;
import java.time.Instant;
import java.util.Map;

/** Where alerts are posted: an ntfy topic, or anything else that takes plain text. */
public record Webhook(String url, String token) {
  public static Webhook read(Settings settings) {
    return new Webhook(
        settings.required("url", "https://ntfy.sh/your-topic", Addresses::whole).orElse(""),
        settings.optional("token", Addresses::token).orElse(""));
  }

  /** Headers hold only Lull's own words; names and reasons go in the body. */
  void post(Alert alert, Instant now) throws IOException {
    Downloader.at(now)
        .send(
            url,
            token,
            Map.of(
                "Content-Type",
                "text/plain; charset=utf-8",
                "Title",
                Message.of(alert.kind().titleKey).toString(),
                "Tags",
                alert.kind().tag),
            alert.text().toString())
        .text();
  }

  @Override
  public String toString() {
    return "a webhook";
  }
}
