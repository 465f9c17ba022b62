package energy.lull.gateway.device;

import energy.lull.drivers.DeviceException;
import energy.lull.drivers.Wiring;
import energy.lull.gateway.config.BadConfig;
import energy.lull.gateway.config.Catalogue;
import energy.lull.gateway.config.Config;
import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.persistence.SqliteJournal;
import energy.lull.gateway.simulation.Simulation;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.Stream;

/** Lull on a simulated clock, with its real drivers connected to a {@link Hybrid}. */
final class HybridHome implements AutoCloseable, Observer.Pace {
  static final Instant MIDNIGHT = Instant.parse("2026-04-14T00:00:00Z");
  static final Duration STEP = Duration.ofSeconds(30);

  private static final String CONFIG =
      """
      zone: UTC
      prices:
        price: [{price: 45 ct}, {price: 10 ct, hours: 00:00-05:00}]
        export: [{price: 5 ct}, {price: -10 ct, hours: 12:00-15:00}]
      solar: 8 kWp
      base_load: 900 W
      inverter: {preset: %s, host: '%s', control: %s%s}
      %s
      appliances:
        battery: {capacity: 10 kWh, power: 5 kW}
      """;

  final Hybrid hybrid;
  final Config config;
  private final Path folder;
  private final Map<String, Handle> handles = new HashMap<>();
  private SqliteJournal journal;
  private Simulation lull;

  HybridHome(String preset, boolean control, Path folder) throws IOException {
    this.folder = folder;
    hybrid = new Hybrid(Makes.of(preset), MIDNIGHT);
    String host = hybrid.make.address(hybrid);
    Function<String, Config> with =
        more ->
            Config.parse(
                CONFIG.formatted(
                    preset,
                    host,
                    control,
                    preset.equals("huawei") ? ", pause: 0, pause_after_connecting: 0" : "",
                    (preset.equals("kostal")
                            ? "meter: {preset: sunspec, host: '" + host + "'}\n"
                            : "")
                        + more),
                Path.of(preset));
    config =
        with.apply(
            with.apply("").home().site().generation().limiters().isEmpty() ? "" : "curtail: yes");
  }

  /** The presets whose batteries take modes. */
  static Stream<String> presetsThatWrite() {
    return new Catalogue()
        .presets().stream()
            .filter(
                preset -> {
                  try {
                    return Config.parse(
                            "zone: UTC\nprices: {price: 1 ct}\nmeter: {preset: shelly em, host: m}\ninverter: {preset: "
                                + preset
                                + ", host: h}\nappliances: {battery: {}}",
                            Path.of(preset))
                        .wirings()
                        .get("battery")
                        .is(Wiring.Trait.HOLDS);
                  } catch (BadConfig noInverter) {
                    return false;
                  }
                });
  }

  Wiring wiring(String source) {
    return config.hardware().sensorOf(source).orElseThrow();
  }

  boolean curtails() {
    return config.home().site().generation().curtails();
  }

  Handle handle(String source) {
    return handles.get(source);
  }

  /** Opens the devices as a new process would, without starting the loop. */
  HybridHome connect() {
    kill();
    DeviceNotes notes = notes();
    config
        .sensors()
        .forEach(sensor -> handles.put(sensor.source(), new Handle(sensor.wiring(), notes)));
    return this;
  }

  DeviceNotes notes() {
    return new DeviceNotes(this).keptIn(folder.resolve("notes"));
  }

  void start() {
    connect();
    journal = SqliteJournal.open(folder.resolve("lull.db"), false);
    lull =
        new Simulation(
            config.home(),
            config.tariff(),
            journal,
            (clock, inbox) -> DeviceBank.inline(config.home(), handles::get, inbox),
            hybrid.now);
    handles.forEach(
        (source, handle) ->
            handle.reportTo(
                values -> lull.inbox().measured(source, values, Duration.ofMinutes(2))));
  }

  Snapshot snapshot() {
    return lull.snapshot();
  }

  void stop() {
    lull.stop();
    kill();
  }

  void kill() {
    handles.values().forEach(Handle::close);
    handles.clear();
    Optional.ofNullable(journal).ifPresent(SqliteJournal::close);
    journal = null;
    lull = null;
  }

  /**
   * Lives through a sunny day until a time, which may be after 24:00, or until something is seen.
   */
  boolean liveUntil(String time, BooleanSupplier seen) throws DeviceException {
    while (hybrid.now.isBefore(
        MIDNIGHT.plus(Duration.parse("PT" + time.replace(":", "H") + "M")))) {
      hybrid.sunW =
          7000
              * Math.max(
                  0,
                  Math.sin(
                      Math.PI
                          * (Math.min(
                                  18,
                                  Math.max(
                                      7, Duration.between(MIDNIGHT, hybrid.now).toMinutes() / 60.0))
                              - 7)
                          / 11));
      hybrid.liveFor(STEP);
      if (lull != null) {
        for (Handle handle : handles.values()) {
          handle.sense();
        }
        lull.tickAt(hybrid.now);
      }
      if (seen.getAsBoolean()) {
        return true;
      }
    }
    return false;
  }

  @Override
  public Instant instant() {
    return hybrid.now;
  }

  @Override
  public void sleep(Duration time) {
    hybrid.liveFor(time);
  }

  @Override
  public void close() throws IOException {
    kill();
    hybrid.close();
  }
}
