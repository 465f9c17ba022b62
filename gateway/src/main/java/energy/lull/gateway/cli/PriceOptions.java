package energy.lull.gateway.cli;

import energy.lull.gateway.integration.price.PriceFile;
import energy.lull.gateway.model.tariff.PriceSeries;
import energy.lull.gateway.text.BadInput;
import java.nio.file.Path;
import java.time.ZoneId;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A price file for a home. */
final class PriceOptions {
  @Option(
      names = "--prices",
      paramLabel = "FILE",
      description = "Market prices: any file that 'lull prices' reads.")
  private @Nullable Path file;

  @Mixin private final FileOptions options = new FileOptions();

  Optional<PriceSeries> read(ZoneId homeZone) {
    return Optional.ofNullable(file)
        .map(
            path -> {
              PriceSeries series = PriceFile.read(path, options.hints().atHome(homeZone));
              if (series.points().isEmpty()) {
                throw new BadInput(path + ": " + PricesCommand.NOT_PUBLISHED);
              }
              return series;
            });
  }
}
