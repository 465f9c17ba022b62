package energy.lull.gateway.integration.price;

import energy.lull.drivers.Settings;
import energy.lull.drivers.points.Source;
import energy.lull.gateway.input.table.Hints;
import energy.lull.gateway.integration.feed.Downloader;
import energy.lull.gateway.integration.feed.Feed;
import energy.lull.gateway.integration.feed.News;
import io.javalin.http.Context;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;

/** A price file that another program keeps up to date. */
final class WatchedFile implements PriceService {
  @Override
  public String name() {
    return "file";
  }

  @Override
  public Source configure(Settings settings, Context context) {
    Hints hints = PriceFile.hints(settings, context.zone());
    Path file =
        settings
            .required("file", "prices.csv", context.configFile()::resolveSibling)
            .orElse(context.configFile());
    return Source.of(
        Feed.prices("the price file", new Watch(file, hints), Feed.every(Duration.ofSeconds(5))),
        null);
  }

  /**
   * Reads the file when it has changed, and each hour, since more of a long file has then come
   * near.
   */
  private static final class Watch implements Feed.Fetch {
    private final Path file;
    private final Hints hints;
    private String seen = "";

    Watch(Path file, Hints hints) {
      this.file = file;
      this.hints = hints;
    }

    @Override
    public News at(Instant now, Downloader downloader) {
      String state =
          file.toFile().lastModified()
              + " "
              + file.toFile().length()
              + " "
              + now.truncatedTo(ChronoUnit.HOURS);
      if (state.equals(seen)) {
        return News.NONE;
      }
      News news = News.of(PriceFile.read(file, hints));
      seen = state;
      return news;
    }
  }
}
