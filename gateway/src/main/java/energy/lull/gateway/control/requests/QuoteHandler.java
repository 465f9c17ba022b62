package energy.lull.gateway.control.requests;

import energy.lull.gateway.control.jobs.JobBook;
import energy.lull.gateway.control.planning.Planning;
import energy.lull.gateway.control.port.Command;
import energy.lull.gateway.control.port.Event;
import energy.lull.gateway.control.port.Quote;
import energy.lull.gateway.control.port.Refusal;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.rules.schedule.JobReport;
import energy.lull.gateway.rules.schedule.Reasons;
import energy.lull.gateway.rules.schedule.Situation;
import energy.lull.gateway.rules.schedule.Timetable;
import energy.lull.gateway.text.Message;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;

/** Prices another deadline by planning with it, one request at a time. It changes nothing. */
public final class QuoteHandler {
  private final JobBook jobs;
  private final Planning planning;
  private final Deque<Event.QuoteAsked> queue = new ArrayDeque<>();

  public QuoteHandler(JobBook jobs, Planning planning) {
    this.jobs = jobs;
    this.planning = planning;
  }

  void receive(Event.QuoteAsked asked) {
    queue.add(asked);
  }

  void work(Supplier<Situation> situation) {
    while (!queue.isEmpty() && planning.isIdle()) {
      if (queue.element().reply().isDone()) {
        queue.remove();
        continue;
      }
      try {
        quote(queue.element().change(), situation.get());
      } catch (Refusal refusal) {
        queue.remove().reply().completeExceptionally(refusal);
      }
    }
  }

  private void quote(Command.ReadyBy change, Situation own) {
    Job before = jobs.named(change.job());
    Job changed = jobs.dueBy(change.job(), change.doneBy(), own.now());
    Situation trial = own.with(changed);
    planning.solve(
        List.of(() -> own, () -> trial),
        changed.id()::equals,
        solved -> {
          CompletableFuture<Quote> reply = queue.remove().reply();
          if (solved.isEmpty()) {
            reply.completeExceptionally(
                new Refusal(Refusal.Kind.UNAVAILABLE, Message.of("offer.no_plan")));
            return;
          }
          Timetable with = solved.get(1);
          JobReport report =
              new Reasons(own.home(), own.prices())
                  .open(changed, with.of(changed), with.notes().get(changed.id()), own.now());
          double extra =
              with.cost(trial.jobs(), own.prices()) - solved.get(0).cost(own.jobs(), own.prices());
          // The present plan also fits a later deadline. So a higher cost, or a lower one with the
          // job unmoved, is only noise of the search.
          boolean later =
              !changed.window().doneBy().isBefore(before.window().doneBy())
                  && solved.get(0).serves(before);
          boolean moves = !with.of(changed).equals(solved.get(0).of(before));
          reply.complete(new Quote(report, later && (extra > 0 || !moves) ? 0 : extra));
        });
  }
}
