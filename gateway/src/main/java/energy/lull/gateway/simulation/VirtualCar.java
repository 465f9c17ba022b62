package energy.lull.gateway.simulation;

import energy.lull.drivers.Power;
import energy.lull.drivers.Quantity;
import energy.lull.drivers.virtual.VirtualPlug;
import energy.lull.gateway.model.home.Phase;
import energy.lull.gateway.model.time.Times;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A car on its charger. Until one is plugged in by {@link #plugIn}, an ideal car is always there,
 * and takes all that it is offered.
 */
public final class VirtualCar implements Physics {
  private static final Duration FOLLOWS_AFTER = Duration.ofSeconds(3);

  /** Over its last kWh it slows down, to a third. */
  private static final double TAPER_KWH = 1;

  /** A real charger reports all the time. These are the readings after a change that matter. */
  private static final List<Duration> REPORTS =
      Stream.of(0, 3, 5, 20, 40, 60).map(Duration::ofSeconds).toList();

  private @Nullable Session session;
  private boolean away;
  private boolean justLeft;
  private double roomKwh = Double.POSITIVE_INFINITY;
  private Power offered = Power.ZERO;
  private Power followed = Power.ZERO;
  private Instant changedAt = Instant.EPOCH;
  private @Nullable Instant wakesAt;
  private double kw;

  /**
   * One stay of a car.
   *
   * @param onePhase whether it uses only the first of a three-phase charger's phases
   * @param mostKw what its on-board charger can take
   * @param roomKwh what its battery has room for
   * @param sleeps for how long it ignores the first offer of current
   */
  public record Session(boolean onePhase, double mostKw, double roomKwh, Duration sleeps) {
    public static final Session ORDINARY = new Session(false, 22, 80, Duration.ZERO);

    public Session onOnePhase() {
      return new Session(true, mostKw, roomKwh, sleeps);
    }

    public Session takingAtMost(double kw) {
      return new Session(onePhase, kw, roomKwh, sleeps);
    }

    public Session withRoomFor(double kwh) {
      return new Session(onePhase, mostKw, kwh, sleeps);
    }

    public Session sleeping(Duration time) {
      return new Session(onePhase, mostKw, roomKwh, time);
    }

    /** What it takes of an offer while it is awake and far from full. */
    public double takesKw(Power offer) {
      return Math.min(mostKw, offer.kw() / (onePhase ? 3 : 1));
    }
  }

  VirtualCar() {}

  public void plugIn(Session next) {
    session = next;
    away = false;
    roomKwh = next.roomKwh();
    wakesAt = null;
  }

  /** The same car is back. */
  public void plugInAgain() {
    away = false;
  }

  /** Like a go-e, the charger then forgets that it was switched off. */
  public void unplug() {
    session = Objects.requireNonNullElse(session, Session.ORDINARY);
    justLeft = !away;
    away = true;
  }

  public boolean isPluggedIn() {
    return !away;
  }

  public boolean isFull() {
    return roomKwh <= 1e-6;
  }

  @Override
  public void continueFrom(Physics earlier) {
    VirtualCar car = (VirtualCar) earlier;
    session = car.session;
    away = car.away;
    roomKwh = car.roomKwh;
    wakesAt = car.wakesAt;
  }

  @Override
  public void meddle(VirtualPlug plug, Instant time) {
    if (justLeft && !plug.isLit()) {
      plug.pressButton();
    }
    justLeft = false;
  }

  @Override
  public double step(Instant time, double hours, Power setting, double homeKw) {
    if (!setting.equals(offered)) {
      offered = setting;
      changedAt = time;
    }
    if (session == null) {
      return setting.kw();
    }
    // Off opens the contactor. Anything else the car follows in its own time.
    if (!setting.isOn() || !time.isBefore(changedAt.plus(FOLLOWS_AFTER))) {
      followed = setting;
    }
    if (wakesAt == null && setting.isOn() && !away) {
      wakesAt = time.plus(session.sleeps());
    }
    boolean charges = !away && !isFull() && wakesAt != null && !time.isBefore(wakesAt);
    kw = charges ? session.takesKw(followed) * Math.min(1, (1 + 2 * roomKwh / TAPER_KWH) / 3) : 0;
    double takenKw = Math.min(kw, roomKwh / hours);
    roomKwh -= takenKw * hours;
    return takenKw;
  }

  @Override
  public Instant nextChange(Instant now) {
    if (!offered.isOn()) {
      return Instant.MAX;
    }
    Instant tapers =
        kw > 0
            ? now.plusSeconds(
                Math.max(60, Math.round(3600 * (roomKwh - TAPER_KWH) / Math.max(0.1, kw))))
            : Instant.MAX;
    return Stream.concat(Stream.of(changedAt), Stream.ofNullable(wakesAt))
        .flatMap(change -> REPORTS.stream().map(change::plus))
        .filter(now::isBefore)
        .reduce(tapers, Times::earlier);
  }

  @Override
  public Map<Quantity, Double> level() {
    return session == null
        ? Map.of()
        : Map.of(Quantity.CONTACT, away ? 0.0 : 1.0, Quantity.FULL, !away && isFull() ? 1.0 : 0.0);
  }

  @Override
  public double shareOf(Phase wiredTo, int phase, int phases) {
    return (session != null && session.onePhase() && wiredTo == Phase.ALL ? Phase.L1 : wiredTo)
        .shareOf(phase, phases);
  }
}
