package energy.lull.gateway.home;

import java.time.Duration;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.Currency;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;

/**
 * All that a person has decided, apart from the tariff and the wiring.
 *
 * @param minSaving a job is not moved for less money than this
 * @param watchOnly plan and book, but switch nothing
 */
public record Home(
    ZoneId zone,
    Currency currency,
    double minSaving,
    boolean watchOnly,
    Site site,
    Programmes programmes,
    List<Equipment> equipment) {
  public Home {
    equipment = List.copyOf(equipment);
  }

  public <T extends Equipment> List<T> all(Class<T> kind) {
    return equipment.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  public List<Appliance> appliances() {
    return all(Appliance.class);
  }

  public Optional<Equipment> named(String name) {
    return equipment.stream().filter(each -> each.name().equals(name)).findFirst();
  }

  public Optional<Appliance> appliance(String name) {
    for (Equipment each : equipment) {
      if (each instanceof Appliance appliance && appliance.name().equals(name)) {
        return Optional.of(appliance);
      }
    }
    return Optional.empty();
  }

  /** The appliance of an open job, which is always in the home. */
  public Appliance applianceOf(Job job) {
    return appliance(job.appliance()).orElseThrow();
  }

  /** The open job that must end before this one starts: the washer's, for the dryer's. */
  public Optional<Job> leaderOf(Job job, List<Job> open) {
    String after = applianceOf(job).after();
    return open.stream()
        .filter(
            other ->
                other.appliance().equals(after)
                    && other.demand() instanceof Cycle
                    && job.demand() instanceof Cycle)
        .filter(
            other ->
                !job.wish().asked()
                    || !other.window().notBefore().isAfter(job.window().notBefore()))
        .filter(
            other ->
                other.window().overlaps(job.window())
                    || !other.window().doneBy().isAfter(job.window().notBefore()))
        .min(
            Comparator.comparing(
                other ->
                    Duration.between(other.window().notBefore(), job.window().notBefore()).abs()));
  }

  public Home withCurrency(Currency other) {
    return new Home(zone, other, minSaving, watchOnly, site, programmes, equipment);
  }

  public Words words() {
    return new Words(zone, currency);
  }

  /** The same home where nobody presses start or plugs in, as in a simulation. */
  public Home onSchedules() {
    return withAppliances(Appliance::onSchedule);
  }

  public Home withAppliances(UnaryOperator<Appliance> change) {
    return new Home(
        zone,
        currency,
        minSaving,
        watchOnly,
        site,
        programmes,
        equipment.stream()
            .map(each -> each instanceof Appliance appliance ? change.apply(appliance) : each)
            .toList());
  }

  public Home withJobsOnly() {
    return new Home(
        zone, currency, minSaving, watchOnly, site, programmes, List.copyOf(appliances()));
  }
}
