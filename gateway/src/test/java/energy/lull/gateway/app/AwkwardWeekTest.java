package energy.lull.gateway.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import energy.lull.gateway.config.Config;
import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.input.table.Hints;
import energy.lull.gateway.integration.price.PriceFile;
import energy.lull.gateway.model.home.Appliance;
import energy.lull.gateway.model.home.Thermal;
import energy.lull.gateway.model.job.Charge;
import energy.lull.gateway.model.job.Cycle;
import energy.lull.gateway.model.job.JobState;
import energy.lull.gateway.model.job.Runs;
import energy.lull.gateway.model.tariff.PriceSeries;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.persistence.SqliteJournal;
import energy.lull.gateway.rules.metering.Costs;
import energy.lull.gateway.rules.schedule.JobReport;
import energy.lull.gateway.simulation.MadeUpPrices;
import energy.lull.gateway.simulation.Simulation;
import energy.lull.gateway.testing.ReferenceData;
import energy.lull.gateway.text.Message;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The demo's family with its awkward devices, judged by what the virtual house really did. */
class AwkwardWeekTest {
  private final Config family = Config.parse(Demo.familyText(), Path.of("family.yaml"));

  @Test
  void three_days_of_made_up_prices() {
    Window span =
        new Window(Instant.parse("2026-03-26T23:00:00Z"), Instant.parse("2026-04-04T00:00:00Z"));
    live(
        new PriceSeries(
            "made up", new MadeUpPrices(ZoneId.of("Europe/Vienna")).within(span), null, null),
        3);
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(strings = {"2025-10-01", "2025-10-22", "2026-01-12", "2026-06-08"})
  void a_week_of_real_prices(String firstDay) {
    PriceSeries all =
        PriceFile.read(
            ReferenceData.file("data/series/price_at_2025-10_2026-08_15min.csv"), Hints.NONE);
    Instant from = LocalDate.parse(firstDay).atStartOfDay(family.home().zone()).toInstant();
    live(new PriceSeries("real", all.within(from, from.plus(Duration.ofDays(12))), null, null), 7);
  }

  private void live(PriceSeries prices, int days) {
    try (SqliteJournal journal = SqliteJournal.inMemory()) {
      Demo demo = new Demo(prices, Instant.EPOCH, List.of());
      Simulation simulation = demo.start(family, journal);
      Instant start = simulation.instant();
      HouseLog truth = new HouseLog(family.home(), demo.house(), prices, start);
      simulation.add(truth);
      simulation.add(
          (now, seen, inbox) ->
              assertThat(seen.warnings()).map(Message::toString).as("at %s", now).isEmpty());

      simulation.runUntil(start.plus(Duration.ofDays(days)));

      Snapshot end = simulation.snapshot();
      List<JobReport> over =
          end.jobs().stream().filter(report -> !report.job().state().isOpen()).toList();
      assertThat(over)
          .hasSizeGreaterThanOrEqualTo(3 * days)
          .noneMatch(report -> report.job().state() == JobState.MISSED);
      checkCars(over, truth);
      for (Appliance appliance : family.home().appliances()) {
        if (appliance.demand() instanceof Cycle) {
          assertThat(demo.house().cycle(appliance.name()).cuts())
              .allMatch(truth::wasOverTheFuseJustBefore);
        }
      }
      assertThat(truth.overloads())
          .noneMatch(
              second ->
                  truth.overloads().contains(second.plusSeconds(30))
                      && truth.overloads().contains(second.plusSeconds(15)));
      for (Thermal thermal : family.home().thermals()) {
        assertThat(truth.celsius(thermal.name()).getMin()).isGreaterThan(thermal.minC());
      }
      checkLedger(end, truth, start, simulation.instant());
    }
  }

  private static void checkCars(List<JobReport> over, HouseLog truth) {
    List<JobReport> charges =
        over.stream().filter(report -> report.job().demand() instanceof Charge).toList();
    assertThat(charges).isNotEmpty();
    for (JobReport report : charges) {
      Window stay = report.job().window();
      double wanted = ((Charge) report.job().demand()).wanted().kwh();
      double got = truth.kwh("Car", stay.notBefore(), stay.doneBy());
      assertThat(got).isLessThan(1.01 * wanted);
      assertThat(got > 0.995 * wanted || truth.wasCarFullAt(stay.doneBy()))
          .as("%s got %s kWh: %s", report.job().id(), got, report.reason())
          .isTrue();
      assertThat(report.warning()).isNull();
    }
  }

  private void checkLedger(Snapshot end, HouseLog truth, Instant start, Instant now) {
    double paid = end.savings().paid();
    double bill = truth.bill();
    for (Appliance appliance : family.home().appliances()) {
      List<JobReport> own =
          end.jobs().stream()
              .filter(report -> report.job().appliance().equals(appliance.name()))
              .toList();
      double bookedKwh = own.stream().mapToDouble(report -> report.job().ran(now).kwh()).sum();
      // Standby, which is no job's, adds a few Wh.
      assertThat(bookedKwh)
          .as(appliance.name())
          .isCloseTo(truth.kwh(appliance.name(), start, now), within(0.01 + 0.01 * bookedKwh));
      for (JobReport report : own) {
        Runs ran = report.job().ran(now);
        if (report.job().state().isOpen()) {
          paid += Costs.of(ran, time -> end.priceAt(time).orElseThrow());
        } else if (report.job().deal() != null) {
          for (Instant at = ran.start().orElseThrow();
              at.isBefore(ran.end().orElseThrow());
              at = Quarters.next(at)) {
            bill -=
                ran.from(at).until(Quarters.next(at)).list().stream()
                    .mapToDouble(run -> truth.discount(run, report.job().deal().pricePerKwh()))
                    .sum();
          }
        }
      }
    }
    System.out.println("The ledger has " + paid + ", and the meter's bill is " + bill);
    assertThat(paid).isCloseTo(bill, within(0.01 * Math.abs(bill)));
    assertThat(end.savings().saved()).isPositive();
  }
}
