package energy.lull.aggregator.study.hansen;

import energy.lull.aggregator.market.MarketDay;
import energy.lull.aggregator.pricing.Bid;
import energy.lull.aggregator.pricing.Load;
import energy.lull.drivers.Power;
import energy.lull.gateway.model.home.Appliance;
import energy.lull.gateway.model.home.Generation;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.home.Programmes;
import energy.lull.gateway.model.home.Site;
import energy.lull.gateway.model.home.Trigger;
import energy.lull.gateway.model.job.Cycle;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.job.JobSpec;
import energy.lull.gateway.model.tariff.Export;
import energy.lull.gateway.model.tariff.Price;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.model.tariff.Terms;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.plan.CycleLoad;
import energy.lull.gateway.plan.Grid;
import energy.lull.gateway.plan.Problem;
import energy.lull.gateway.plan.Series;
import energy.lull.gateway.plan.SlotWindow;
import energy.lull.gateway.plan.Slots;
import energy.lull.gateway.plan.search.Planner;
import energy.lull.gateway.rules.dr.Offer;
import energy.lull.gateway.rules.dr.OfferRules;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Answers offers as gateways do: by their {@link OfferRules} and, if homes make plans of their own,
 * their planner.
 */
public final class Households {
  private static final String NAME = "appliance";
  private static final Site SITE =
      new Site(null, 1, List.of(), Power.ZERO, false, null, Map.of(), Set.of(), Generation.PLAIN);

  private final MarketDay day;
  private final Series retail;
  private final boolean ownPlans;
  private final Instant midnight;
  private final List<Price> prices;

  public Households(MarketDay day, Series retail, boolean ownPlans) {
    this.day = day;
    this.retail = retail;
    this.ownPlans = ownPlans;
    midnight = day.startOf(0);
    prices =
        IntStream.range(0, MarketDay.SLOTS)
            .mapToObj(
                slot ->
                    new Price(
                        new Terms(
                            day.startOf(slot),
                            false,
                            retail.get(slot),
                            Double.MAX_VALUE,
                            0,
                            0,
                            0,
                            new Export(0, 0, 0)),
                        0,
                        false,
                        0))
            .toList();
  }

  public boolean accept(Load load, Bid bid) {
    Cycle cycle =
        new Cycle(
            powerKw(load).stream()
                .mapToObj(kw -> new Cycle.Step(Power.ofKw(kw), Quarters.LENGTH))
                .toList());
    Appliance appliance =
        new Appliance(
            NAME,
            cycle,
            List.of(),
            List.of(),
            null,
            load.alpha(),
            Appliance.OfferPolicy.AUTOMATIC,
            Power.ZERO,
            0,
            false,
            Trigger.SCHEDULE,
            Power.ZERO);
    Job job =
        Job.planned(
            NAME,
            NAME,
            new JobSpec(
                cycle,
                new Window(day.startOf(load.first()), day.startOf(load.last() + load.slots())),
                day.startOf(load.usual()),
                load.alpha(),
                false,
                midnight));
    Offer offer = new Offer(NAME, NAME, day.startOf(bid.start()), bid.pricePerKwh());
    OfferRules rules =
        new OfferRules(
            new Home(
                day.zone(),
                day.currency(),
                0,
                false,
                SITE,
                Programmes.NONE,
                List.of(appliance),
                Map.of()),
            time -> prices.get((int) Duration.between(midnight, time).dividedBy(Quarters.LENGTH)),
            midnight);
    if (rules.screen(offer, job).isPresent()) {
      return false;
    }
    if (!ownPlans) {
      return true;
    }
    double own = ownCost(load);
    return rules.weigh(offer, job, own, own - load.kwh() * bid.pricePerKwh()).accepted();
  }

  private double ownCost(Load load) {
    Series none = Series.constant(MarketDay.SLOTS, 0);
    return Planner.plan(
            new Problem(
                Slots.whole(midnight, MarketDay.SLOTS, (int) Quarters.LENGTH.toMinutes()),
                new Grid(
                    retail,
                    none,
                    none,
                    none,
                    Series.constant(MarketDay.SLOTS, Double.POSITIVE_INFINITY),
                    null),
                List.of(),
                List.of(
                    new CycleLoad(
                        NAME,
                        0,
                        powerKw(load),
                        powerKw(load),
                        new SlotWindow(load.first(), load.last() + load.slots()),
                        null,
                        List.of(),
                        false))))
        .cost();
  }

  static Series powerKw(Load load) {
    return Series.of(
        load.slots(), slot -> load.shape().get(slot) * load.kwh() / MarketDay.SLOT_HOURS);
  }
}
