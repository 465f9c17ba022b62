package energy.lull.gateway.control.limits;

import energy.lull.drivers.Power;
import energy.lull.drivers.Quantity;
import energy.lull.gateway.control.planning.Planning;
import energy.lull.gateway.model.home.MeterReading;
import energy.lull.gateway.model.home.Site;
import energy.lull.gateway.model.tariff.CapacityTariff;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.model.tariff.Tariff;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.plan.Grid;
import energy.lull.gateway.plan.Peak;
import energy.lull.gateway.plan.Series;
import energy.lull.gateway.plan.Slots;
import energy.lull.gateway.rules.guard.Claim;
import energy.lull.gateway.rules.guard.LimitGuard;
import energy.lull.gateway.rules.metering.Reading;
import energy.lull.gateway.rules.metering.Readings;
import energy.lull.gateway.rules.schedule.Timetable;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Under a capacity tariff, keeps the mean of the running quarter hour (or hour) below the peak that
 * is paid for, or that the plan has chosen to pay for. Only loads with time to spare yield.
 *
 * <p>What is left of the period's energy, spread over the time that is left, is the limit just now.
 * Chargers follow it at once. A heater or a pump is switched off only at the last moment at which
 * that still keeps the mean, since a kettle is soon over. A battery, whose commands are to be few,
 * waits until a shortfall has built up, and is not raised again in that quarter hour.
 */
public final class PeakWatch {
  /** The limit swings wildly as the period ends, so it is spread over no less than this. */
  private static final Duration SHORTEST_REST = Duration.ofMinutes(1);

  /** Time for a late meter, and for a load to obey. */
  private static final Duration REACTION = Duration.ofSeconds(45);

  /** A battery yields once the limit has sunk this far below the peak. */
  private static final double BEHIND_KW = 0.25;

  private static final Duration LOOK_EVERY = Duration.ofSeconds(20);

  private final Claims claims;
  private final Tariff tariff;
  private final Planning planning;
  private final ShedPriority shedPriority;
  private final LimitGuard guard = new LimitGuard();
  private @Nullable Beginning beginning;
  private Map<String, Power> held = Map.of();
  private @Nullable Instant lookAgainAt;
  private final Map<String, Power> loweredBatteries = new HashMap<>();
  private Instant loweredIn = Instant.EPOCH;

  /** When a billing period was first seen, and the meter's counter then. */
  private record Beginning(Window period, Instant at, double importKwh) {}

  public PeakWatch(Claims claims, Tariff tariff, Planning planning, ShedPriority shedPriority) {
    this.claims = claims;
    this.tariff = tariff;
    this.planning = planning;
    this.shedPriority = shedPriority;
  }

  /** The loads that would raise the peak, each with the output that it may have. */
  public Map<String, Power> hold(Map<String, Power> wanted, Instant now) {
    lookAgainAt = null;
    Timetable timetable = planning.usable(now);
    Peak paid = timetable == null ? null : timetable.problem().grid().peak();
    CapacityTariff capacity =
        paid == null || claims.home().watchOnly() ? null : tariff.at(now).capacity();
    MeterReading meter = capacity == null ? null : claims.readings().meter(now).orElse(null);
    if (timetable == null || paid == null || capacity == null || meter == null) {
      beginning = null;
      held = Map.of();
      return held;
    }
    double peakKw = chosenKw(paid, timetable);
    Window period = capacity.periodAt(now, claims.home().zone());
    if (beginning == null || !beginning.period().equals(period)) {
      beginning = new Beginning(period, now, meter.importKwh());
    }
    // Assume that the home drew exactly the peak power in the part of the period that Lull did not
    // see.
    double leftKwh =
        peakKw * hours(Duration.between(beginning.at(), period.doneBy()))
            - (meter.importKwh() - beginning.importKwh());
    Duration rest = Duration.between(now, period.doneBy());
    double limitKw =
        peakKw
            + (leftKwh - peakKw * hours(rest))
                / hours(Collections.max(List.of(rest, SHORTEST_REST)));
    List<Claim> willing =
        claims.of(wanted, now).stream()
            .filter(claim -> shedPriority.canWait(claim.name(), now))
            .toList();
    double switchedKw =
        willing.stream().filter(PeakWatch::isSwitchedOn).mapToDouble(Claim::drawW).sum() / 1000;
    boolean lastMoment =
        leftKwh - (meter.grid().kw() - switchedKw) * hours(rest) <= switchedKw * hours(REACTION);
    Reading grid = claims.readings().fresh(Site.GRID_METER, Quantity.POWER, now).orElseThrow();
    boolean behind = limitKw < peakKw - BEHIND_KW;
    Map<String, Power> guarded =
        guard.update(
            Power.ofKw(Math.max(0, limitKw + plannedAheadKw(timetable, now, period.doneBy()))),
            new Readings.Phases(Series.of(grid.value()), grid.at()),
            claims.meter().delay(),
            willing.stream()
                .filter(
                    claim ->
                        held.containsKey(claim.name())
                            || (claim.kind() == Claim.Kind.BATTERY
                                ? behind || !claim.wanted().equals(claim.has())
                                : lastMoment || !isSwitchedOn(claim)))
                .toList(),
            name -> shedPriority.indices(name, now),
            now);
    held = withBatteriesKeptLow(guarded, willing, now);
    lookAgainAt =
        !held.isEmpty()
                || (meter.grid().kw() > limitKw
                    && willing.stream().anyMatch(claim -> claim.has().isOn()))
            ? now.plus(LOOK_EVERY)
            : null;
    return held;
  }

