package energy.lull.gateway.control.metering;

import energy.lull.gateway.control.planning.History;
import energy.lull.gateway.control.port.Journal;
import energy.lull.gateway.control.storage.Storages;
import energy.lull.gateway.control.storage.ThermalControl;
import energy.lull.gateway.model.home.Generation;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.home.MeterReading;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.job.Runs;
import energy.lull.gateway.model.tariff.Price;
import energy.lull.gateway.model.tariff.Prices;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.rules.metering.Booking;
import energy.lull.gateway.rules.metering.Costs;
import energy.lull.gateway.rules.metering.Metered;
import energy.lull.gateway.rules.metering.Readings;
import energy.lull.gateway.rules.metering.Savings;
import energy.lull.gateway.rules.metering.UsualHome;
import energy.lull.gateway.rules.schedule.StorageState;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Books the whole home's bill for each quarter hour. Jobs book their own shares, and the remainder
 * is booked here, so that the two add up to the bill.
 */
public final class Metering {
  /** A quarter hour that fed in this share of the limit has most likely met it. */
  private static final double NEAR_THE_LIMIT = 0.9;

  private final Home home;
  private final Readings readings;
  private final Storages storages;
  private final History history;
  private final Prices prices;
  private final Journal journal;
  private UsualHome usual;
  private Savings rest;
  private Savings reassigned = Savings.NONE;
  private Instant began = Instant.MIN;
  private Instant bookedSince = Instant.MIN;
  private boolean followed;
  private @Nullable MeterReading atBeginning;
  private double appliancesAtBeginningKwh;

  /**
   * What the appliances really drew in the last quarter hour, which counts where Lull only watches.
   */
  private double watchedKwh;

  public Metering(
      Home home,
      Readings readings,
      Storages storages,
      History history,
      Prices prices,
      Journal journal,
      Journal.Recalled recalled) {
    this.home = home;
    this.readings = readings;
    this.storages = storages;
    this.history = history;
    this.prices = prices;
    this.journal = journal;
    usual = recalled.usual();
    rest = recalled.rest();
  }

  public Savings rest() {
    return rest;
  }

  /**
   * Leaves the running quarter hour unbooked. Under a wrong clock it may last for hours, and would
   * count as the month's peak.
   */
  public void loseTrack() {
    followed = false;
  }

  /**
   * Closes the previous quarter hour, and returns whether it was booked. It is not if Lull or the
   * meter missed its beginning or its end.
   *
   * @param jobs the open and the recently closed ones
   */
  public boolean closeQuarter(List<Job> jobs, Instant now) {
    Instant quarter = Quarters.floor(now).minus(Quarters.LENGTH);
    boolean whole =
        followed && Quarters.floor(began).equals(quarter) && isOnTheEdge(began) && isOnTheEdge(now);
    followed = true;
    double outdoorC =
        readings
            .outdoorC(now)
            .orElseGet(() -> history.outlook(Optional.empty(), now).outdoorC().at(now));
    Map<String, ThermalControl.Use> heating = storages.closeQuarter(quarter, whole, outdoorC, now);
    double appliancesKwh =
        home.appliances().stream().mapToDouble(each -> readings.netKwh(each.name())).sum();
    watchedKwh = appliancesKwh - appliancesAtBeginningKwh;
    appliancesAtBeginningKwh = appliancesKwh;
    MeterReading before = atBeginning;
    atBeginning = readings.meter(now).orElse(null);
    began = now;
    if (!whole || before == null || atBeginning == null) {
      bookedSince = Quarters.floor(now);
      return false;
    }
    book(quarter, before, atBeginning, jobs, heating, outdoorC);
    return true;
  }

