package energy.lull.gateway.plan.check;

import energy.lull.gateway.plan.BatteryLoad;
import energy.lull.gateway.plan.CycleLoad;
import energy.lull.gateway.plan.Dwell;
import energy.lull.gateway.plan.EnergyLoad;
import energy.lull.gateway.plan.Load;
import energy.lull.gateway.plan.RuntimeLoad;
import energy.lull.gateway.plan.Series;
import energy.lull.gateway.plan.SlotWindow;
import energy.lull.gateway.plan.Slots;
import energy.lull.gateway.plan.ThermalLoad;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One load's row of a plan, held against that load's rules. */
record RowCheck(Slots slots, Series row) {
  private static final double SLACK = 1e-6;
  private static final double SLACK_KWH = 0.005;

  Optional<String> brokenRule(Load load) {
    if (load instanceof CycleLoad cycle) {
      return faultUnless(
          activeSlots().length == 0 || shapeOf(cycle).isPresent(),
          "does not follow its profile inside its window");
    }
    if (load instanceof RuntimeLoad runtime) {
      return inside(runtime.window())
          .or(() -> between(runtime.powerKw(), runtime.powerKw()))
          .or(() -> dwells(runtime.dwell(), false))
          .or(
              () ->
                  faultUnless(
                      minutesOn() < runtime.minutes() + slots.minutes() - SLACK,
                      "runs for too long"));
    }
    if (load instanceof ThermalLoad thermal) {
      return inside(thermal.window())
          .or(() -> between(thermal.heater().leastKw(), thermal.powerKw()))
          .or(() -> dwells(thermal.dwell(), true));
    }
    if (load instanceof BatteryLoad battery) {
      return new StorageCheck(slots, row)
          .brokenRule(battery)
          .or(() -> between(-battery.dischargeKw(), battery.chargeKw()));
    }
    if (!(load instanceof EnergyLoad energy)) {
      return Optional.empty();
    }
    return inside(energy.window())
        .or(() -> between(energy.minKw(), energy.maxKw()))
        .or(
            () ->
                faultUnless(
                    row.stream()
                        .noneMatch(
                            kw ->
                                kw > energy.gap().lowKw() + SLACK
                                    && kw < energy.gap().highKw() - SLACK),
                    "draws a power inside its gap"))
        .or(
            () ->
                faultUnless(
                    slots.kwh(row) <= energy.energyKwh() + energy.extra().kwh() + SLACK_KWH,
                    "gets too much energy"));
  }

  Optional<String> shortfall(Load load) {
    if (load instanceof CycleLoad cycle) {
      String order = cycle.after() == null ? "" : " after " + cycle.after();
      return faultUnless(
          activeSlots().length > 0,
          "does not run: it has no room for its "
              + cycle.profileKw().size()
              + " slots"
              + order
              + " by slot "
              + cycle.window().until());
    }
    if (load instanceof RuntimeLoad runtime) {
      return minutesOn() >= runtime.minutes() - SLACK
          ? Optional.empty()
          : say(
              "runs for %.0f of %.0f minutes by slot %d",
              minutesOn(), runtime.minutes(), runtime.window().until());
    }
    if (load instanceof ThermalLoad thermal) {
      return new StorageCheck(slots, row).shortfall(thermal);
    }
    if (load instanceof BatteryLoad battery) {
      return new StorageCheck(slots, row).shortfall(battery);
    }
    if (!(load instanceof EnergyLoad energy)) {
      return Optional.empty();
    }
    return missed(new EnergyLoad.Goal(energy.window().until(), energy.energyKwh()))
        .or(() -> energy.goals().stream().flatMap(goal -> missed(goal).stream()).findFirst());
  }

  private Optional<String> missed(EnergyLoad.Goal goal) {
    double kwh = slots.kwh(Series.of(row.size(), slot -> slot < goal.until() ? row.get(slot) : 0));
    return kwh >= goal.kwh() - SLACK_KWH
        ? Optional.empty()
        : say("gets %.1f of %.1f kWh by slot %d", kwh, goal.kwh(), goal.until());
  }

