package energy.lull.gateway.rules.dr;

import energy.lull.gateway.model.home.Appliance;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.job.JobState;
import energy.lull.gateway.model.tariff.Prices;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.rules.metering.Booking;
import energy.lull.gateway.rules.metering.Savings;
import energy.lull.gateway.text.Arg;
import energy.lull.gateway.text.Formats;
import energy.lull.gateway.text.Message;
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
    Message cost = Arg.money(money.paid(), formats);
    Arg own = Arg.number(ownCost, 2);
    Message rival =
        job.deal() == null ? Message.of("offer.own_plan") : Message.of("offer.accepted_one");
    // Two searches also differ by chance, so the job itself must become cheaper too.
    if (Math.min(gain, ownCost - money.paid()) > ROUNDING) {
      return new Answer(
          Answer.Status.ACCEPTED,
          Message.of("offer.beats", cost, Arg.number(money.usual(), 2), rival, own));
    }
    return Answer.veto(
        money.paid() < ownCost - ROUNDING
            ? Message.of(
                "offer.costs_others",
                cost,
                Arg.number(ownCost - money.paid() - gain, 2),
                rival,
                own)
            : Message.of("offer.does_not_beat", cost, rival, own));
  }

  public double costOf(Offer offer, Job job) {
    return moneyWith(offer, job).paid();
  }

  private Optional<Message> objection(Offer offer, Job job) {
    Formats formats = home.formats();
    Appliance appliance = home.applianceOf(job);
    Window run = new Window(offer.start(), offer.start().plus(job.demand().duration()));
    if (appliance.offers() == Appliance.OfferPolicy.NEVER) {
      return Optional.of(Message.of("offer.takes_no_offers", appliance.name()));
    }
    if (job.state() != JobState.PLANNED) {
      return Optional.of(Message.of("offer.job_already_started"));
    }
    if (run.notBefore().isBefore(job.window().notBefore())
        || run.doneBy().isAfter(job.window().doneBy())) {
      return Optional.of(
          Message.of("offer.run_outside_window", run.in(formats), job.window().in(formats)));
    }
    if (offer.start().isBefore(now)) {
      return Optional.of(Message.of("offer.start_passed", Arg.dayAndTime(offer.start(), formats)));
    }
    if (appliance.quietHours().stream()
        .anyMatch(hours -> !hours.within(run, home.zone()).isEmpty())) {
      return Optional.of(Message.of("offer.in_quiet_hours"));
    }
    Savings money = moneyWith(offer, job);
    double alpha = job.spec().alpha();
    if (!Alpha.allows(alpha, money.usual(), money.paid())) {
      return Optional.of(
          Message.of(
              "offer.saves_too_little",
              Arg.money(money.paid(), formats),
              Arg.number(money.usual(), 2),
              Arg.number(Math.round(100 * (1 - alpha)))));
    }
    return Optional.empty();
  }

  private Savings moneyWith(Offer offer, Job job) {
    return Booking.of(
            job.withDeal(offer.asDeal()), job.demand().unbrokenFrom(offer.start()), prices)
        .money();
  }
}
