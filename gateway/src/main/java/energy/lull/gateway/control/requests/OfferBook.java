package energy.lull.gateway.control.requests;

import energy.lull.gateway.control.jobs.JobBook;
import energy.lull.gateway.control.jobs.Ledger;
import energy.lull.gateway.control.port.Journal;
import energy.lull.gateway.model.job.Deal;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.job.JobState;
import energy.lull.gateway.rules.dr.Answer;
import energy.lull.gateway.rules.dr.AnsweredOffer;
import energy.lull.gateway.rules.dr.Offer;
import energy.lull.gateway.text.Message;
import java.time.Instant;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The offers that have been answered. An answer is stored once and given again to a repeated id.
 */
public final class OfferBook {
  private final Journal journal;
  private final Map<String, AnsweredOffer> recent = new LinkedHashMap<>();

  public OfferBook(Journal journal, Journal.Recalled recalled) {
    this.journal = journal;
    recalled.offers().forEach(each -> recent.put(each.offer().id(), each));
  }

  Optional<AnsweredOffer> find(String id) {
    return Optional.ofNullable(recent.get(id)).or(() -> journal.findOffer(id));
  }

  public List<AnsweredOffer> recent() {
    return List.copyOf(recent.values());
  }

  void put(AnsweredOffer answered) {
    recent.put(answered.offer().id(), answered);
    journal.save(answered);
    // An offer that was not vetoed stays for as long as its job could still change its status.
    Iterator<AnsweredOffer> oldestFirst = recent.values().iterator();
    while (recent.size() > Journal.RECENT && oldestFirst.hasNext()) {
      AnsweredOffer old = oldestFirst.next();
      boolean live =
          old.answer().status() != Answer.Status.VETOED
              && old.offer().start().plus(Journal.PRICE_MEMORY).isAfter(answered.receivedAt());
      if (!live) {
        oldestFirst.remove();
      }
    }
  }

  List<AnsweredOffer> waitingFor(Job job) {
    return recent.values().stream()
        .filter(
            each ->
                each.answer().status() == Answer.Status.WAITING
                    && each.offer().job().equals(job.id()))
        .toList();
  }

  void replace(Deal beaten) {
    find(beaten.offer())
        .ifPresent(each -> put(each.with(each.answer().become(Answer.Status.REPLACED))));
  }

  /** Vetoes waiting offers that have expired, and marks accepted ones that were not delivered. */
  public void review(JobBook jobs, Ledger ledger, Instant now) {
    for (AnsweredOffer each : recent()) {
      Offer offer = each.offer();
      Optional<Job> open = jobs.find(offer.job());
      if (each.answer().status() == Answer.Status.WAITING) {
        if (offer.answerBy().isBefore(now)
            || offer.start().isBefore(now)
            || open.filter(job -> job.state() == JobState.PLANNED).isEmpty()) {
          put(each.with(Answer.veto(Message.of("offer.expired"))));
        }
      } else if (each.answer().status() == Answer.Status.ACCEPTED) {
        // A job that never began leaves no record when its schedule drops it.
        if (open.or(() -> ledger.find(offer.job()))
            .map(job -> !offer.asDeal().equals(job.deal()))
            .orElse(!offer.start().isBefore(now))) {
          put(each.with(each.answer().become(Answer.Status.UNDELIVERED)));
        }
      }
    }
  }
}
