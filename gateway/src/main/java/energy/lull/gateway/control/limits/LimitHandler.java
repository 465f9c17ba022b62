package energy.lull.gateway.control.limits;

import energy.lull.drivers.Power;
import energy.lull.gateway.control.port.AggregatorRequest;
import energy.lull.gateway.control.port.Command;
import energy.lull.gateway.control.port.Refusal;
import energy.lull.gateway.model.home.Limit;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.rules.dr.LimitEvent;
import energy.lull.gateway.rules.dr.Pay;
import energy.lull.gateway.text.Message;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Sets and withdraws temporary limits, from any source. */
public record LimitHandler(LimitBook book, Baselines baselines) {
  private static final Set<Limit.Source> OPENADR =
      Set.of(Limit.Source.OPENADR_CAPACITY, Limit.Source.OPENADR_LEVEL);

  public String follow(Command.SetLimit command, Instant now) {
    Optional<LimitEvent> same =
        book.open().stream()
            .filter(
                each ->
                    each.limit().source() == Limit.Source.API
                        && each.limit().most().equals(command.most())
                        && each.span().duration().equals(command.lasts())
                        && Times.areClose(each.limit().madeAt(), now))
            .findFirst();
    if (same.isPresent()) {
      return same.get().id();
    }
    book.checkRoom(Limit.Source.API, now);
    String id =
        IntStream.iterate(1, number -> number + 1)
            .mapToObj(number -> "api-" + now.getEpochSecond() + "-" + number)
            .filter(free -> book.find(free).isEmpty())
            .findFirst()
            .orElseThrow();
    add(
        new Limit(
            id,
            Limit.Source.API,
            new Window(now, now.plus(command.lasts())),
            command.most(),
            List.of(),
            now),
        Pay.NOTHING,
        now);
    return id;
  }

  /** The household ends a limit of its own, or opts out of a voluntary one. */
  public void follow(Command.LeaveLimit command, Instant now) {
    LimitEvent limitEvent =
        book.find(command.id())
            .filter(each -> each.state().isOpen())
            .orElseThrow(
                () -> new Refusal(Refusal.Kind.UNKNOWN, Message.of("refusal.unknown_limit")));
    book.put(
        switch (limitEvent.limit().source().force) {
          case FIRM ->
              throw new Refusal(
                  Refusal.Kind.CONFLICT,
                  Message.of("refusal.limit_is_firm", limitEvent.limit().source().words));
          case OWN -> limitEvent.endedAt(now);
          case YIELDING -> limitEvent.optingOut();
        });
  }

  void follow(AggregatorRequest.Limited request, Instant now) {
    if (book.find(request.id()).isEmpty()) {
      book.checkRoom(Limit.Source.AGGREGATOR, now);
      add(
          new Limit(
              request.id(),
              Limit.Source.AGGREGATOR,
              request.span(),
              request.most(),
              List.of(),
              now),
          request.pay(),
          now);
    }
  }

  /** A withdrawal may overtake its limit, so an unknown id is recorded as withdrawn. */
  void withdraw(String id, Limit.Source source, Window span, Instant now) {
    LimitEvent known =
        book.find(id)
            .orElseGet(
                () -> {
                  book.checkRoom(source, now);
                  return LimitEvent.expected(
                      new Limit(id, source, span, Power.ZERO, List.of(), now), Pay.NOTHING);
                });
    if (known.state().isOpen()) {
      book.put(known.endedAt(now));
    }
  }

  /** Replaces the utility's limits with this complete list. */
  void follow(List<Limit> listed, Instant now) {
    Map<String, Limit> left = new LinkedHashMap<>();
    listed.stream()
        .filter(limit -> limit.span().doneBy().isAfter(now))
        .forEach(limit -> left.put(limit.id(), limit));
    for (LimitEvent known : book.open()) {
      if (OPENADR.contains(known.limit().source()) && known.span().doneBy().isAfter(now)) {
        Limit same = left.remove(known.id());
        book.put(same == null ? known.endedAt(now) : known.until(same.span().doneBy()));
      }
    }
    left.values().forEach(limit -> add(limit, Pay.NOTHING, now));
  }

  /** A limit counts from the moment that it is known. */
  void add(Limit limit, Pay pay, Instant now) {
    if (!limit.span().doneBy().isAfter(now)) {
      throw new Refusal(Refusal.Kind.CONFLICT, Message.of("refusal.time_over"));
    }
    Window span = new Window(Times.later(now, limit.span().notBefore()), limit.span().doneBy());
    LimitEvent limitEvent = LimitEvent.expected(limit.with(span, limit.most()), pay);
    // The same kWh cannot be sold twice.
    if (limitEvent.isPaid()
        && book.all().stream()
            .anyMatch(
                each ->
                    each.isPaid()
                        && each.state() != LimitEvent.State.WITHDRAWN
                        && each.span().overlaps(span))) {
      throw new Refusal(Refusal.Kind.CONFLICT, Message.of("refusal.paid_limits_overlap"));
    }
    book.put(limitEvent.withBaseline(baselines.of(limitEvent, now)));
  }
}
