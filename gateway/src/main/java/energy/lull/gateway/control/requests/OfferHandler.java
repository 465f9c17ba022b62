package energy.lull.gateway.control.requests;

import energy.lull.gateway.control.jobs.JobBook;
import energy.lull.gateway.control.planning.Planning;
import energy.lull.gateway.control.port.Event;
import energy.lull.gateway.control.port.Refusal;
import energy.lull.gateway.control.port.Ticket;
import energy.lull.gateway.model.home.Appliance;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.job.JobState;
import energy.lull.gateway.rules.dr.Answer;
import energy.lull.gateway.rules.dr.AnsweredOffer;
import energy.lull.gateway.rules.dr.Offer;
import energy.lull.gateway.rules.dr.OfferRules;
import energy.lull.gateway.rules.metering.Costs;
import energy.lull.gateway.rules.schedule.Situation;
import energy.lull.gateway.rules.schedule.StorageState;
import energy.lull.gateway.rules.schedule.Timetable;
import energy.lull.gateway.text.Arg;
import energy.lull.gateway.text.Message;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Answers offers, one at a time. An offer that passes the home's rules is tried out: the home is
 * planned with it and without it, so that what it costs other jobs counts too.
 */
public final class OfferHandler {
  /** How many offers may wait for an answer for one job. The cheapest ones do. */
  private static final int MAX_WAITING = 3;

  private static final Answer OUTBID =
      Answer.veto(Message.of("offer.outbid", Arg.number(MAX_WAITING)));

  private final OfferBook book;
  private final JobBook jobs;
  private final Planning planning;
  private final Replies replies;
  private final Deque<Pending> queue = new ArrayDeque<>();

  private record Pending(Offer offer, boolean personAgrees, Ticket<Answer> reply) {}

  public OfferHandler(OfferBook book, JobBook jobs, Planning planning, Replies replies) {
    this.book = book;
    this.jobs = jobs;
    this.planning = planning;
    this.replies = replies;
  }

  void receive(Offer offer, Ticket<Answer> reply) {
    queue.add(new Pending(offer, false, reply));
  }

  void receive(Event.OfferDecided decided) {
    AnsweredOffer known =
        book.find(decided.id())
            .orElseThrow(
                () ->
                    new Refusal(
                        Refusal.Kind.UNKNOWN, Message.of("refusal.unknown_offer", decided.id())));
    Answer.Status status = known.answer().status();
    if (status == (decided.accept() ? Answer.Status.ACCEPTED : Answer.Status.VETOED)) {
      replies.add(decided.reply(), known.answer());
      return;
    }
    if (status != Answer.Status.WAITING) {
      throw new Refusal(Refusal.Kind.CONFLICT, Message.of("refusal.offer_answered", status.word()));
    }
    if (decided.accept()) {
      queue.add(new Pending(known.offer(), true, decided.reply()));
    } else if (decided.reply().take()) {
      Answer veto = Answer.veto(Message.of("offer.household_said_no"));
      book.put(known.with(veto));
      replies.add(decided.reply(), veto);
    }
  }

  /**
   * Withdraws an offer. A job that has begun on it keeps its price. A withdrawal may overtake its
   * offer, so an unknown id is recorded as withdrawn.
   */
  void withdraw(Offer offer, Instant now) {
    AnsweredOffer known =
        book.find(offer.id())
            .orElseGet(
                () ->
                    new AnsweredOffer(
                        offer, now, new Answer(Answer.Status.WAITING, Message.verbatim(""))));
    Optional<Job> bound =
        jobs.find(known.offer().job())
            .filter(
                job ->
                    job.state() == JobState.PLANNED && known.offer().asDeal().equals(job.deal()));
    if (known.answer().status() == Answer.Status.WAITING || bound.isPresent()) {
      bound.ifPresent(job -> jobs.update(job.withDeal(null)));
      book.put(known.with(new Answer(Answer.Status.WITHDRAWN, Message.of("offer.withdrawn"))));
      // A trial plan with this offer may be running, and must be discarded.
      planning.invalidate();
    }
  }

