package energy.lull.gateway.faults;

import energy.lull.gateway.model.tariff.MarketPrice;
import energy.lull.gateway.model.tariff.Publication;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.simulation.MadeUpPrices;
import java.time.Duration;
import java.time.Instant;
import java.util.List;

/** A price feed that is late, wrong for a while, incomplete, and repeats itself. */
final class Market {
  static final double FLAT = 0.3;

  private final World world;
  private final MadeUpPrices prices;
  private final boolean flat;
  private Instant silentUntil = Instant.EPOCH;
  private Instant troubledUntil = Instant.EPOCH;
  private Instant sentUntil;
  private Life sentTo;

  Market(World world, boolean flat) {
    this.world = world;
    this.flat = flat;
    prices = new MadeUpPrices(world.home.zone());
  }

  double truePrice(Instant time) {
    return flat
        ? FLAT
        : prices.within(new Window(Quarters.floor(time), Quarters.next(time))).get(0).perKwh();
  }

  /** The last moment at which the gateway may not have known the true prices. */
  Instant troubledUntil() {
    return troubledUntil;
  }

  void fallSilent(int seconds) {
    world.agenda.tell("the feed is silent for " + seconds + " s");
    silentUntil = world.agenda.now().plusSeconds(seconds);
    troubledUntil = Times.later(troubledUntil, silentUntil);
  }

  void goWrong(int seconds) {
    world.agenda.tell("the feed is wrong");
    double factor = world.agenda.oneOf(List.of(0.0, -1.0, 10.0, 1000.0));
    world
        .box
        .life()
        .ifPresent(
            life ->
                life.inbox.prices(
                    known(Quarters.floor(world.agenda.now())).stream()
                        .filter(any -> world.agenda.chance(0.5))
                        .map(
                            price ->
                                new MarketPrice(price.quarter(), factor * price.perKwh(), false))
                        .toList()));
    sentTo = null;
    fallSilent(seconds);
  }

  void poll() {
    Instant now = world.agenda.now();
    Instant until = Publication.EUROPE.knownUntil(now);
    world
        .box
        .life()
        .filter(
            life ->
                !flat
                    && !now.isBefore(silentUntil)
                    && !(life.equals(sentTo) && until.equals(sentUntil)))
        .ifPresent(
            life -> {
              life.inbox.prices(known(Quarters.floor(now).minus(Duration.ofDays(2))));
              sentTo = life;
              sentUntil = until;
            });
  }

  private List<MarketPrice> known(Instant from) {
    return MarketPrice.byQuarter(
        prices.within(new Window(from, Publication.EUROPE.knownUntil(world.agenda.now()))), false);
  }
}
