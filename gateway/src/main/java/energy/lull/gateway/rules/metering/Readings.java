package energy.lull.gateway.rules.metering;

import static java.util.Objects.requireNonNull;

import energy.lull.drivers.Power;
import energy.lull.drivers.Quantity;
import energy.lull.gateway.model.home.Battery;
import energy.lull.gateway.model.home.Equipment;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.home.MeterReading;
import energy.lull.gateway.model.home.Site;
import energy.lull.gateway.model.home.Storage;
import energy.lull.gateway.model.job.EnergyBasis;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.plan.Series;
import energy.lull.gateway.text.Arg;
import energy.lull.gateway.text.Message;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The sensors' latest readings that are believed. A jump must be confirmed first, and a reading
 * expires, so that a dead sensor is never believed.
 */
public final class Readings {
  private static final List<Quantity> POWERS =
      List.of(Quantity.POWER_L1, Quantity.POWER_L2, Quantity.POWER_L3);
  private static final List<Quantity> CURRENTS =
      List.of(Quantity.CURRENT_L1, Quantity.CURRENT_L2, Quantity.CURRENT_L3);

  /** The voltage at which a fuse's amperes were turned into watts. */
  private static final double VOLTS = 230;

  // How long a jump waits for its second reading. The fuse cannot wait for a slow meter's.
  private static final Duration METER_PATIENCE = Duration.ofSeconds(5);
  private static final Duration PLUG_PATIENCE = Duration.ofSeconds(15);

  private static final double LARGEST_HOME_KW = 150;

  private final Home home;
  private final Map<String, SolarOutput> solar = new LinkedHashMap<>();
  private final Map<Key, SpikeFilter> filters = new LinkedHashMap<>();
  private final Map<Key, Reading> latest = new LinkedHashMap<>();
  private final Map<Key, Counter> counters = new HashMap<>();

  private boolean meterDoubted;

  private record Key(String source, Quantity quantity) {}

  /** What each phase carries, in watts; or one number for all, from a meter that tells no more. */
  public record Phases(Series watts, Instant at) {}

  public Readings(Home home) {
    this.home = home;
    home.site()
        .generation()
        .solarMeters()
        .forEach(
            source ->
                solar.put(
                    source,
                    new SolarOutput(Objects.requireNonNullElse(home.site().solar(), Power.ZERO))));
  }

  public void take(String source, Map<Quantity, Double> values, Duration goodFor, Instant now) {
    Map<Quantity, Double> all = new EnumMap<>(Quantity.class);
    all.putAll(values);
    if (all.keySet().containsAll(POWERS)
        && POWERS.stream()
            .allMatch(each -> Plausibility.doubt(each, requireNonNull(all.get(each))).isEmpty())) {
      all.putIfAbsent(Quantity.POWER, POWERS.stream().mapToDouble(all::get).sum());
    }
    all.forEach(
        (quantity, value) ->
            filters
                .computeIfAbsent(new Key(source, quantity), this::filter)
                .take(new Reading(source, quantity, value, now, goodFor))
                .forEach(this::keep));
    followSun(now);
  }

  /** Believes the jumps that nothing has contradicted in time. */
  public void advance(Instant now) {
    filters.values().forEach(filter -> filter.release(now).forEach(this::keep));
    followSun(now);
  }

  public Stream<Instant> nextChanges() {
    return filters.values().stream().flatMap(filter -> filter.releaseAt().stream());
  }

  /** While the grid meter is doubted, it counts as silent. */
  public void doubtMeter(boolean doubted) {
    meterDoubted = doubted;
  }

  /** Warnings about the sensors that keep giving invalid values. */
  public List<Message> warnings(Instant now) {
    return filters.values().stream()
        .flatMap(filter -> filter.nonsense(now).stream())
        // At night an inverter reports that it has no value.
        .filter(last -> !solar.containsKey(last.source()))
        .map(
            last ->
                Message.of(
                    "reading.nonsense",
                    Arg.text(last.source()),
                    Arg.text(last.quantity().key().replace("_l", " L")),
                    Double.isFinite(last.value())
                        ? Message.of(
                            "format.with_unit",
                            Arg.number(last.value(), 1),
                            Arg.text(last.quantity().unit()))
                        : Message.of("reading.no_number"),
                    Plausibility.doubt(last.quantity(), last.value())
                        .orElse(Message.of("reading.impossible"))))
        .toList();
  }

  /** What an appliance's own meter has counted, while it has a fresh power or counter. */
  public Optional<EnergyReading> energy(String source, Instant now) {
    Optional<Reading> power = fresh(source, Quantity.POWER, now);
    Counter counter = in(source);
    return Stream.concat(power.stream(), fresh(source, Quantity.IMPORTED, now).stream())
        .max(Comparator.comparing(Reading::at))
        .map(
            last ->
                new EnergyReading(
                    counter.kwh(),
                    last.at(),
                    last.at().plus(last.goodFor()),
                    power.map(Reading::value).orElse(null),
                    counter.position().orElse(null),
                    counter.isCounting() || power.isEmpty()
                        ? EnergyBasis.COUNTER
                        : EnergyBasis.POWER));
  }

  /** What has gone into something, less what has come out, since Lull started. */
  public double netKwh(String source) {
    return in(source).kwh() - out(source).kwh();
  }

