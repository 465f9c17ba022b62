package energy.lull.gateway.control;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lull.gateway.model.job.JobState;
import energy.lull.gateway.model.job.RunTime;
import energy.lull.gateway.model.tariff.PricePoint;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.rules.schedule.JobReport;
import energy.lull.gateway.testing.Story;
import java.time.LocalTime;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;

/** Odd windows, odd amounts, changing prices and kills, in any mixture. */
@Tag("slow")
class RandomHomesTest {
  @Property(tries = 30, seed = "1")
  void every_job_that_fits_gets_all_it_needs_inside_its_window(@ForAll long seed) {
    Random random = new Random(seed);
    Story story = new Story();
    try {
      story.home(
          "washer: {device: virtual, duration: "
              + random.nextInt(20, 170)
              + " min, "
              + window(random)
              + "}\n"
              + "dryer: {device: virtual, after: washer, duration: "
              + random.nextInt(20, 120)
              + " min}\n"
              + "pool pump: {device: virtual, runtime: "
              + random.nextInt(60, 300)
              + " min, min_on: "
              + random.nextInt(60)
              + " min, "
              + window(random)
              + "}\n"
              + "car: {device: virtual, energy: "
              + random.nextInt(100, 50_000)
              + " Wh, "
              + window(random)
              + "}");
      story.prices(prices(story, random), false).startAt("00:00");
      for (int second = 0; second < 86_000; second += random.nextInt(1, 7200)) {
        String time = LocalTime.ofSecondOfDay(second).toString();
        story.runUntil(time);
        if (random.nextInt(4) == 0) {
          story.startAt(time);
        } else {
          story.prices(prices(story, random), false);
        }
        assertThat(story.snapshot().warnings()).isEmpty();
      }
      story.runUntil("+1 00:00");

      for (String appliance : List.of("washer", "dryer", "pool pump", "car")) {
        JobReport report = story.job(appliance);
        assertThat(report.job().state()).as(report.toString()).isEqualTo(JobState.DONE);
        assertThat(report.warning()).as(report.toString()).isNull();
        assertThat(report.runs().start().orElseThrow())
            .isAfterOrEqualTo(report.job().window().notBefore());
      }
      assertThat(story.switchings("washer")).hasSize(2);
      assertThat(story.switchings("dryer")).hasSize(2);
      assertThat(story.job("dryer").runs().start().orElseThrow())
          .isAfterOrEqualTo(story.job("washer").runs().end().orElseThrow());
      RunTime pump = (RunTime) story.job("pool pump").job().demand();
      assertThat(story.job("pool pump").runs().stretches())
          .allMatch(run -> run.duration().plus(Times.GRACE).compareTo(pump.minOn()) >= 0);
    } finally {
      story.close();
    }
  }

  private static String window(Random random) {
    LocalTime from = LocalTime.ofSecondOfDay(60L * random.nextInt(1, 500));
    return "not_before: " + from + ", done_by: " + from.plusMinutes(random.nextInt(345, 900));
  }

  private static List<PricePoint> prices(Story story, Random random) {
    return Stream.iterate(story.at("00:00"), Quarters::next)
        .limit(200)
        .map(start -> new PricePoint(start, Quarters.next(start), random.nextDouble(-0.1, 0.5)))
        .toList();
  }
}
