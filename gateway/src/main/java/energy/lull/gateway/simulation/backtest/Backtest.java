package energy.lull.gateway.simulation.backtest;

import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.text.Formats;
import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.DoubleConsumer;

/** The four bills of a scenario, and what else a reader needs to judge them. */
public record Backtest(
    Home home,
    Window period,
    Bill usual,
    Bill timer,
    Bill lull,
    Bill foresight,
    Timers timers,
    int jobs,
    int missedDeadlines,
    double batteryCommandsADay,
    List<String> notes) {
  /**
   * Foresight must save this share of the usual bill, and this much a day, before a percentage of
   * its saving means anything.
   */
  private static final double TELLING_SHARE = 0.02;

  private static final double TELLING_A_DAY = 0.02;

  /** Runs on two threads; {@code progress} hears the share that is done, from either. */
  public static Backtest of(Scenario scenario, DoubleConsumer progress) {
    AtomicInteger done = new AtomicInteger();
    double days = Math.ceil(scenario.quarters() / 96.0);
    Runnable afterEachDay = () -> progress.accept(done.incrementAndGet() / (2 * days));
    CompletableFuture<LoopRun.Outcome> foresight =
        CompletableFuture.supplyAsync(
            () -> LoopRun.withForesight(scenario, afterEachDay), Backtest::inBackground);
    CompletableFuture<LoopRun.Outcome> lull =
        CompletableFuture.supplyAsync(
            () -> LoopRun.asLived(scenario, afterEachDay), Backtest::inBackground);
    TimerSearch search = new TimerSearch(scenario);
    Bill usual = new PlainRun(scenario, Timers.NONE).bill(search::watch);
    Timers timers = search.best();
    Bill timer = new PlainRun(scenario, timers).bill((house, quarter) -> {});
    LoopRun.Outcome lived = lull.join();
    return new Backtest(
        scenario.home,
        scenario.period,
        usual,
        timer,
        lived.bill(),
        foresight.join().bill(),
        timers,
        lived.jobs(),
        lived.missedDeadlines(),
        lived.batteryCommands() * 96.0 / scenario.quarters(),
        scenario.notes());
  }

  /** The bills by their names, from the uncontrolled one on. */
  public Map<String, Bill> bills() {
    Map<String, Bill> bills = new LinkedHashMap<>();
    bills.put("usual", usual);
    bills.put("timer", timer);
    bills.put("lull", lull);
    bills.put("foresight", foresight);
    return bills;
  }

  public double saving(Bill bill) {
    return usual.total() - bill.total();
  }

  /**
   * The part of Lull's saving that is heat not used, at the price that the usual home paid for it.
   * The rest is timing.
   */
  public double savedByTemperatures() {
    return usual.heatingKwh().entrySet().stream()
        .filter(each -> each.getValue() > 1)
        .mapToDouble(
            each ->
                usual.byAppliance().getOrDefault(each.getKey(), 0.0)
                    * (1 - lull.heatingKwh().getOrDefault(each.getKey(), 0.0) / each.getValue()))
        .sum();
  }

  public double savedByTiming() {
    return saving(lull) - savedByTemperatures();
  }

  public double days() {
    return period.duration().toSeconds() / 86_400.0;
  }

  /** Such as "96%", or nothing where even foresight saves next to nothing. */
  public Optional<String> shareOfForesight() {
    return saving(foresight)
            < Math.max(TELLING_SHARE * Math.abs(usual.total()), TELLING_A_DAY * days())
        ? Optional.empty()
        : Optional.of(Formats.decimal(100 * saving(lull) / saving(foresight), 1) + "%");
  }

  public LocalDate firstDay() {
    return LocalDate.ofInstant(period.notBefore(), home.zone());
  }

  public LocalDate lastDay() {
    return LocalDate.ofInstant(period.doneBy().minusSeconds(1), home.zone());
  }

  private static void inBackground(Runnable task) {
    Thread thread = new Thread(task, "backtest");
    thread.setDaemon(true);
    thread.start();
  }
}