  public Power solar(Instant now) {
    return new Power(
        solar.keySet().stream().mapToDouble(source -> solar(source, now).watts()).sum());
  }

  /** What one of the solar meters shows. */
  public Power solar(String source, Instant now) {
    return requireNonNull(solar.get(source)).of(value(source, Quantity.POWER, now).orElse(0.0));
  }

  /** The expired ones too. */
  public List<Reading> all() {
    return List.copyOf(latest.values());
  }

  public Optional<Reading> fresh(String source, Quantity quantity, Instant now) {
    return meterDoubted && source.equals(Site.GRID_METER)
        ? Optional.empty()
        : shown(source, quantity, now);
  }

  /** The same, even from a meter that is doubted. */
  public Optional<Reading> shown(String source, Quantity quantity, Instant now) {
    return Optional.ofNullable(latest.get(new Key(source, quantity)))
        .filter(reading -> reading.isFresh(now));
  }

  public Optional<Double> value(String source, Quantity quantity, Instant now) {
    return fresh(source, quantity, now).map(Reading::value);
  }

  /** The °C of a tank or room, or the kWh in a battery. */
  public Optional<Double> level(Storage storage, Instant now) {
    return value(storage.name(), storage.sensed(), now).map(storage::levelAt);
  }

  public Optional<Double> outdoorC(Instant now) {
    return value(Site.OUTDOOR_SENSOR, Quantity.TEMPERATURE, now);
  }

  /** A silent solar meter counts as 0 W, since many inverters switch off at night. */
  public Optional<MeterReading> meter(Instant now) {
    List<Battery> batteries = home.batteries();
    return value(Site.GRID_METER, Quantity.POWER, now)
        .map(
            grid ->
                new MeterReading(
                    new Power(grid),
                    solar(now),
                    new Power(
                        batteries.stream()
                            .mapToDouble(
                                each -> value(each.name(), Quantity.POWER, now).orElse(0.0))
                            .sum()),
                    in(Site.GRID_METER).kwh(),
                    out(Site.GRID_METER).kwh(),
                    solar.values().stream().mapToDouble(SolarOutput::kwh).sum(),
                    batteries.stream().mapToDouble(each -> netKwh(each.name())).sum()));
  }

  /**
   * A fuse trips on current, so the current counts where it implies more than the power reading.
   */
  public Optional<Phases> phases(Instant now) {
    int count = home.site().phases();
    boolean byPhase =
        count > 1
            && POWERS.stream()
                .limit(count)
                .allMatch(each -> fresh(Site.GRID_METER, each, now).isPresent());
    List<Reading> powers =
        (byPhase ? POWERS.subList(0, count) : List.of(Quantity.POWER))
            .stream().flatMap(each -> fresh(Site.GRID_METER, each, now).stream()).toList();
    Series watts =
        Series.of(
            powers.size(),
            phase -> {
              double power = powers.get(phase).value();
              double amperes =
                  byPhase ? value(Site.GRID_METER, CURRENTS.get(phase), now).orElse(0.0) : 0;
              return Math.signum(power) * Math.max(Math.abs(power), VOLTS * Math.abs(amperes));
            });
    return powers.stream()
        .map(Reading::at)
        .min(Comparator.naturalOrder())
        .map(at -> new Phases(watts, at));
  }

  private void keep(Reading reading) {
    String source = reading.source();
    Reading before = latest.put(new Key(source, reading.quantity()), reading);
    if (reading.quantity() == Quantity.IMPORTED || reading.quantity() == Quantity.EXPORTED) {
      counter(source, reading.quantity()).count(reading);
    } else if (reading.quantity() == Quantity.POWER && before != null) {
      Instant until = Times.earlier(reading.at(), before.at().plus(before.goodFor()));
      in(source).held(before.value(), reading.value(), before.at(), until);
      out(source).held(-before.value(), -reading.value(), before.at(), until);
    }
  }

  private Counter in(String source) {
    return counter(source, Quantity.IMPORTED);
  }

  private Counter out(String source) {
    return counter(source, Quantity.EXPORTED);
  }

  private Counter counter(String source, Quantity quantity) {
    return counters.computeIfAbsent(new Key(source, quantity), any -> new Counter(mostKw(source)));
  }

  /** Generous, since the rating in the config may be a type's default. */
  private double mostKw(String source) {
    return home.named(source)
        .map(each -> Math.max(12, 4 * each.peak().kw()))
        .orElse(LARGEST_HOME_KW);
  }

  private void followSun(Instant now) {
    solar.forEach(
        (source, output) ->
            output.take(
                value(source, Quantity.POWER, now).orElse(0.0),
                in(source).kwh(),
                out(source).kwh()));
  }

  private SpikeFilter filter(Key key) {
    Optional<Equipment> owner = home.named(key.source());
    // A counter has its own checks, and a button is released before it could be read twice.
    boolean unfiltered =
        key.quantity() == Quantity.IMPORTED
            || key.quantity() == Quantity.EXPORTED
            || (key.quantity() == Quantity.CONTACT
                && owner.filter(Equipment::takesSetPoint).isEmpty());
    return new SpikeFilter(
        unfiltered ? Duration.ZERO : owner.isPresent() ? PLUG_PATIENCE : METER_PATIENCE,
        owner.isPresent());
  }
}
