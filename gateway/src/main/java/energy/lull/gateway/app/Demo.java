package energy.lull.gateway.app;

import static java.util.Objects.requireNonNull;

import energy.lull.gateway.config.Config;
import energy.lull.gateway.control.port.Journal;
import energy.lull.gateway.input.TextFile;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.tariff.PriceOrigin;
import energy.lull.gateway.model.tariff.PriceSeries;
import energy.lull.gateway.model.tariff.Publication;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.model.tariff.Tariff;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.persistence.Archive;
import energy.lull.gateway.simulation.MadeUpPrices;
import energy.lull.gateway.simulation.Simulation;
import energy.lull.gateway.simulation.VirtualAggregator;
import energy.lull.gateway.simulation.VirtualHouse;
import energy.lull.gateway.simulation.VirtualMarket;
import energy.lull.gateway.simulation.VirtualQuirks;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The demo's world. It opens in the early afternoon, with tomorrow's prices just out, and goes on
 * through changes of its config.
 */
public final class Demo {
  private static final LocalTime OPENS = LocalTime.of(13, 0);

  /** Made-up prices allow a past, so that the page opens with savings and offers on it. */
  private static final Duration HISTORY = Duration.ofDays(1);

  private final @Nullable PriceSeries file;
  private final Instant today;
  private final VirtualAggregator aggregator = new VirtualAggregator();
  private final List<Simulation.Actor> others;
  private @Nullable VirtualHouse house;
  private @Nullable Simulation latest;

  /** It opens on a file's first day, or else today with made-up prices. */
  public Demo(@Nullable PriceSeries file, Instant today, List<Simulation.Actor> others) {
    this.others = others;
    this.file = file;
    this.today = today;
  }

  public static String familyText() {
    return TextFile.resource(Demo.class, "family.yaml");
  }

  public Engine.Maker engines(double speed) {
    return new Engine.Maker() {
      @Override
      public Engine make(Config config, Journal journal, Archive archive) {
        return new DemoEngine(config, start(config, journal), archive, speed);
      }

      @Override
      public PriceOrigin priceOrigin(Config config) {
        return priced(config).priceOrigin();
      }
    };
  }

  Simulation start(Config own, Journal journal) {
    Config config = priced(own);
    ZoneId zone = config.home().zone();
    Instant opening = (file == null ? today : file.start()).atZone(zone).with(OPENS).toInstant();
    opening =
        latest != null
            ? latest.instant()
            : file == null ? opening : Times.later(opening, Quarters.ceiling(file.start()));
    Home home = config.home().onSchedules();
    if (latest == null && file == null) {
      // Tanks, rooms and batteries are the slowest to plan, and would hold up the first page.
      Simulation yesterday =
          simulate(home.withJobsOnly(), config.tariff(), journal, opening.minus(HISTORY));
      yesterday.planEvery(Duration.ofHours(4));
      yesterday.runUntil(opening);
      yesterday.end();
    }
    latest = simulate(home, config.tariff(), journal, opening);
    latest.add(new VirtualQuirks(home, requireNonNull(house), opening.getEpochSecond() / 3600));
    latest.runUntil(opening);
    return latest;
  }

  /** The virtual house of the current simulation. */
  VirtualHouse house() {
    return requireNonNull(house);
  }

  private Config priced(Config own) {
    return file == null ? own : own.on(file);
  }

  private Simulation simulate(Home home, Tariff tariff, Journal journal, Instant from) {
    house = new VirtualHouse(home).continuing(house);
    Simulation simulation = new Simulation(home, tariff, journal, house, from);
    simulation.add(
        new VirtualMarket(
            file == null ? new MadeUpPrices(home.zone()) : VirtualMarket.of(file.points()),
            Publication.usualIn(home.zone())::knownUntil));
    simulation.add(aggregator);
    others.forEach(simulation::add);
    return simulation;
  }
}