  public Map<String, Power> held() {
    return held;
  }

  public Stream<Instant> nextChanges() {
    return Stream.concat(guard.nextChanges(), Stream.ofNullable(lookAgainAt));
  }

  private Map<String, Power> withBatteriesKeptLow(
      Map<String, Power> guarded, List<Claim> willing, Instant now) {
    if (!Quarters.floor(now).equals(loweredIn)) {
      loweredIn = Quarters.floor(now);
      loweredBatteries.clear();
    }
    Map<String, Power> all = new HashMap<>(guarded);
    for (Claim claim : willing) {
      Power most = guarded.get(claim.name());
      if (claim.kind() == Claim.Kind.BATTERY && most != null) {
        loweredBatteries.merge(
            claim.name(), most, (one, other) -> one.watts() < other.watts() ? one : other);
      }
      Power lowest = loweredBatteries.get(claim.name());
      if (lowest != null && lowest.watts() < claim.wanted().watts()) {
        all.put(claim.name(), lowest);
      }
    }
    return all;
  }

  /**
   * The peak that the plan has chosen for its own loads. Spikes in the base load's forecast are
   * left out.
   */
  private double chosenKw(Peak peak, Timetable timetable) {
    Grid grid = timetable.problem().grid();
    Series gridKw = timetable.problem().gridKw(timetable.plan().powerKw());
    double usualKw = claims.home().site().baseLoad().kw();
    double[] meansKw =
        peak.meansKw(
            timetable.problem().slots(),
            Series.of(
                gridKw.size(),
                slot -> gridKw.get(slot) - Math.max(0, grid.baseLoadKw().get(slot) - usualKw)));
    // The running hour may be one of the three highest.
    return Math.max(peak.freeKw(meansKw), meansKw[0]);
  }

  /** How much more the plan draws just now than on average over the rest of the period. */
  private static double plannedAheadKw(Timetable timetable, Instant now, Instant periodEnd) {
    Slots slots = timetable.problem().slots();
    double[] restKw =
        IntStream.range(0, slots.count())
            .takeWhile(slot -> slots.startOf(slot).isBefore(periodEnd))
            .filter(slot -> slots.startOf(slot + 1).isAfter(now))
            .mapToDouble(
                slot ->
                    Math.max(
                        0,
                        timetable.problem().grid().fixedKw(slot)
                            + timetable.plan().powerKw().values().stream()
                                .mapToDouble(row -> row.get(slot))
                                .sum()))
            .toArray();
    if (restKw.length < 2) {
      return 0;
    }
    double laterKw = Arrays.stream(restKw).skip(1).average().orElseThrow();
    return Math.max(0, restKw[0] - laterKw)
        * hours(Duration.between(Quarters.next(now), periodEnd))
        / hours(Duration.between(now, periodEnd));
  }

  private static boolean isSwitchedOn(Claim claim) {
    return claim.kind() == Claim.Kind.SWITCHED && claim.has().isOn();
  }

  private static double hours(Duration time) {
    return time.toSeconds() / 3600.0;
  }
}
