package energy.lull.aggregator.study.report;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lull.gateway.input.Json;
import energy.lull.gateway.plan.Series;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FindingsTest {
  private static Findings findings(String text, Series values) {
    return new Findings(
        text,
        text,
        List.of(new Sheet(text, List.of("", "Lull"), List.of(List.of(text, "1234.5")))),
        List.of(
            new Chart(
                text, text, text, List.of(Chart.Trace.overDay(text, Chart.Style.LINE, values)))),
        List.of(text),
        Json.object());
  }

  @Test
  void markup_in_any_text_stays_text() {
    assertThat(findings("<i>a</i> \"b\"", Series.of(1, 2)).html())
        .contains("<h1>&lt;i&gt;a")
        .doesNotContainPattern(">[^<>]*<i>")
        .doesNotContainPattern("aria-label=\"[^\"]*\"b");
  }

  @Test
  void a_days_values_are_drawn_as_steps_across_the_whole_chart() {
    assertThat(findings("Prices", Series.of(0, 8)).html())
        .contains("M0.0 260.0L320.0 260.0L320.0 0.0L640.0 0.0");
  }

  @Test
  void a_flat_trace_can_be_drawn() {
    assertThat(findings("Prices", Series.of(0, 0)).html()).contains("M0.0 260.0L320.0 260.0");
  }

  @Test
  void the_text_has_names_on_the_left_and_figures_on_the_right() {
    assertThat(findings("Profit", Series.of(1)).text().lines())
        .endsWith("Profit", "            Lull", "  Profit  1234.5");
  }

  @ParameterizedTest
  @CsvSource({
    "0, 24, 0 3 6 9 12 15 18 21 24",
    "-12, 31, -20 -10 0 10 20 30 40",
    "0.91, 1.02, 0.90 0.92 0.94 0.96 0.98 1.00 1.02"
  })
  void an_axis_covers_its_values_in_round_steps(double least, double most, String labels) {
    Axis axis = Axis.over(DoubleStream.of(least, most), 0, 100);

    assertThat(axis.ticks().stream().map(axis::label)).containsExactly(labels.split(" ", -1));
  }
}
