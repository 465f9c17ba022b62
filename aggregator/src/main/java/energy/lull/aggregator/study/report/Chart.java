package energy.lull.aggregator.study.report;

import energy.lull.gateway.plan.Series;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Up to six traces on one pair of axes. */
public record Chart(String title, String xLabel, String yLabel, List<Trace> traces) {
  public static final int WIDTH = 640;
  public static final int HEIGHT = 260;

  /** How a trace is drawn. */
  public enum Style {
    LINE,
    DASHED,
    DOTS
  }

  /** Points with a name. */
  public record Trace(String name, Style style, Series x, Series y) {
    /** Values that each hold for an equal part of a day, over the hours 0 to 24. */
    public static Trace overDay(String name, Style style, Series values) {
      int size = values.size();
      return new Trace(
          name,
          style,
          Series.of(2 * size, i -> 24.0 * Math.floorDiv(i + 1, 2) / size),
          Series.of(2 * size, i -> values.get(i / 2)));
    }

    /** The points in pixels. A dot is a line of no length with round ends. */
    public String path(Axis across, Axis up) {
      return IntStream.range(0, x.size())
          .mapToObj(
              i ->
                  (i == 0 || style == Style.DOTS ? "M" : "L")
                      + across.pixel(x.get(i))
                      + " "
                      + up.pixel(y.get(i))
                      + (style == Style.DOTS ? "h0" : ""))
          .collect(Collectors.joining());
    }
  }

  public Axis across() {
    return Axis.over(traces.stream().flatMapToDouble(trace -> trace.x().stream()), 0, WIDTH);
  }

  public Axis up() {
    return Axis.over(traces.stream().flatMapToDouble(trace -> trace.y().stream()), HEIGHT, 0);
  }
}