  /** When a job's share of booked quarter hours changes, moves the difference to the remainder. */
  public void reassign(Job before, Job after, Instant now) {
    Instant booked = atBeginning == null ? bookedSince : Quarters.floor(began);
    if (booked.isAfter(bookedSince)) {
      Runs was = before.ran(now).from(bookedSince).until(booked);
      Runs is = after.ran(now).from(bookedSince).until(booked);
      if (!was.equals(is)) {
        reassigned = reassigned.plus(Savings.of(Costs.of(was, prices) - Costs.of(is, prices), 0));
      }
    }
  }

  private void book(
      Instant quarter,
      MeterReading from,
      MeterReading to,
      List<Job> jobs,
      Map<String, ThermalControl.Use> heating,
      double outdoorC) {
    Instant end = quarter.plus(Quarters.LENGTH);
    List<Job> near =
        jobs.stream()
            .filter(job -> job.window().doneBy().plus(Duration.ofDays(2)).isAfter(quarter))
            .toList();
    List<Runs> ran = near.stream().map(job -> job.ran(end).from(quarter)).toList();
    List<Runs> usualRuns =
        near.stream()
            .map(
                job ->
                    Booking.usualRuns(
                            job,
                            job.state().isOpen()
                                ? job.ran(end).plus(job.remaining(end).unbrokenFrom(end))
                                : job.ran(end))
                        .from(quarter)
                        .until(end))
            .toList();
    double importKwh = to.importKwh() - from.importKwh();
    double exportKwh = to.exportKwh() - from.exportKwh();
    double solarKwh = to.solarKwh() - from.solarKwh();
    double steered =
        to.batteryKwh()
            - from.batteryKwh()
            + (home.watchOnly() ? watchedKwh : kwh(ran))
            + heating.values().stream().mapToDouble(ThermalControl.Use::kwh).sum();
    double baseKwh = importKwh - exportKwh + solarKwh - steered;

    Map<String, Double> needed =
        heating.entrySet().stream()
            .collect(Collectors.toMap(Map.Entry::getKey, each -> each.getValue().usualKwh()));
    Map<String, Double> levels =
        storages.states(end).stream()
            .collect(Collectors.toMap(state -> state.equipment().name(), StorageState::level));
    UsualHome.Step step = usual.step(home, baseKwh - solarKwh + kwh(usualRuns), needed, levels);
    usual = step.next();

    // The jobs' shares depend on the surplus, so the quarter hour is known before it is priced.
    Function<Savings, Metered> metered =
        money ->
            new Metered(
                quarter, importKwh, exportKwh, solarKwh, baseKwh, outdoorC, step.gridKwh(), money);
    Generation generation = home.site().generation();
    double mostFedInKwh = generation.feedInLimitKw() / 4;
    history.add(
        metered.apply(Savings.NONE),
        exportKwh > NEAR_THE_LIMIT * mostFedInKwh
            || (generation.curtails() && prices.at(quarter).exportPerKwh() < 0));
    Price price = prices.at(quarter);
    double paid =
        price.bill(importKwh, exportKwh)
            + history.capacityCharge(quarter, Metered::importKwh)
            - shares(ran);
    double usually =
        price.bill(
                Math.max(0, step.gridKwh()), Math.min(mostFedInKwh, Math.max(0, -step.gridKwh())))
            + history.capacityCharge(quarter, each -> Math.max(0, each.usualGridKwh()))
            - shares(usualRuns);
    if (home.watchOnly()) {
      // In watch-only mode the real bill is the usual one, and only the jobs would have run
      // differently.
      paid += shares(ran) - shares(usualRuns);
      usually = paid;
    }
    Savings money = Savings.of(paid, usually).plus(reassigned);
    reassigned = Savings.NONE;
    rest = rest.plus(money);
    journal.save(metered.apply(money), usual);
  }

  private double shares(List<Runs> runs) {
    return runs.stream().mapToDouble(each -> Costs.of(each, prices)).sum();
  }

  private static double kwh(List<Runs> runs) {
    return runs.stream().mapToDouble(Runs::kwh).sum();
  }

  private static boolean isOnTheEdge(Instant time) {
    return Times.isNegligible(Duration.between(Quarters.floor(time), time));
  }
}
