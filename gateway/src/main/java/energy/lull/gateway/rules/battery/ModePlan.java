package energy.lull.gateway.rules.battery;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** A command for each slot, with the charge and the cost that follow in each scenario. */
final class ModePlan {
  private final Outcomes outcomes;
  private final BatteryCommand running;
  private final BatteryCommand[] commands;

  /** By scenario, the charge and the cost so far at the beginning of each slot, and at the end. */
  private final double[][] storedKwh;

  private final double[][] costSoFar;

  /** Going on with the {@code running} command is free. */
  ModePlan(Outcomes outcomes, BatteryCommand running, IntFunction<BatteryCommand> bySlot) {
    this.outcomes = outcomes;
    this.running = running;
    commands = IntStream.range(0, outcomes.slots).mapToObj(bySlot).toArray(BatteryCommand[]::new);
    storedKwh = new double[outcomes.scenarios][commands.length + 1];
    costSoFar = new double[outcomes.scenarios][commands.length + 1];
    for (double[] stored : storedKwh) {
      stored[0] = outcomes.startKwh;
    }
    simulateFrom(0);
  }

  int slots() {
    return commands.length;
  }

  /** Before the first slot it is the running command, and after the last, "by itself". */
  BatteryCommand at(int slot) {
    return slot < 0 ? running : slot < commands.length ? commands[slot] : BatteryCommand.BY_ITSELF;
  }

  /** The first slot after this one that has another command. */
  int endOfStretch(int from) {
    int until = from + 1;
    while (until < commands.length && commands[until].equals(commands[from])) {
      until++;
    }
    return until;
  }

  /** The power in a slot if the forecast is right. */
  double expectedKw(int slot) {
    return outcomes.kw(0, slot, commands[slot], storedKwh[0][slot]);
  }

  double expectedCost() {
    double cost = outcomes.commandCost * changes(0, commands.length);
    for (int scenario = 0; scenario < outcomes.scenarios; scenario++) {
      cost +=
          outcomes.chance(scenario)
              * (costSoFar[scenario][commands.length]
                  + outcomes.endCost(storedKwh[scenario][commands.length]));
    }
    return cost;
  }

  /** What it would save to give a stretch of slots one command. */
  double gain(int from, int until, BatteryCommand command) {
    int changesThen = (command.equals(at(from - 1)) ? 0 : 1) + (command.equals(at(until)) ? 0 : 1);
    double gain = outcomes.commandCost * (changes(from, until) - changesThen);
    for (int scenario = 0; scenario < outcomes.scenarios; scenario++) {
      double[] was = storedKwh[scenario];
      double stored = was[from];
      double cost = 0;
      int slot = from;
      // Once the battery is full or empty either way, the rest is as before.
      for (;
          slot < commands.length && (slot < until || Math.abs(stored - was[slot]) > 1e-9);
          slot++) {
        BatteryCommand then = slot < until ? command : commands[slot];
        double kw = outcomes.kw(scenario, slot, then, stored);
        cost += outcomes.cost(scenario, slot, then, kw);
        stored = outcomes.storedAfter(slot, stored, kw);
      }
      gain +=
          outcomes.chance(scenario)
              * (costSoFar[scenario][slot]
                  - costSoFar[scenario][from]
                  + outcomes.endCost(was[slot])
                  - cost
                  - outcomes.endCost(stored));
    }
    return gain;
  }

  void set(int from, int until, BatteryCommand command) {
    Arrays.fill(commands, from, until, command);
    simulateFrom(from);
  }

  private int changes(int from, int until) {
    int changes = 0;
    for (int slot = from; slot <= until; slot++) {
      changes += at(slot).equals(at(slot - 1)) ? 0 : 1;
    }
    return changes;
  }

  private void simulateFrom(int from) {
    for (int scenario = 0; scenario < outcomes.scenarios; scenario++) {
      double[] stored = storedKwh[scenario];
      for (int slot = from; slot < commands.length; slot++) {
        double kw = outcomes.kw(scenario, slot, commands[slot], stored[slot]);
        costSoFar[scenario][slot + 1] =
            costSoFar[scenario][slot] + outcomes.cost(scenario, slot, commands[slot], kw);
        stored[slot + 1] = outcomes.storedAfter(slot, stored[slot], kw);
      }
    }
  }
}
