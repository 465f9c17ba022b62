package energy.lull.gateway.rules.metering;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lull.drivers.Power;
import energy.lull.gateway.model.job.Charge;
import energy.lull.gateway.model.job.Energy;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.job.JobSpec;
import energy.lull.gateway.model.job.Runs;
import energy.lull.gateway.model.tariff.Export;
import energy.lull.gateway.model.tariff.Price;
import energy.lull.gateway.model.tariff.Prices;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.model.tariff.Terms;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.rules.dr.Alpha;
import java.time.Instant;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class BookingTest {
  private static Prices randomPrices(long seed) {
    return time ->
        new Price(
            new Terms(Quarters.floor(time), true, 0.01, 1e9, 0.07, 0.2, 0, new Export(0, 0, 0)),
            new Random(seed + Quarters.floor(time).getEpochSecond() * 7919).nextDouble(-0.3, 0.6),
            false,
            0);
  }

  @Property(tries = 200, seed = "1")
  void a_runs_cost_is_the_sum_over_its_seconds(@ForAll long seed) {
    Random random = new Random(seed);
    Prices prices = randomPrices(seed);
    int start = random.nextInt(100_000);
    int end = start + random.nextInt(4000);
    double kw = random.nextDouble(11);

    double bySecond =
        IntStream.range(start, end)
            .mapToDouble(second -> kw / 3600 * prices.at(Instant.ofEpochSecond(second)).perKwh())
            .sum();

    assertThat(
            Costs.of(
                Runs.of(Instant.ofEpochSecond(start), Instant.ofEpochSecond(end), Power.ofKw(kw)),
                prices))
        .isCloseTo(bySecond, within(1e-9));
  }

  @Property(tries = 500, seed = "2")
  void on_a_flat_tariff_no_way_of_charging_saves_anything(@ForAll long seed) {
    Random random = new Random(seed);
    double price = random.nextDouble(-0.1, 0.6);
    Charge charge =
        new Charge(new Energy(random.nextDouble(1, 60)), new Power(1380), new Power(11_000));
    Instant start = Instant.ofEpochSecond(random.nextInt(100_000));
    Job job =
        Job.planned(
            "car",
            "car",
            new JobSpec(
                charge,
                new Window(Instant.EPOCH, Instant.MAX),
                Instant.EPOCH,
                1,
                false,
                Instant.EPOCH));
    Runs runs =
        charge.drawn(
            Runs.of(
                start,
                start.plusSeconds(random.nextInt(60, 50_000)),
                new Power(random.nextInt(1380, 11_000))));

    assertThat(
            Booking.of(
                    job,
                    runs,
                    time ->
                        new Price(
                            new Terms(
                                Quarters.floor(time),
                                false,
                                price,
                                1e9,
                                0,
                                0.19,
                                0,
                                new Export(0, 0, 0)),
                            0,
                            false,
                            0))
                .money()
                .saved())
        .isZero();
  }

  @Property(tries = 1000, seed = "3")
  void alpha_never_allows_a_worse_deal_and_is_the_papers_rule_for_positive_costs(
      @ForAll long seed) {
    Random random = new Random(seed);
    double alpha = random.nextDouble();
    double usual = random.nextDouble(-2, 2);
    double offer = random.nextDouble(-4, 2);

    boolean allowed = Alpha.allows(alpha, usual, offer);

    assertThat(allowed && offer > usual).isFalse();
    assertThat(allowed)
        .isEqualTo(usual >= 0 ? offer <= alpha * usual : offer <= (2 - alpha) * usual);
  }
}