  /**
   * Whether it continues the last run of the job before it, or keeps the minimum pause after that.
   */
  boolean keepsPauseAfter(Load load, Load previous, Series theirs) {
    int[] own = activeSlots();
    int[] earlier = new RowCheck(slots, theirs).activeSlots();
    if (own.length == 0
        || !(load instanceof RuntimeLoad job)
        || !(previous instanceof RuntimeLoad before)
        || (earlier.length == 0 && !before.dwell().wasOn())) {
      return true;
    }
    int end = earlier.length == 0 ? 0 : earlier[earlier.length - 1] + 1;
    return own[0] == end
        || IntStream.range(end, own[0]).mapToDouble(slots::minutes).sum()
            >= (double) job.dwell().minOffSlots() * slots.minutes() - SLACK;
  }

  /** The rules of a battery's inverter, and of curtailment, which depend on the other rows. */
  Optional<String> brokenRule(Load load, SunCheck sun) {
    return load instanceof BatteryLoad battery
        ? sun.brokenRule(battery, row)
        : load.isCurtailment() ? sun.brokenRule(row) : Optional.empty();
  }

  Optional<String> shortfall(Load load, SunCheck sun) {
    return load instanceof BatteryLoad battery ? sun.overInverter(battery, row) : Optional.empty();
  }

  int[] activeSlots() {
    int[] active = new int[row.size()];
    int count = 0;
    for (int slot = 0; slot < active.length; slot++) {
      if (isOn(slot)) {
        active[count++] = slot;
      }
    }
    return Arrays.copyOf(active, count);
  }

  private boolean isOn(int slot) {
    return Math.abs(row.get(slot)) > SLACK;
  }

  private double minutesOn() {
    return Arrays.stream(activeSlots()).mapToDouble(slots::minutes).sum();
  }

  /** The highest power in each slot. */
  Series peaks(Load load) {
    if (load instanceof ThermalLoad thermal && thermal.heater().thermostat()) {
      return Series.of(row.size(), slot -> isOn(slot) ? thermal.powerKw() : 0);
    }
    return load instanceof CycleLoad cycle && activeSlots().length > 0
        ? shapeOf(cycle).map(shape -> shape.peakRow(row.size())).orElse(row)
        : row;
  }

  private Optional<CycleLoad.Shape> shapeOf(CycleLoad cycle) {
    int leadingZeros = (int) cycle.profileKw().stream().takeWhile(kw -> kw <= SLACK).count();
    Stream<CycleLoad.Shape> onGrid =
        Stream.of(cycle.startingIn(activeSlots()[0] - leadingZeros))
            .filter(
                shape ->
                    IntStream.range(shape.from(), shape.until()).allMatch(cycle.window()::allows));
    return Stream.concat(onGrid, cycle.alternatives().stream()).filter(this::matches).findFirst();
  }

  private boolean matches(CycleLoad.Shape shape) {
    Series expected = shape.row(row.size());
    return shape.until() <= row.size()
        && IntStream.range(0, row.size())
            .allMatch(slot -> Math.abs(row.get(slot) - expected.get(slot)) <= SLACK);
  }

  private Optional<String> inside(SlotWindow window) {
    return faultUnless(
        Arrays.stream(activeSlots()).allMatch(window::allows), "runs outside its window");
  }

  private Optional<String> between(double minKw, double maxKw) {
    return faultUnless(
        Arrays.stream(activeSlots())
            .allMatch(slot -> row.get(slot) >= minKw - SLACK && row.get(slot) <= maxKw + SLACK),
        "is neither off nor within its power range");
  }

  private Optional<String> dwells(Dwell dwell, boolean openEnd) {
    boolean on = dwell.wasOn();
    double minutes = dwell.forMinutes();
    for (int slot = 0; slot < row.size() + (openEnd ? 0 : 1); slot++) {
      boolean next = slot < row.size() && isOn(slot);
      if (next != on) {
        int least = on ? dwell.minOnSlots() : dwell.minOffSlots();
        // A run from before the plan may be cut at once, as when a limit needs its room.
        boolean inherited = on && slot == 0;
        if (minutes < (double) least * slots.minutes() - SLACK && !inherited) {
          return Optional.of(
              (on ? "the run" : "the pause") + " that ends at slot " + slot + " is too short");
        }
        on = next;
        minutes = 0;
      }
      minutes += slots.minutes(slot);
    }
    return Optional.empty();
  }

  private static Optional<String> faultUnless(boolean holds, String fault) {
    return holds ? Optional.empty() : Optional.of(fault);
  }

  private static Optional<String> say(String format, double got, double wanted, int slot) {
    return Optional.of(String.format(Locale.ROOT, format, got, wanted, slot));
  }
}
