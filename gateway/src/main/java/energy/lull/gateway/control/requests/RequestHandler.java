package energy.lull.gateway.control.requests;

import energy.lull.gateway.control.limits.DemandResponse;
import energy.lull.gateway.control.port.AggregatorRequest;
import energy.lull.gateway.control.port.Event;
import energy.lull.gateway.control.port.Refusal;
import energy.lull.gateway.rules.schedule.Situation;
import java.time.Instant;
import java.util.function.Supplier;

/** Routes each request to its handler. */
public record RequestHandler(
    OfferHandler offers,
    CommandHandler commands,
    QuoteHandler quotes,
    DemandResponse response,
    Replies replies) {
  public void follow(Event.Request request, Instant now) {
    try {
      pass(request, now);
    } catch (Refusal refusal) {
      request.reply().completeExceptionally(refusal);
    }
  }

  /** Advances the requests that need a plan for their answer. */
  public void work(Supplier<Situation> situation) {
    offers.work(situation);
    quotes.work(situation);
  }

  private void pass(Event.Request request, Instant now) {
    if (request instanceof Event.OfferMade made) {
      offers.receive(made.offer(), made.reply());
    } else if (request instanceof Event.OfferDecided decided) {
      offers.receive(decided);
    } else if (request instanceof Event.Commanded commanded && commanded.reply().take()) {
      replies.add(commanded.reply(), commands.follow(commanded.command(), now));
    } else if (request instanceof Event.QuoteAsked asked) {
      quotes.receive(asked);
    } else if (request instanceof Event.FromAggregator fromAggregator) {
      if (fromAggregator.request() instanceof AggregatorRequest.Withdrawn withdrawn
          && withdrawn.request() instanceof AggregatorRequest.Offered offered) {
        offers.withdraw(offered.offer(), now);
      } else {
        response.follow(fromAggregator.request(), now);
      }
      replies.add(fromAggregator.reply(), fromAggregator.request().id());
    }
  }
}
