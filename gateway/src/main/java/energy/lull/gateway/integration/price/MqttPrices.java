package energy.lull.gateway.integration.price;

import energy.lull.drivers.DeviceException;
import energy.lull.drivers.Settings;
import energy.lull.drivers.mqtt.Mailbox;
import energy.lull.drivers.points.Source;
import energy.lull.gateway.input.table.Hints;
import energy.lull.gateway.integration.feed.Downloader;
import energy.lull.gateway.integration.feed.Feed;
import energy.lull.gateway.integration.feed.News;
import io.javalin.http.Context;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Prices that another program publishes on a topic. A retained message counts, since prices carry
 * their times.
 */
final class MqttPrices implements PriceService {
  @Override
  public String name() {
    return "mqtt";
  }

  @Override
  public Source configure(Settings settings, Context context) {
    Hints hints = PriceFile.hints(settings, context.zone());
    Mailbox mailbox =
        new Mailbox(
            Mailbox.Address.read(settings),
            Set.of(settings.required("topic", "home/prices", Mailbox::topic).orElse("")),
            null);
    Feed.Fetch fetch =
        new Feed.Fetch() {
          private final List<Mailbox.Letter> unread = new ArrayList<>();
          private Mailbox.@Nullable Letter last;

          @Override
          public News at(Instant now, Downloader downloader) throws IOException {
            try {
              unread.addAll(mailbox.collect());
            } catch (DeviceException e) {
              throw new IOException(e.getMessage(), e);
            }
            // A bad message stays a fault until another comes.
            last = unread.isEmpty() ? last : unread.remove(0);
            if (last == null) {
              return News.NONE;
            }
            News news =
                News.of(PriceFile.read(last.payload().getBytes(StandardCharsets.UTF_8), hints));
            last = null;
            return news;
          }

          @Override
          public void close() {
            mailbox.close();
          }
        };
    return Source.of(
        Feed.prices("the price topic", fetch, Feed.every(Duration.ofSeconds(5))), null);
  }
}
