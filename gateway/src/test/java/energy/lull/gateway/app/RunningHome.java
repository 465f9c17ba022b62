package energy.lull.gateway.app;

import static org.awaitility.Awaitility.await;

import energy.lull.drivers.Power;
import energy.lull.gateway.config.Config;
import energy.lull.gateway.config.ConfigFile;
import energy.lull.gateway.config.WebSettings;
import energy.lull.gateway.control.port.AggregatorRequest;
import energy.lull.gateway.control.port.Journal;
import energy.lull.gateway.device.Threads;
import energy.lull.gateway.input.ClockWords;
import energy.lull.gateway.model.home.ContractKind;
import energy.lull.gateway.model.tariff.MarketPrice;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.persistence.Archive;
import energy.lull.gateway.persistence.DataFolder;
import energy.lull.gateway.rules.dr.Contract;
import energy.lull.gateway.simulation.Simulation;
import energy.lull.gateway.testing.Http;
import energy.lull.gateway.web.auth.Accounts;
import energy.lull.gateway.web.auth.Scope;
import energy.lull.gateway.web.server.AuthFilter;
import energy.lull.gateway.web.server.Gateway;
import energy.lull.gateway.web.server.Route;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * A gateway in a folder of its own, wired as the real one is, whose clock stands at 16:00 in
 * Vienna.
 */
public final class RunningHome implements AutoCloseable {
  public static final String ODD_NAME = "<b>Dryer</b> & \"co\"";
  public static final String JOB = "dishwasher-2026-01-14";
  public static final Instant MIDNIGHT = Instant.parse("2026-01-13T23:00:00Z");

  /** Prices are 40 ct, and 20 ct from 02:00 to 03:00. */
  public static final String HOME =
      "zone: Europe/Vienna  # where we live\nprices: {source: push}\nappliances:\n  dishwasher: {device: virtual, power: 2 kW, duration: 1h}\n  '"
          + ODD_NAME
          + "': {type: dryer, device: virtual, offers: ask, not_before: 18:00, done_by: 23:00}\n  car: {device: virtual, schedule: on request}\n";

  public final Path folder = org.assertj.core.util.Files.newTemporaryFolder().toPath();
  public final Accounts accounts;
  public final List<Route> routes;
  private final AtomicReference<Instant> now =
      new AtomicReference<>(MIDNIGHT.plus(Duration.ofHours(16)));
  private final ConcurrentLinkedQueue<Instant> leaps = new ConcurrentLinkedQueue<>();
  private final AtomicBoolean stop = new AtomicBoolean();
  private final Machine machine = new Machine(now::get, folder);
  private final DataFolder data = new DataFolder(folder.resolve("data"));
  private final Supervisor supervisor;
  private final Serving serving;
  private final CompletableFuture<?> loop;

  /** The standard home, with no login. */
  public RunningHome() {
    this(HOME, false);
  }

  /**
   * With a login it runs the real daemon; without, a simulation whose clock can leap. With no
   * config it waits for set-up.
   */
  public RunningHome(String yaml, boolean login) {
    if (yaml != null) {
      write(yaml);
    }
    ConfigFile file = new ConfigFile(configFile());
    accounts = login ? new Accounts(folder.resolve("data"), now::get) : null;
    supervisor =
        new Supervisor(
            file,
            data,
            (config, journal, archive) ->
                login
                    ? new Daemon(config, journal, archive, machine)
                    : new Leaping(config, journal, archive),
            false);
    AuthFilter auth = new AuthFilter(accounts, now::get);
    routes = Serving.routes(supervisor, auth, now::get);
    serving =
        new Serving(
            supervisor,
            auth,
            file.config().map(config -> config.links().web()).orElse(WebSettings.PLAIN),
            new InetSocketAddress(InetAddress.getLoopbackAddress(), 0),
            now::get);
    AtomicBoolean ready = new AtomicBoolean();
    loop =
        CompletableFuture.runAsync(
            () -> {
              try {
                supervisor.run(stop::get, () -> ready.set(true), () -> {});
              } catch (InterruptedException e) {
                throw new IllegalStateException(e);
              }
            },
            Threads.single("loop"));
    await().atMost(Duration.ofSeconds(30)).pollInterval(Duration.ofMillis(5)).untilTrue(ready);
  }

  public Path configFile() {
    return folder.resolve("lull.yaml");
  }

  public void write(String yaml) {
    try {
      Files.writeString(configFile(), yaml);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** A client with no credentials. */
  public Http http() {
    return new Http(serving.url());
  }

  public Http http(Scope scope) {
    return new Http(serving.url(), accounts.makeToken("token " + accounts.tokens().size(), scope));
  }

  /** Proposes a shifting contract that pays 20 ct for each kWh in the evening. */
  public void propose(String id) {
    Window term = new Window(MIDNIGHT, MIDNIGHT.plus(Duration.ofDays(30)));
    supervisor
        .loop()
        .inbox()
        .fromAggregator(
            new AggregatorRequest.Proposed(
                new Contract(
                    id,
                    ContractKind.SHIFTING,
                    term,
                    ZoneId.of("Europe/Vienna"),
                    ClockWords.hours("17:00-21:00"),
                    ClockWords.hours("23:00-05:00"),
                    Duration.ofHours(2),
                    Power.ZERO,
                    Power.ofKw(5),
                    0.2,
                    0.3,
                    term.doneBy())))
        .join();
  }

  /** Moves the clock to so many hours after the first midnight. */
  public void runUntil(double hours) {
    Instant time = MIDNIGHT.plusSeconds(Math.round(3600 * hours));
    if (accounts == null) {
      leaps.add(time);
      await().atMost(Duration.ofSeconds(60)).until(() -> now.get().equals(time));
    }
    now.set(time);
  }

  @Override
  public void close() throws IOException {
    serving.close();
    stop.set(true);
    loop.join();
    machine.close();
    data.close();
    try (DataFolder all = new DataFolder(folder)) {
      all.delete();
    }
    System.clearProperty("org.sqlite.tmpdir");
  }

  private final class Leaping implements Engine {
    private final Simulation simulation;
    private final Gateway.Running running;

    Leaping(Config config, Journal journal, Archive archive) {
      simulation =
          new Simulation(
              config.home(), config.tariff(), journal, machine.houseFor(config), now.get());
      simulation
          .inbox()
          .prices(
              IntStream.range(0, 192)
                  .mapToObj(
                      quarter ->
                          new MarketPrice(
                              MIDNIGHT.plusSeconds(900L * quarter),
                              quarter / 4 == 26 ? 0.2 : 0.4,
                              false))
                  .toList());
      simulation.tickAt(now.get());
      running =
          new Gateway.Running(
              config, simulation::snapshot, simulation.inbox(), simulation, archive);
    }

    @Override
    public Gateway.Running running() {
      return running;
    }

    @Override
    public void run(BooleanSupplier done, Runnable onFirstPlan) throws InterruptedException {
      onFirstPlan.run();
      while (!done.getAsBoolean()) {
        simulation.runUntil(Objects.requireNonNullElse(leaps.poll(), now.get()));
        now.set(simulation.instant());
        simulation.inbox().await(Duration.ofMillis(50));
      }
    }

    @Override
    public void handOver(Config next) {}

    @Override
    public void close() {}
  }
}
