package energy.lull.gateway.rules.battery;

import energy.lull.gateway.model.home.Battery;
import energy.lull.gateway.plan.BatteryLoad;
import energy.lull.gateway.plan.Plan;
import energy.lull.gateway.plan.Problem;
import energy.lull.gateway.plan.Series;
import energy.lull.gateway.rules.battery.BatteryCommand.Mode;
import energy.lull.gateway.rules.forecast.ForecastError;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Chooses a battery's modes.
 *
 * <p>Design. The planner's powers are the cheapest only if every forecast comes true, and they
 * change in nearly every slot. They are read as modes, which are then simplified stretch by stretch
 * while that lowers the expected cost: the mean bill over a sunnier and a duller day than forecast,
 * plus a price on each command. The same is done to the standing modes, and the better result has
 * to beat leaving the battery to itself.
 */
public final class ModeSearch {
  private static final int MAX_PASSES = 8;
  private static final double POWER_STEP = 1.25;
  private static final double WORTH_A_CHANGE = 1e-7;

  private final Outcomes outcomes;
  private final ModePlan modes;

  /** The commands by slot, and the power that they give if the forecast is right. */
  public record Chosen(List<BatteryCommand> commands, Series expectedKw) {}

  private record Change(int from, int until, BatteryCommand command) {}

  private ModeSearch(Outcomes outcomes, ModePlan modes) {
    this.outcomes = outcomes;
    this.modes = modes;
  }

  /** {@code standing} gives the last plan's command by slot, and the running one for slot -1. */
  public static Chosen choose(
      Battery battery,
      BatteryLoad load,
      Problem problem,
      Plan plan,
      ForecastError error,
      int recentCommands,
      IntFunction<BatteryCommand> standing) {
    Outcomes outcomes = new Outcomes(battery, load, problem, plan, error, recentCommands);
    BatteryCommand running = standing.apply(-1);
    Series row = plan.of(load.id());
    Series stored = load.stored(problem.slots(), row);
    IntFunction<BatteryCommand> planned =
        slot ->
            read(outcomes, slot, row.get(slot), slot == 0 ? load.startKwh() : stored.get(slot - 1));
    ModePlan best = new ModePlan(outcomes, running, slot -> BatteryCommand.BY_ITSELF);
    for (IntFunction<BatteryCommand> start : List.of(standing, planned)) {
      ModePlan modes =
          new ModeSearch(
                  outcomes,
                  new ModePlan(outcomes, running, slot -> start.apply(slot).nearestFor(battery)))
              .improved();
      best = modes.expectedCost() < best.expectedCost() - WORTH_A_CHANGE ? modes : best;
    }
    return new Chosen(
        IntStream.range(0, row.size()).mapToObj(best::at).toList(),
        Series.of(row.size(), best::expectedKw));
  }

  /** The mode that comes nearest to a planned power. */
  private static BatteryCommand read(Outcomes outcomes, int slot, double kw, double storedKwh) {
    double byItself = outcomes.kw(0, slot, BatteryCommand.BY_ITSELF, storedKwh);
    if (Math.abs(kw - byItself) < Outcomes.CLOSE_KW) {
      return BatteryCommand.BY_ITSELF;
    }
    if (kw > Math.max(0, byItself) + Outcomes.CLOSE_KW) {
      return BatteryCommand.at(Mode.CHARGE, kw);
    }
    if (kw < Math.min(0, byItself) - Outcomes.CLOSE_KW || outcomes.isNeeded(slot)) {
      return BatteryCommand.at(Mode.SELL, -kw);
    }
    if (outcomes.takesWhatCannotPass(slot) && kw > Outcomes.CLOSE_KW) {
      return BatteryCommand.at(Mode.FEED_IN, kw);
    }
    if (Math.abs(kw) > Math.abs(byItself) / 2) {
      return BatteryCommand.BY_ITSELF;
    }
    return byItself > 0 ? BatteryCommand.FEED_IN : BatteryCommand.HOLD;
  }

  private ModePlan improved() {
    boolean changed = true;
    for (int pass = 0; changed && pass < MAX_PASSES; pass++) {
      changed = false;
      for (int from = 0; from < modes.slots(); from = modes.endOfStretch(from)) {
        changed |= improve(from);
      }
    }
    return modes;
  }

  private boolean improve(int from) {
    Change best = null;
    double bestGain = WORTH_A_CHANGE;
    for (Change change : changesTo(from, modes.endOfStretch(from))) {
      double gain =
          outcomes.takes(change.command())
              ? modes.gain(change.from(), change.until(), change.command())
              : 0;
      if (gain > bestGain) {
        best = change;
        bestGain = gain;
      }
    }
    if (best != null) {
      modes.set(best.from(), best.until(), best.command());
    }
    return best != null;
  }

  private List<Change> changesTo(int from, int until) {
    BatteryCommand own = modes.at(from);
    BatteryCommand before = modes.at(from - 1);
    BatteryCommand after = modes.at(until);
    List<BatteryCommand> whole =
        new ArrayList<>(List.of(BatteryCommand.BY_ITSELF, BatteryCommand.HOLD, before, after));
    List<Change> changes = new ArrayList<>();
    if (own.kw() > 0) {
      whole.add(BatteryCommand.at(own.mode(), Math.min(outcomes.fullKw(), own.kw() * POWER_STEP)));
      whole.add(BatteryCommand.at(own.mode(), own.kw() / POWER_STEP));
      changes.add(merged(from, until));
    }
    for (int i = 0; i < whole.size(); i++) {
      if (!whole.get(i).equals(own) && whole.indexOf(whole.get(i)) == i) {
        changes.add(new Change(from, until, whole.get(i)));
      }
    }
    for (int length = 1; length < until - from && length <= 4; length *= 4) {
      changes.add(new Change(from, from + length, before));
      changes.add(new Change(until - length, until, after));
    }
    return changes;
  }

  /** The same energy at one power, over all the following slots that charge, or sell, too. */
  private Change merged(int from, int until) {
    Mode mode = modes.at(from).mode();
    int end = until;
    while (modes.at(end).mode() == mode) {
      end++;
    }
    double sumKw = 0;
    for (int slot = from; slot < end; slot++) {
      sumKw += modes.at(slot).kw();
    }
    return new Change(from, end, BatteryCommand.at(mode, sumKw / (end - from)));
  }
}
