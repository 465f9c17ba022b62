package energy.lull.gateway.control.limits;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lull.drivers.Power;
import energy.lull.drivers.Quantity;
import energy.lull.gateway.model.job.Uptake;
import energy.lull.gateway.rules.metering.Reading;
import java.time.Duration;
import java.time.Instant;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CarDrawTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a reading from before it could obey        |  2 | 7000 | 1     | 11040
          a slow car that has obeyed                 |  8 | 7000 | 1     |  7000
          a car that is ramping up                   |  8 | 2000 | 1     | 11040
          a very slow car                            | 40 | 3600 | 0.87  |  3600
          a one-phase car                            | 40 | 3674 | 0.334 | 11000
          a three-phase car after a one-phase one    | 40 | 9000 | 0.334 |  9000
          a two-phase car, which may be at its limit | 40 | 7360 | 0.667 |  7360
          """)
  void a_car_that_is_offered_16_amps_counts_as(
      String car, int seconds, double readW, double learnedShare, double countedW) {
    Instant setAt = Instant.parse("2026-01-14T18:00:00Z");
    Reading drawn =
        new Reading(
            "car", Quantity.POWER, readW, setAt.plusSeconds(seconds), Duration.ofMinutes(1));

    assertThat(
            CarDraw.watts(
                new Power(11_040),
                setAt,
                drawn,
                seconds >= 30,
                new Uptake(learnedShare, Uptake.ALL.most())))
        .as(car)
        .isCloseTo(countedW, within(1.0));
  }
}
