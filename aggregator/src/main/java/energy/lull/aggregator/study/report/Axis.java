package energy.lull.aggregator.study.report;

import energy.lull.gateway.text.Formats;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** A scale from one round number to another. */
public record Axis(double least, double step, int steps, int firstPixel, int lastPixel) {
  private static final int MAX_STEPS = 8;

  static Axis over(DoubleStream values, int firstPixel, int lastPixel) {
    DoubleSummaryStatistics range = values.summaryStatistics();
    double width = range.getMax() > range.getMin() ? range.getMax() - range.getMin() : 1;
    double decade = Math.pow(10, Math.floor(Math.log10(width / MAX_STEPS)));
    double step =
        decade
            * DoubleStream.of(1, 2, 3, 5)
                .filter(times -> times * decade * MAX_STEPS >= width)
                .findFirst()
                .orElse(10);
    double least = Math.floor(range.getMin() / step) * step;
    return new Axis(
        least,
        step,
        (int) Math.max(1, Math.ceil((range.getMax() - least) / step - 1e-9)),
        firstPixel,
        lastPixel);
  }

  public List<Double> ticks() {
    return IntStream.rangeClosed(0, steps).mapToObj(i -> least + i * step).toList();
  }

  public String label(double tick) {
    return Formats.decimal(tick, (int) Math.max(0, -Math.floor(Math.log10(step) + 1e-9)));
  }

  public String pixel(double value) {
    return Formats.decimal(
        firstPixel + (lastPixel - firstPixel) * (value - least) / (step * steps), 1);
  }
}
