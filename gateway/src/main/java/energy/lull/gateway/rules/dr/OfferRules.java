package energy.lull.gateway.rules.dr;

import energy.lull.gateway.model.home.Appliance;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.job.JobState;
import energy.lull.gateway.model.tariff.Prices;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.rules.metering.Booking;
import energy.lull.gateway.rules.metering.Savings;
import energy.lull.gateway.text.Formats;
import java.time.Instant;
import java.util.Optional;

/** The tests that an offer must pass, in the order in which they are put. */
public record OfferRules(Home home, Prices prices, Instant now) {
  private static final double ROUNDING = 1e-6;

  /** The veto for an offer that fails on its own, before any plan is made for it. */
  public Optional<Answer> screen(Offer offer, Job job) {
    return objection(offer, job).map(Answer::veto);
  }

  /**
   * The answer to an offer that passed {@link #screen}.
   *
   * @param ownCost what the job costs in the home's own plan
   * @param gain how much less the whole home pays with the offer than without
   */
  public Answer weigh(Offer offer, Job job, double ownCost, double gain) {
    Formats formats = home.formats();
    Savings money = moneyWith(offer, job);
    String rival = job.deal() == null ? "the home's own plan" : "the accepted offer";
    // Two searches also differ by chance, so the job itself must become cheaper too.
    if (Math.min(gain, ownCost - money.paid()) > ROUNDING) {
      return new Answer(
          Answer.Status.ACCEPTED,
          "costs "
              + formats.money(money.paid())
              + " instead of the usual "
              + Formats.amount(money.usual())
              + "; beats "
              + rival
              + " at "
              + Formats.amount(ownCost));
    }
    String knockOn =
        money.paid() < ownCost - ROUNDING
            ? ", but adds " + Formats.amount(ownCost - money.paid() - gain) + " to other jobs,"
            : "";
    return Answer.veto(
        "costs "
            + formats.money(money.paid())
            + knockOn
            + " and does not beat "
            + rival
            + " at "
            + Formats.amount(ownCost));
  }

  public double costOf(Offer offer, Job job) {
    return moneyWith(offer, job).paid();
  }

  private Optional<String> objection(Offer offer, Job job) {
    Formats formats = home.formats();
    Appliance appliance = home.applianceOf(job);
    Window run = new Window(offer.start(), offer.start().plus(job.demand().duration()));
    if (appliance.offers() == Appliance.OfferPolicy.NEVER) {
      return Optional.of(appliance.name() + " takes no offers");
    }
    if (job.state() != JobState.PLANNED) {
      return Optional.of("the job has already started");
    }
    if (run.notBefore().isBefore(job.window().notBefore())
        || run.doneBy().isAfter(job.window().doneBy())) {
      return Optional.of(
          "a run from " + run.in(formats) + " is outside the window, " + job.window().in(formats));
    }
    if (offer.start().isBefore(now)) {
      return Optional.of("its start, " + formats.dayAndTime(offer.start()) + ", has passed");
    }
    if (appliance.quietHours().stream()
        .anyMatch(hours -> !hours.within(run, home.zone()).isEmpty())) {
      return Optional.of("it would run in quiet hours");
    }
    Savings money = moneyWith(offer, job);
    double alpha = job.spec().alpha();
    if (!Alpha.allows(alpha, money.usual(), money.paid())) {
      return Optional.of(
          "costs "
              + formats.money(money.paid())
              + " against the usual "
              + Formats.amount(money.usual())
              + "; the home moves it only for a saving of at least "
              + Math.round(100 * (1 - alpha))
              + "%");
    }
    return Optional.empty();
  }

  private Savings moneyWith(Offer offer, Job job) {
    return Booking.of(
            job.withDeal(offer.asDeal()), job.demand().unbrokenFrom(offer.start()), prices)
        .money();
  }
}
