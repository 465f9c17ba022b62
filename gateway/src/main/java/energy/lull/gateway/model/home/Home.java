package energy.lull.gateway.model.home;

import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.job.JobState;
import energy.lull.gateway.text.Formats;
import java.time.Duration;
import java.time.ZoneId;
import java.util.Comparator;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * All that a person has decided, apart from the tariff and the wiring.
 *
 * @param minSaving a job is not moved for less money than this
 * @param watchOnly plan and book, but switch nothing
 * @param ids by name, the id of each piece of equipment whose id is not its name; see {@link
 *     Identity}
 */
public record Home(
    ZoneId zone,
    Currency currency,
    double minSaving,
    boolean watchOnly,
    Site site,
    Programmes programmes,
    List<Equipment> equipment,
    Map<String, String> ids) {
  public Home {
    equipment = List.copyOf(equipment);
    ids = Map.copyOf(ids);
  }

  /** The id that stays the same when the appliance is renamed. */
  public String idOf(String name) {
    return ids.getOrDefault(name, name);
  }

  /** Its id as job ids and topics spell it. */
  public String slugOf(String name) {
    return Appliance.slug(idOf(name));
  }

  /** The present name of an appliance in an earlier config; empty if it was removed. */
  public Optional<String> nameFor(String earlierName, Home earlier) {
    return earlier
        .named(earlierName)
        .flatMap(
            any ->
                equipment.stream()
                    .map(Equipment::name)
                    .filter(name -> idOf(name).equals(earlier.idOf(earlierName)))
                    .findFirst());
  }

  public Home withIds(Map<String, String> others) {
    return new Home(zone, currency, minSaving, watchOnly, site, programmes, equipment, others);
  }

  private <T extends Equipment> List<T> all(Class<T> kind) {
    return equipment.stream().filter(kind::isInstance).map(kind::cast).toList();
  }

  public List<Appliance> appliances() {
    return all(Appliance.class);
  }

  public List<Storage> storages() {
    return all(Storage.class);
  }

  public List<Thermal> thermals() {
    return all(Thermal.class);
  }

  public List<Battery> batteries() {
    return all(Battery.class);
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

  public Optional<Thermal> thermal(String name) {
    return thermals().stream().filter(each -> each.name().equals(name)).findFirst();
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
                    && !other.isInterruptible()
                    && !job.isInterruptible())
        .filter(
            other ->
                !job.spec().asked()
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

  /**
   * The jobs that wait for this one to end, directly or not. A machine that a person has started is
   * loaded, and so is not among them.
   */
  public List<Job> followersOf(Job leader, List<Job> open) {
    return appliances().stream()
        .filter(each -> leader.appliance().equals(each.after()) && !each.detectsStart())
        .flatMap(
            each ->
                open.stream()
                    .filter(
                        job ->
                            job.appliance().equals(each.name())
                                && job.state() == JobState.PLANNED
                                && leaderOf(job, open).filter(leader::equals).isPresent())
                    .min(Comparator.comparing(job -> job.window().notBefore()))
                    .stream())
        .flatMap(job -> Stream.concat(Stream.of(job), followersOf(job, open).stream()))
        .toList();
  }

  public Home withCurrency(Currency other) {
    return new Home(zone, other, minSaving, watchOnly, site, programmes, equipment, ids);
  }

  public Formats formats() {
    return new Formats(zone, currency);
  }

  /**
   * The same home as a simulation has it: nobody presses start or plugs in, and there is one
   * inverter.
   */
  public Home onSchedules() {
    return new Home(
            zone,
            currency,
            minSaving,
            watchOnly,
            site.withVirtualInverter(),
            programmes,
            equipment,
            ids)
        .withAppliances(Appliance::onSchedule);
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
            .toList(),
        ids);
  }

  public Home withJobsOnly() {
    return new Home(
        zone, currency, minSaving, watchOnly, site, programmes, List.copyOf(appliances()), ids);
  }
}
