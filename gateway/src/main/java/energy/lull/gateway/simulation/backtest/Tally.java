package energy.lull.gateway.simulation.backtest;

import energy.lull.gateway.control.port.Journal;
import energy.lull.gateway.control.port.LearnedValue;
import energy.lull.gateway.control.port.Switching;
import energy.lull.gateway.model.home.Household;
import energy.lull.gateway.model.home.ManualOverride;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.job.JobState;
import energy.lull.gateway.model.tariff.MarketPrice;
import energy.lull.gateway.model.tariff.Terms;
import energy.lull.gateway.rules.cycles.SeenCycle;
import energy.lull.gateway.rules.dr.Agreement;
import energy.lull.gateway.rules.dr.AnsweredOffer;
import energy.lull.gateway.rules.dr.LimitEvent;
import energy.lull.gateway.rules.forecast.ThermalModel;
import energy.lull.gateway.rules.forecast.WeatherPoint;
import energy.lull.gateway.rules.metering.Metered;
import energy.lull.gateway.rules.metering.UsualHome;
import energy.lull.gateway.rules.schedule.JobReport;
import java.time.Instant;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A journal that only counts the jobs that were served and the commands that were sent, so that a
 * long run needs no more memory than a short one.
 */
final class Tally implements Journal {
  private final Set<String> leftOut;
  private final Set<String> recent = new LinkedHashSet<>();
  private final Map<String, Integer> commands = new HashMap<>();
  private int served;

  /** The loop takes the jobs in {@code leftOut} as done already. */
  Tally(Set<String> leftOut) {
    this.leftOut = leftOut;
  }

  int commandsTo(String name) {
    return commands.getOrDefault(name, 0);
  }

  int served() {
    return served;
  }

  @Override
  public Recalled recall() {
    return Recalled.NOTHING;
  }

  @Override
  public boolean hasJob(String id) {
    return leftOut.contains(id) || recent.contains(id);
  }

  @Override
  public Optional<AnsweredOffer> findOffer(String id) {
    return Optional.empty();
  }

  @Override
  public void save(JobReport closed) {
    // A booking that is corrected is saved again.
    if (recent.add(closed.job().id())
        && closed.job().state() == JobState.DONE
        && closed.warning() == null) {
      served++;
    }
    if (recent.size() > 2 * RECENT) {
      recent.remove(recent.iterator().next());
    }
  }

  @Override
  public void save(Job open) {}

  @Override
  public void save(LimitEvent limitEvent) {}

  @Override
  public void save(Agreement agreement) {}

  @Override
  public void saveExportPrice(Instant quarter, @Nullable Double perKwh) {}

  @Override
  public void forgetPrice(Instant quarter) {}

  @Override
  public void save(AnsweredOffer offer) {}

  @Override
  public void save(Switching switching) {
    commands.merge(switching.appliance(), 1, Integer::sum);
  }

  @Override
  public void save(MarketPrice price) {}

  @Override
  public void save(Terms terms) {}

  @Override
  public void save(Metered metered, UsualHome after) {}

  @Override
  public void save(ThermalModel model) {}

  @Override
  public void save(LearnedValue learned) {}

  @Override
  public void save(ManualOverride override) {}

  @Override
  public void save(WeatherPoint expected) {}

  @Override
  public void saveCycles(String appliance, List<SeenCycle> cycles) {}

  @Override
  public void saveContact(String appliance, boolean closed) {}

  @Override
  public void save(Household household) {}

  @Override
  public void forget(Job job) {}

  @Override
  public void commit(Instant now) {}
}