  /** Works through the queue for as long as the plan is current. */
  void work(Supplier<Situation> situation) {
    while (!queue.isEmpty() && planning.isIdle()) {
      answer(queue.element(), situation.get());
    }
  }

  private void answer(Pending pending, Situation situation) {
    if (pending.reply().isDone()) {
      queue.remove();
      return;
    }
    Offer offer = pending.offer();
    Optional<Answer> earlier = book.find(offer.id()).map(AnsweredOffer::answer);
    if (earlier
        .filter(answer -> !pending.personAgrees() || answer.status() != Answer.Status.WAITING)
        .isPresent()) {
      replies.add(queue.remove().reply(), earlier.orElseThrow());
      return;
    }
    OfferRules rules = new OfferRules(situation.home(), situation.prices(), situation.now());
    Job job = jobs.find(offer.job()).orElse(null);
    Optional<Answer> veto =
        job == null
            ? Optional.of(Answer.veto(Message.of("offer.no_such_job")))
            : rules.screen(offer, job);
    if (job == null || veto.isPresent()) {
      conclude(veto.orElseThrow(), situation.now());
      return;
    }
    boolean ask =
        situation.home().applianceOf(job).offers() == Appliance.OfferPolicy.ASK
            && !pending.personAgrees();
    Comparator<Offer> byCost = Comparator.comparingDouble(each -> rules.costOf(each, job));
    if (ask
        && book.waitingFor(job).stream()
                .filter(each -> byCost.compare(each.offer(), offer) <= 0)
                .count()
            >= MAX_WAITING) {
      conclude(OUTBID, situation.now());
      return;
    }
    Situation trial = situation.with(job.withDeal(offer.asDeal()));
    planning.solve(
        List.of(() -> situation, () -> trial),
        id -> false,
        solved -> {
          if (!pending.reply().take()) {
            queue.remove();
            return;
          }
          Answer answer =
              solved.isEmpty()
                  ? Answer.veto(Message.of("offer.no_plan"))
                  : weigh(offer, job, rules, situation, trial, solved);
          if (answer.accepted() && ask) {
            book.waitingFor(job).stream()
                .sorted(Comparator.comparing(AnsweredOffer::offer, byCost))
                .skip(MAX_WAITING - 1L)
                .forEach(each -> book.put(each.with(OUTBID)));
            answer = new Answer(Answer.Status.WAITING, Message.of("offer.waits", answer.reason()));
          } else if (answer.accepted()) {
            Optional.ofNullable(job.deal()).ifPresent(book::replace);
            jobs.update(job.withDeal(offer.asDeal()));
          }
          conclude(answer, situation.now());
        });
  }

  private static Answer weigh(
      Offer offer,
      Job job,
      OfferRules rules,
      Situation own,
      Situation trial,
      List<Timetable> solved) {
    Timetable without = solved.get(0);
    Timetable with = solved.get(1);
    if (!with.serves(job)) {
      return Answer.veto(Message.of("offer.appliance_not_free"));
    }
    if ((without.keepsLimits() && !with.keepsLimits()) || with.yieldsMoreThan(without)) {
      return Answer.veto(Message.of("offer.over_a_limit"));
    }
    for (StorageState storage : own.storages()) {
      if (without.plan().meets(storage.id(own.home()))
          && !with.plan().meets(storage.id(own.home()))) {
        return Answer.veto(Message.of("offer.breaks_a_band", storage.equipment().name()));
      }
    }
    for (Job other : own.jobs()) {
      if (without.serves(other) && !with.serves(other)) {
        return Answer.veto(Message.of("offer.displaces_a_job", other.appliance()));
      }
    }
    double gain = without.cost(own.jobs(), own.prices()) - with.cost(trial.jobs(), own.prices());
    return rules.weigh(offer, job, Costs.of(without.of(job), own.prices(), job.deal()), gain);
  }

  private void conclude(Answer answer, Instant now) {
    Pending pending = queue.remove();
    if (!pending.reply().take()) {
      return;
    }
    Instant received = book.find(pending.offer().id()).map(AnsweredOffer::receivedAt).orElse(now);
    book.put(new AnsweredOffer(pending.offer(), received, answer));
    replies.add(pending.reply(), answer);
  }
}
