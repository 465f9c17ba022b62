package energy.lull.gateway.control.limits;

import energy.lull.drivers.Power;
import energy.lull.drivers.Quantity;
import energy.lull.gateway.control.planning.Planning;
import energy.lull.gateway.model.home.MeterReading;
import energy.lull.gateway.model.home.Site;
import energy.lull.gateway.model.tariff.CapacityTariff;
import energy.lull.gateway.model.tariff.Tariff;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.plan.Grid;
import energy.lull.gateway.plan.Series;
import energy.lull.gateway.rules.guard.Claim;
import energy.lull.gateway.rules.guard.LimitGuard;
import energy.lull.gateway.rules.metering.Reading;
import energy.lull.gateway.rules.metering.Readings;
import energy.lull.gateway.rules.schedule.Timetable;
import java.time.Duration;
import java.time.Instant;
import java.util.Collections;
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
 * Chargers and batteries follow it at once. A heater or a pump is switched off only at the last
 * moment at which that still keeps the mean, since a kettle is soon over.
 */
public final class PeakWatch {
  /** The limit swings wildly as the period ends, so it is spread over no less than this. */
  private static final Duration SHORTEST_REST = Duration.ofMinutes(1);

  /** Time for a late meter, and for a load to obey. */
  private static final Duration REACTION = Duration.ofSeconds(45);

  private static final Duration LOOK_EVERY = Duration.ofSeconds(20);

  private final Claims claims;
  private final Tariff tariff;
  private final Planning planning;
  private final ShedPriority shedPriority;
  private final LimitGuard guard = new LimitGuard();
  private @Nullable Beginning beginning;
  private Map<String, Power> held = Map.of();
  private @Nullable Instant lookAgainAt;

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
    Grid.Peak paid = timetable == null ? null : timetable.problem().grid().peak();
    CapacityTariff capacity =
        paid == null || claims.home().watchOnly() ? null : tariff.at(now).capacity();
    MeterReading meter = capacity == null ? null : claims.readings().meter(now).orElse(null);
    if (timetable == null || paid == null || capacity == null || meter == null) {
      beginning = null;
      held = Map.of();
      return held;
    }
    double peakKw = Math.max(paid.alreadyKw(), chosenKw(timetable));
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
    held =
        guard.update(
            Power.ofKw(Math.max(0, limitKw)),
            new Readings.Phases(Series.of(grid.value()), grid.at()),
            claims.meter().delay(),
            willing.stream()
                .filter(
                    claim -> lastMoment || !isSwitchedOn(claim) || held.containsKey(claim.name()))
                .toList(),
            name -> shedPriority.indices(name, now),
            now);
    lookAgainAt =
        !held.isEmpty() || (meter.grid().kw() > limitKw && switchedKw > 0)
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

  /**
   * The peak that the plan has chosen for its own loads. Spikes in the base load's forecast are
   * left out.
   */
  private double chosenKw(Timetable timetable) {
    Grid grid = timetable.problem().grid();
    Series gridKw = timetable.problem().gridKw(timetable.plan().powerKw());
    double usualKw = claims.home().site().baseLoad().kw();
    return IntStream.range(0, gridKw.size())
        .mapToDouble(slot -> gridKw.get(slot) - Math.max(0, grid.baseLoadKw().get(slot) - usualKw))
        .max()
        .orElse(0);
  }

  private static boolean isSwitchedOn(Claim claim) {
    return claim.kind() == Claim.Kind.SWITCHED && claim.has().isOn();
  }

  private static double hours(Duration time) {
    return time.toSeconds() / 3600.0;
  }
}
