package energy.lull.gateway.web.page;

import energy.lull.gateway.model.tariff.Price;
import energy.lull.gateway.text.Formats;
import java.time.Instant;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A day's prices under a tariff that has not been saved yet. */
public record PricePreview(List<Price> prices, Formats formats, @Nullable Instant countsFrom) {
  public String summary() {
    DoubleSummaryStatistics range = prices.stream().mapToDouble(Price::perKwh).summaryStatistics();
    return prices.isEmpty()
        ? "The service answers, but has no prices for today. Check the area."
        : "Today you pay "
            + (range.getMin() == range.getMax()
                ? ""
                : "from " + formats.price(range.getMin()) + " to ")
            + formats.price(range.getMax())
            + ", with fees and VAT.";
  }

  public List<Timeline.Box> bars() {
    DoubleSummaryStatistics range =
        DoubleStream.concat(DoubleStream.of(0, 0.01), prices.stream().mapToDouble(Price::perKwh))
            .summaryStatistics();
    double height = range.getMax() - range.getMin();
    return IntStream.range(0, prices.size())
        .mapToObj(
            i -> {
              Price price = prices.get(i);
              return new Timeline.Box(
                  Timeline.percent((double) i / prices.size()),
                  Timeline.percent(1.0 / prices.size()),
                  Timeline.percent((range.getMax() - Math.max(0, price.perKwh())) / height),
                  Timeline.percent(Math.abs(price.perKwh()) / height),
                  "cheap",
                  formats.time(price.start()) + ": " + formats.price(price.perKwh()));
            })
        .toList();
  }
}
