package energy.lull.gateway.control.limits;

import energy.lull.drivers.Quantity;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.home.Limit;
import energy.lull.gateway.model.home.Site;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.rules.dr.LimitEvent;
import energy.lull.gateway.rules.dr.Pay;
import energy.lull.gateway.rules.metering.Readings;
import java.time.Duration;
import java.time.Instant;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Turns the grid operator's contact into a limit that lasts for as long as the contact says. */
final class DimmingContact {
  private static final Duration DEBOUNCE = Duration.ofSeconds(2);

  /** The contact gives no end time, so the plan assumes that the limit lasts this much longer. */
  private static final Duration ASSUMED = Duration.ofHours(1);

  private final Site.@Nullable Group dimmed;
  private final Readings readings;
  private final LimitHandler limits;
  private @Nullable Instant differsSince;

  DimmingContact(Home home, Readings readings, LimitHandler limits) {
    this.dimmed = home.programmes().dimmed();
    this.readings = readings;
    this.limits = limits;
  }

  /** If the contact's sensor stops reporting, its last state holds. */
  void follow(Instant now) {
    LimitEvent current =
        limits.book().open().stream()
            .filter(
                each ->
                    each.limit().source() == Limit.Source.GRID_OPERATOR
                        && each.span().doneBy().isAfter(now))
            .findFirst()
            .orElse(null);
    boolean dims =
        dimmed != null
            && readings
                .value(Site.GRID_CONTACT, Quantity.CONTACT, now)
                .map(closed -> closed != 0)
                .orElse(current != null);
    differsSince = dims == (current != null) ? null : Objects.requireNonNullElse(differsSince, now);
    boolean changed = differsSince != null && !now.isBefore(differsSince.plus(DEBOUNCE));
    Instant end = Quarters.next(now).plus(ASSUMED);
    boolean outdated =
        current != null
            && dimmed != null
            && !(current.limit().most().equals(dimmed.limit())
                && current.limit().members().equals(dimmed.members()));
    if (current != null) {
      limits.book().put(changed || outdated ? current.endedAt(now) : current.until(end));
    }
    if (dimmed != null && (current == null ? changed : outdated && !changed)) {
      limits.add(
          new Limit(
              "contact-" + now.getEpochSecond(),
              Limit.Source.GRID_OPERATOR,
              new Window(now, end),
              dimmed.limit(),
              dimmed.members(),
              now),
          Pay.NOTHING,
          now);
    }
  }

  Stream<Instant> nextChanges() {
    return Stream.ofNullable(differsSince).map(since -> since.plus(DEBOUNCE));
  }
}
