package energy.lull.gateway.simulation.backtest;

import energy.lull.gateway.input.table.Usage;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.tariff.MarketPrice;
import energy.lull.gateway.model.tariff.Price;
import energy.lull.gateway.model.tariff.PriceSeries;
import energy.lull.gateway.model.tariff.Publication;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.model.tariff.Tariff;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.rules.schedule.JobSpecs;
import energy.lull.gateway.simulation.Surroundings;
import energy.lull.gateway.simulation.VirtualMarket;
import energy.lull.gateway.text.BadInput;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One home over one span of past prices. Every way of running it meets the same jobs, sun and
 * showers.
 */
public final class Scenario {
  private static final double MAX_MISSING = 0.1;

  final Home home;
  final Tariff tariff;
  final Window period;
  final Surroundings surroundings;
  final VirtualMarket.Series market;
  final Publication publication;

  /** The jobs whose windows lie inside the period, leaders before their followers. */
  final List<Job> jobs = new ArrayList<>();

  /**
   * The jobs that reach over an end of the period. They would be paid for in one bill and not in
   * another.
   */
  final Set<String> leftOut = new HashSet<>();

  private final double[] marketByQuarter;
  private final List<String> notes = new ArrayList<>();

  /** Makes a scenario; with a usage file, that is the load which Lull does not steer. */
  public Scenario(
      Home home, Tariff tariff, PriceSeries prices, Window period, @Nullable Usage usage) {
    this.home = home.onSchedules();
    this.tariff = tariff;
    this.period = new Window(Quarters.ceiling(period.notBefore()), Quarters.floor(period.doneBy()));
    market = VirtualMarket.of(prices.points());
    publication =
        Objects.requireNonNullElse(prices.publication(), Publication.usualIn(home.zone()));
    marketByQuarter = byQuarter(prices);
    notes.addAll(prices.notes());
    if (publication.isRealTime()) {
      notes.add(
          "These are real-time prices, so Lull sees each only after its interval and plans on estimates.");
    }
    surroundings =
        usage == null
            ? Surroundings.madeUp(home)
            : new RecordedUsage(usage, this.period, home.zone())
                .in(Surroundings.madeUp(home), notes);
    findJobs();
  }

  /** What was assumed, for the person who reads the result. */
  public List<String> notes() {
    return List.copyOf(notes);
  }

  int quarters() {
    return quarterOf(period.doneBy());
  }

  int quarterOf(Instant time) {
    return (int)
        ((time.getEpochSecond() - period.notBefore().getEpochSecond())
            / Quarters.LENGTH.toSeconds());
  }

  Instant startOf(int quarter) {
    return period.notBefore().plusSeconds(quarter * Quarters.LENGTH.toSeconds());
  }

  Price price(int quarter) {
    return new Price(
        tariff.termsAt(startOf(quarter), home.zone()), marketByQuarter[quarter], false, 0);
  }

  private double[] byQuarter(PriceSeries prices) {
    double[] known = new double[quarters()];
    Arrays.fill(known, Double.NaN);
    MarketPrice.byQuarter(prices.within(period.notBefore(), period.doneBy()), false).stream()
        .filter(price -> period.contains(price.quarter()))
        .forEach(price -> known[quarterOf(price.quarter())] = price.perKwh());
    long missing = Arrays.stream(known).filter(Double::isNaN).count();
    if (missing > MAX_MISSING * known.length) {
      throw new BadInput(
          "The file has no price for "
              + 100 * missing / known.length
              + "% of that time; choose a span without the gaps by --from and --to.");
    } else if (missing > 0) {
      notes.add(missing + " quarter hours have no price, and are billed at the one before.");
    }
    double last = prices.mean();
    for (int quarter = 0; quarter < known.length; quarter++) {
      last = Double.isNaN(known[quarter]) ? last : known[quarter];
      known[quarter] = last;
    }
    return known;
  }

  private void findJobs() {
    Set<String> seen = new HashSet<>();
    for (Instant day = period.notBefore();
        day.isBefore(period.doneBy().plus(Duration.ofDays(1)));
        day = day.plus(Duration.ofDays(1))) {
      for (Job job : new JobSpecs(home).scheduled(day, id -> period.notBefore())) {
        if (job.window().notBefore().isBefore(period.notBefore())
            || job.window().doneBy().isAfter(period.doneBy())) {
          leftOut.add(job.id());
        } else if (seen.add(job.id())) {
          jobs.add(job);
        }
      }
    }
    jobs.sort(Comparator.comparing((Job job) -> job.spec().usualStart()).thenComparing(Job::id));
  }
}
