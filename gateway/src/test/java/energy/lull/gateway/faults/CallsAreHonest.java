package energy.lull.gateway.faults;

import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.rules.dr.LimitEvent;
import java.time.Instant;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** A contract's call is credited with no more than the home really drew below its baseline. */
final class CallsAreHonest implements Promise {
  private static final double SLACK_KWH = 0.1;

  private final World world;
  private final Set<String> judged = new HashSet<>();

  CallsAreHonest(World world) {
    this.world = world;
  }

  @Override
  public void check() {
    world.box.snapshot().stream()
        .flatMap(snapshot -> snapshot.commitments().limitEvents().stream())
        .filter(each -> each.isPaid() && each.state() == LimitEvent.State.OVER)
        .filter(each -> judged.add(each.id()))
        .forEach(this::judge);
  }

  private void judge(LimitEvent call) {
    Window span = call.span();
    List<String> members = call.limit().members();
    Instant misledUntil =
        Times.later(
            world.box.clockWrongUntil(),
            members.isEmpty()
                ? world.meterTroubledUntil()
                : members.stream()
                    .map(name -> world.plug(name).troubledUntil())
                    .reduce(Instant.EPOCH, Times::later));
    double delivered = deliveredKwh(call);
    Promise.require(
        call.delivery().kwh() < delivered + SLACK_KWH
            || !misledUntil.plusSeconds(SLACK).isBefore(span.notBefore()),
        () -> "a call that delivered " + delivered + " kWh is credited with more: " + call);
  }

  /** Minute by minute, which is the most that any way of metering could find. */
  private double deliveredKwh(LimitEvent call) {
    Window span = call.span();
    List<Tally> tallies =
        call.limit().members().isEmpty()
            ? List.of(world.mains.imported)
            : call.limit().members().stream().map(name -> world.plug(name).drawn).toList();
    double kwh = 0;
    for (Instant at = span.notBefore(); at.isBefore(span.doneBy()); at = at.plusSeconds(60)) {
      Window minute = new Window(at, Times.earlier(at.plusSeconds(60), span.doneBy()));
      double drawn =
          tallies.stream().mapToDouble(each -> each.kwh(minute.notBefore(), minute.doneBy())).sum();
      kwh += Math.max(0, call.baselineIn(minute).kwh() - drawn);
    }
    return Math.min(kwh, call.askedKwh(span));
  }
}
