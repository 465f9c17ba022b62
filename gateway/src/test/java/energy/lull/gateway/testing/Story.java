package energy.lull.gateway.testing;

import static org.assertj.core.api.Assertions.assertThat;

import energy.lull.drivers.Quantity;
import energy.lull.drivers.virtual.VirtualPlug;
import energy.lull.gateway.config.Config;
import energy.lull.gateway.control.port.AggregatorRequest;
import energy.lull.gateway.control.port.Command;
import energy.lull.gateway.control.port.Inbox;
import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.model.tariff.MarketPrice;
import energy.lull.gateway.model.tariff.PricePoint;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.persistence.SqliteJournal;
import energy.lull.gateway.rules.dr.Answer;
import energy.lull.gateway.rules.dr.LimitEvent;
import energy.lull.gateway.rules.dr.Offer;
import energy.lull.gateway.rules.forecast.Forecast;
import energy.lull.gateway.rules.schedule.JobReport;
import energy.lull.gateway.rules.schedule.JobRequest;
import energy.lull.gateway.simulation.Simulation;
import energy.lull.gateway.simulation.Surroundings;
import energy.lull.gateway.simulation.VirtualHouse;
import energy.lull.gateway.text.Formats;
import java.io.File;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * A gateway on a simulated clock, with a real database and plugs that outlive its restarts. Times
 * are the home's: "19:00" is on the first day, and "+1 02:00" on the next.
 */
public final class Story implements AfterEachCallback {
  private final Map<String, VirtualPlug> plugs = new HashMap<>();
  private final Path folder = org.assertj.core.util.Files.newTemporaryFolder().toPath();
  private Config config;
  private LocalDate firstDay = LocalDate.of(2026, 1, 14);
  private SqliteJournal journal;
  private Simulation simulation;
  private VirtualHouse house;
  private final List<MarketPrice> waitingPrices = new ArrayList<>();

  /** A home in Vienna on market prices with no fees, holding these appliances. */
  public Story home(String appliances) {
    return config(
        "zone: Europe/Vienna\nprices: {source: awattar, area: AT}\nappliances:\n"
            + appliances.indent(2));
  }

  public Story config(String yaml) {
    config = Config.parse(yaml, Path.of("home.yaml"));
    return this;
  }

  /** Puts physics and sensors behind the plugs. Without it, a test posts its own readings. */
  public Story inVirtualHouse() {
    house = new VirtualHouse(config.home());
    return this;
  }

  /** The same, with a given sun and a steady base load. */
  public Story inVirtualHouse(Forecast solarKw, double baseKw) {
    house =
        new VirtualHouse(
            config.home(),
            source -> true,
            Surroundings.madeUp(config.home()).withSolar(solarKw).withBaseLoad(time -> baseKw));
    return this;
  }

  /** The same, with plugs that measure even in a home without a meter. */
  public Story withMeteringPlugs() {
    inVirtualHouse().house.withMeteringPlugs();
    return this;
  }

  public Story on(String date) {
    firstDay = LocalDate.parse(date);
    return this;
  }

  /** Publishes one price for a span; a later call overrides an earlier one. */
  public Story price(String from, String until, double perKwh) {
    List<PricePoint> points =
        Stream.iterate(at(from), at(until)::isAfter, Quarters::next)
            .map(start -> new PricePoint(start, Quarters.next(start), perKwh))
            .toList();
    return prices(points, false);
  }

  public Story prices(List<PricePoint> points, boolean realTime) {
    waitingPrices.addAll(MarketPrice.byQuarter(points, realTime));
    if (simulation != null) {
      tickAt(simulation.instant());
    }
    return this;
  }

  /** Starts the gateway. One that was running is killed: it gets no chance to tidy up. */
  public Story startAt(String time) {
    kill();
    journal = SqliteJournal.open(database(), false);
    simulation =
        house == null
            ? new Simulation(config.home(), config.tariff(), journal, this::plug, at(time))
            : new Simulation(config.home(), config.tariff(), journal, house, at(time));
    tickAt(at(time));
    return this;
  }

  public Story runUntil(String time) {
    simulation.runUntil(at(time));
    return this;
  }

  /** Ticks each second, as the daemon does, so that the sensors report each second too. */
  public Story tickUntil(String time) {
    while (simulation.instant().isBefore(at(time))) {
      tickAt(simulation.instant().plusSeconds(1));
    }
    return this;
  }

  /** Sets the clock with no ticks in between. */
  public Story leapTo(String time) {
    tickAt(at(time));
    return this;
  }

  public void kill() {
    if (journal != null) {
      journal.close();
    }
    journal = null;
    simulation = null;
  }

  /** What an appliance has really drawn, whatever its plug says. */
  public double trueKwh(String name) {
    return house.reading(name, Quantity.IMPORTED);
  }

