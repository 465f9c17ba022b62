package energy.lull.gateway.rules.dr;

import energy.lull.drivers.Power;
import energy.lull.gateway.model.home.ContractKind;
import energy.lull.gateway.model.time.DailyHours;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.model.time.Window;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What an aggregator proposes.
 *
 * @param period the hours of each day of the {@code term} in which it may be called
 * @param shiftTo where a shifting contract wants the load instead
 * @param perDay the most that is called in a day; Shen's Td
 * @param least the smallest quantity that it is worth signing for
 * @param rewardPerKwh paid on the quantity that is called; Shen's ρ
 * @param penaltyPerKwh charged on what is missing of it; Shen's ε
 */
public record Contract(
    String id,
    ContractKind kind,
    Window term,
    ZoneId zone,
    DailyHours period,
    @Nullable DailyHours shiftTo,
    Duration perDay,
    Power least,
    Power most,
    double rewardPerKwh,
    double penaltyPerKwh,
    Instant signBy) {
  private static final Duration CURTAILED_FOR = Duration.ofHours(2);

  /** The day's period that holds all of a call, if there is one in the term. */
  public Optional<Window> periodOf(Window call) {
    return period.within(call, zone).stream()
        .filter(day -> day.holds(call) && term.holds(call))
        .findFirst();
  }

  /** The end of the time after a call in which the home must not rebound. */
  public Instant calmUntil(Instant end) {
    Instant usually = end.plus(LimitEvent.AFTERMATH);
    if (shiftTo != null && !shiftTo.contains(LocalTime.ofInstant(end, zone))) {
      return Times.later(usually, Times.next(shiftTo.from(), end, zone));
    }
    return kind == ContractKind.CURTAILMENT ? end.plus(CURTAILED_FOR) : usually;
  }
}
