package energy.lull.gateway.simulation.backtest;

import energy.lull.gateway.model.tariff.Publication;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.rules.schedule.Outlook;
import energy.lull.gateway.simulation.Simulation;
import energy.lull.gateway.simulation.VirtualHouse;
import energy.lull.gateway.simulation.VirtualMarket;
import java.time.Duration;
import java.time.Instant;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The gateway's own loop, run through a scenario on virtual devices. */
final class LoopRun {
  private static final Duration FORESIGHT = Duration.ofDays(7);

  private LoopRun() {}

  /**
   * The bill, the jobs that were late or got less than they needed, and the most commands that a
   * battery got.
   */
  record Outcome(Bill bill, int jobs, int missedDeadlines, int batteryCommands) {}

  /** Each price is seen once it was published, and load and sun once they have happened. */
  static Outcome asLived(Scenario scenario, Runnable afterEachDay) {
    return run(scenario, scenario.publication::knownUntil, null, afterEachDay);
  }

  /**
   * It gets new days' prices at the same times as the other run, so that both replan equally often.
   */
  static Outcome withForesight(Scenario scenario, Runnable afterEachDay) {
    Publication daily =
        scenario.publication.isRealTime()
            ? Publication.usualIn(scenario.home.zone())
            : scenario.publication;
    return run(
        scenario,
        now -> daily.knownUntil(now).plus(FORESIGHT),
        scenario.surroundings.foreseen(),
        afterEachDay);
  }

  private static Outcome run(
      Scenario scenario,
      UnaryOperator<Instant> knownUntil,
      @Nullable Outlook truth,
      Runnable afterEachDay) {
    Tally tally = new Tally(scenario.leftOut);
    VirtualHouse house = new VirtualHouse(scenario.home, source -> true, scenario.surroundings);
    BillCalculator calculator = new BillCalculator(scenario, house);
    Simulation simulation =
        new Simulation(scenario.home, scenario.tariff, tally, house, scenario.period.notBefore());
    simulation.add(calculator);
    simulation.add(new VirtualMarket(scenario.market, knownUntil));
    simulation.goUnwatched();
    if (truth != null) {
      simulation.foresee(truth);
    }
    while (simulation.instant().isBefore(scenario.period.doneBy())) {
      simulation.runUntil(
          Times.earlier(simulation.instant().plus(Duration.ofDays(1)), scenario.period.doneBy()));
      afterEachDay.run();
    }
    return new Outcome(
        calculator.bill(),
        scenario.jobs.size(),
        scenario.jobs.size() - tally.served(),
        scenario.home.batteries().stream()
            .mapToInt(battery -> tally.commandsTo(battery.name()))
            .max()
            .orElse(0));
  }
}