  /** What an appliance or the grid really carries, as of the last tick. */
  public double trueKw(String name) {
    house.nextAct(simulation.instant());
    return house.reading(name, Quantity.POWER) / 1000;
  }

  /** Ticks, so that a request that has been posted gets its reply. */
  public <T> T reply(CompletableFuture<T> request) {
    tickAt(simulation.instant());
    assertThat(request).isDone();
    return request.join();
  }

  public Answer offer(String id, String appliance, String start, double pricePerKwh) {
    return reply(inbox().offer(new Offer(id, job(appliance).job().id(), at(start), pricePerKwh)));
  }

  public String ask(String appliance, String doneBy) {
    return reply(
        inbox()
            .command(
                new Command.Ask(new JobRequest(appliance, null, at(doneBy), null, null, null))));
  }

  public String command(Command command) {
    return reply(inbox().command(command));
  }

  public void fromAggregator(AggregatorRequest request) {
    reply(inbox().fromAggregator(request));
  }

  public Window span(String from, String until) {
    return new Window(at(from), at(until));
  }

  public LimitEvent limit(String id) {
    return snapshot().commitments().limitEvent(id).orElseThrow();
  }

  /** The most that the home drew from the grid in any quarter hour of a span. */
  public double highestKw(String from, String until) {
    return Double.parseDouble(
        sql("SELECT 4 * max(import) FROM metered WHERE quarter >= '"
                + at(from)
                + "' AND quarter < '"
                + at(until)
                + "'")
            .get(0)
            .get(0));
  }

  public Simulation simulation() {
    return simulation;
  }

  public VirtualHouse house() {
    return house;
  }

  public Inbox inbox() {
    return simulation.inbox();
  }

  public Snapshot snapshot() {
    return simulation.snapshot();
  }

  public VirtualPlug plug(String appliance) {
    return house != null
        ? house.plug(appliance)
        : plugs.computeIfAbsent(appliance, name -> new VirtualPlug(false));
  }

  /** The appliance's job with the earliest window. */
  public JobReport job(String appliance) {
    return snapshot().jobs().stream()
        .filter(report -> report.job().appliance().equals(appliance))
        .min(Comparator.comparing(report -> report.job().window().notBefore()))
        .orElseThrow();
  }

  /** A job's stretches, past and planned, such as "02:00-03:30". */
  public List<String> stretches(String appliance) {
    Formats formats = config.home().formats();
    return job(appliance).runs().stretches().stream()
        .map(run -> formats.time(run.notBefore()) + "-" + formats.time(run.doneBy()))
        .toList();
  }

  /** When a device went on and off, from the database, such as "02:00 on". */
  public List<String> switchings(String appliance) {
    List<String> seen = new ArrayList<>();
    boolean on = false;
    for (List<String> row : sql("SELECT appliance, at, watts FROM switchings ORDER BY line")) {
      if (row.get(0).equals(appliance) && (Double.parseDouble(row.get(2)) > 0) != on) {
        on = !on;
        seen.add(config.home().formats().time(Instant.parse(row.get(1))) + (on ? " on" : " off"));
      }
    }
    return seen;
  }

  public List<List<String>> sql(String query) {
    return Sql.rows(database(), query);
  }

  public Path database() {
    return folder.resolve("lull.db");
  }

  public Instant at(String time) {
    int space = time.indexOf(' ');
    LocalDate day =
        space < 0 ? firstDay : firstDay.plusDays(Integer.parseInt(time.substring(0, space)));
    return day.atTime(LocalTime.parse(time.substring(space + 1)))
        .atZone(config.home().zone())
        .toInstant();
  }

  @Override
  public void afterEach(ExtensionContext context) {
    close();
  }

  public void close() {
    kill();
    Arrays.stream(folder.toFile().listFiles()).forEach(File::delete);
    assertThat(folder.toFile().delete()).isTrue();
  }

  private void tickAt(Instant time) {
    if (!waitingPrices.isEmpty()) {
      Map<Instant, MarketPrice> latest = new TreeMap<>();
      waitingPrices.forEach(price -> latest.put(price.quarter(), price));
      simulation.inbox().prices(List.copyOf(latest.values()));
      waitingPrices.clear();
    }
    simulation.tickAt(time);
  }

  /** A sensor has been showing a value for some readings. It is good for ten minutes. */
  public Story measure(String source, Quantity quantity, double value) {
    return measureOnce(source, quantity, value)
        .measureOnce(source, quantity, value)
        .measureOnce(source, quantity, value);
  }

  public Story measureOnce(String source, Quantity quantity, double value) {
    inbox().measured(source, Map.of(quantity, value), Duration.ofMinutes(10));
    return this;
  }
}
