package energy.lull.gateway.control.jobs;

import energy.lull.drivers.Power;
import energy.lull.gateway.control.port.Journal;
import energy.lull.gateway.control.port.LearnedValue;
import energy.lull.gateway.model.home.Appliance;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.job.Demand;
import energy.lull.gateway.model.job.Uptake;
import energy.lull.gateway.rules.cycles.SeenCycle;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What Lull has learned of the home's appliances and meters. */
public final class Learned {
  private final Home home;
  private final Journal journal;
  private final Map<Key, Double> values = new HashMap<>();
  private final Map<String, List<SeenCycle>> cycles = new HashMap<>();

  private record Key(String source, LearnedValue.Name name) {}

  public Learned(Home home, Journal journal, Journal.Recalled recalled) {
    this.home = home;
    this.journal = journal;
    recalled
        .learned()
        .forEach(each -> values.put(new Key(each.source(), each.name()), each.value()));
    // A changed duration in the config means another machine or programme, so learning starts
    // again.
    for (Appliance appliance : home.appliances()) {
      if (get(appliance.name(), LearnedValue.Name.CONFIGURED_SECONDS)
          .filter(seconds -> seconds != configuredSeconds(appliance))
          .isEmpty()) {
        cycles.put(appliance.name(), recalled.cycles().getOrDefault(appliance.name(), List.of()));
      }
    }
  }

  public Optional<Double> get(String source, LearnedValue.Name name) {
    return Optional.ofNullable(values.get(new Key(source, name)));
  }

  public boolean is(String source, LearnedValue.Name name, double value) {
    return get(source, name).filter(known -> known == value).isPresent();
  }

  public void put(String source, LearnedValue.Name name, double value) {
    if (!is(source, name, value)) {
      values.put(new Key(source, name), value);
      journal.save(new LearnedValue(source, name, value));
    }
  }

  public void add(Appliance appliance, SeenCycle seen) {
    List<SeenCycle> recent = new ArrayList<>(cycles.getOrDefault(appliance.name(), List.of()));
    recent.add(seen);
    recent.subList(0, Math.max(0, recent.size() - SeenCycle.REMEMBERED)).clear();
    cycles.put(appliance.name(), recent);
    journal.saveCycles(appliance.name(), recent);
    put(appliance.name(), LearnedValue.Name.CONFIGURED_SECONDS, configuredSeconds(appliance));
  }

  public void put(String charger, Uptake uptake) {
    put(charger, LearnedValue.Name.CAR_SHARE, uptake.share());
    put(charger, LearnedValue.Name.CAR_MOST_WATTS, uptake.most().watts());
  }

  /** The home, with learned profiles and charging speeds in place of the configured ones. */
  public Home home() {
    return home.withAppliances(appliance -> appliance.with(demandOf(appliance)));
  }

  private Demand demandOf(Appliance appliance) {
    String name = appliance.name();
    if (appliance.isInterruptible()) {
      return appliance
          .demand()
          .with(
              new Uptake(
                  get(name, LearnedValue.Name.CAR_SHARE).orElse(Uptake.ALL.share()),
                  get(name, LearnedValue.Name.CAR_MOST_WATTS)
                      .map(Power::new)
                      .orElse(Uptake.ALL.most())));
    }
    return SeenCycle.typical(cycles.getOrDefault(name, List.of()))
        .map(Demand.class::cast)
        .orElse(appliance.demand());
  }

  private static double configuredSeconds(Appliance appliance) {
    return appliance.demand().duration().toSeconds();
  }
}
