package energy.lull.gateway.simulation.backtest;

import energy.lull.drivers.DeviceException;
import energy.lull.drivers.Power;
import energy.lull.gateway.model.home.Thermal;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.model.time.DailyHours;
import energy.lull.gateway.simulation.VirtualHouse;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ObjIntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The home without Lull: time switches, thermostats, and a battery that keeps its own solar.
 * Nothing guards its fuse.
 */
final class PlainRun {
  private static final Duration STEP = Duration.ofMinutes(1);

  private final Scenario scenario;
  private final Timers timers;
  private final VirtualHouse house;
  private final BillCalculator calculator;

  private final Map<String, Instant> lastHot = new HashMap<>();

  private record Switching(Instant at, String appliance, Power output) {}

  PlainRun(Scenario scenario, Timers timers) {
    this.scenario = scenario;
    this.timers = timers;
    house = new VirtualHouse(scenario.home, source -> true, scenario.surroundings);
    calculator = new BillCalculator(scenario, house);
  }

  /** Runs it; {@code afterEachQuarter} may read the house's meters. */
  Bill bill(ObjIntConsumer<VirtualHouse> afterEachQuarter) {
    Deque<Switching> due = switchings();
    List<Thermal> thermals = scenario.home.thermals();
    for (Instant now = scenario.period.notBefore();
        !now.isAfter(scenario.period.doneBy());
        now = now.plus(STEP)) {
      while (!due.isEmpty() && !due.element().at().isAfter(now)) {
        Switching switching = due.remove();
        house.liveUntil(switching.at());
        set(switching.appliance(), switching.output());
      }
      calculator.liveUntil(now);
      if (Quarters.floor(now).equals(now) && now.isAfter(scenario.period.notBefore())) {
        afterEachQuarter.accept(house, scenario.quarterOf(now) - 1);
      }
      for (Thermal thermal : thermals) {
        thermostat(thermal, now);
      }
    }
    return calculator.bill();
  }

  private Deque<Switching> switchings() {
    List<Instant> starts = timers.startsOf(scenario.jobs, scenario.home);
    return IntStream.range(0, starts.size())
        .boxed()
        .flatMap(
            i -> {
              Job job = scenario.jobs.get(i);
              return Stream.of(
                  new Switching(starts.get(i), job.appliance(), job.demand().peak()),
                  new Switching(
                      starts.get(i).plus(job.demand().duration()), job.appliance(), Power.ZERO));
            })
        .sorted(Comparator.comparing(Switching::at).thenComparing(each -> each.output().isOn()))
        .collect(Collectors.toCollection(ArrayDeque::new));
  }

  private void thermostat(Thermal thermal, Instant now) {
    DailyHours hours = timers.heating().get(thermal.name());
    double wanted =
        hours == null || hours.contains(LocalTime.ofInstant(now, scenario.home.zone()))
            ? thermal.usualC()
            : Timers.setBackC(thermal);
    double swing = thermal.range() / 15;
    double celsius = house.celsius(thermal.name());
    // Like Lull, it keeps the band and runs the weekly hot cycle.
    wanted = Math.max(thermal.minC() + 2 * swing, Math.min(thermal.maxC() - swing, wanted));
    if (celsius >= Thermal.HOT_CYCLE_C) {
      lastHot.put(thermal.name(), now);
    }
    boolean hotCycle =
        thermal.hotCycle()
            && !now.isBefore(
                lastHot
                    .getOrDefault(thermal.name(), scenario.period.notBefore())
                    .plus(Thermal.HOT_CYCLE_EVERY));
    double lack = Math.signum(thermal.heatPerKwh()) * (wanted - celsius);
    if (hotCycle || Math.abs(lack) > swing) {
      set(thermal.name(), hotCycle || lack > 0 ? thermal.peak() : Power.ZERO);
    }
  }

  private void set(String name, Power output) {
    try {
      house.plug(name).setPower(output);
      house.plug(name).setOn(output.isOn());
    } catch (DeviceException e) {
      throw new IllegalStateException("a virtual plug failed", e);
    }
  }
}
