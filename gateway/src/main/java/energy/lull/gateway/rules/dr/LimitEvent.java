package energy.lull.gateway.rules.dr;

import energy.lull.drivers.Power;
import energy.lull.gateway.model.home.Limit;
import energy.lull.gateway.model.job.Run;
import energy.lull.gateway.model.job.Runs;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.model.time.Window;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * A limit, with its state and its settlement.
 *
 * @param baseline what the plan expected to be drawn without the limit, up to the end of the
 *     aftermath
 * @param shed what was switched off when it began
 */
public record LimitEvent(
    Limit limit,
    Pay pay,
    State state,
    boolean optedOut,
    Runs baseline,
    List<String> shed,
    Delivery delivery) {
  /** For this long after a limit, the home draws no more than it would have without it. */
  public static final Duration AFTERMATH = Duration.ofMinutes(30);

  /** Shed loads stay off for this long. After that the plan shares out the allowed power. */
  private static final Duration REST = Duration.ofMinutes(15);

  public LimitEvent {
    shed = List.copyOf(shed);
  }

  /** How far it has come. */
  public enum State {
    EXPECTED,
    IN_FORCE,
    OVER,
    /** It was taken back before it began. */
    WITHDRAWN;

    public boolean isOpen() {
      return this == EXPECTED || this == IN_FORCE;
    }

    public String word() {
      return name().toLowerCase(Locale.ROOT);
    }
  }

  public static LimitEvent expected(Limit limit, Pay pay) {
    return new LimitEvent(limit, pay, State.EXPECTED, false, Runs.NONE, List.of(), Delivery.NONE);
  }

  public String id() {
    return limit.id();
  }

  public Window span() {
    return limit.span();
  }

  public boolean isPaid() {
    return !(pay instanceof Pay.Nothing);
  }

  /** A paid limit is hidden from the planner until its baseline has been taken from the plan. */
  public boolean awaitsBaseline() {
    return isPaid() && state.isOpen() && baseline.isEmpty();
  }

  public Instant calmUntil() {
    return pay instanceof Pay.Reward reward ? reward.calmUntil() : span().doneBy().plus(AFTERMATH);
  }

  /**
   * The limits that the home must keep. For a contract's call they are the baseline less the
   * promised power.
   */
  public List<Limit> ceilings() {
    if (optedOut || state == State.WITHDRAWN || awaitsBaseline()) {
      return List.of();
    }
    if (pay instanceof Pay.Reward reward) {
      return baselineIn(span()).list().stream()
          .map(
              run ->
                  limit.with(
                      run.span(),
                      new Power(Math.max(0, run.power().watts() - reward.quantity().watts()))))
          .toList();
    }
    return List.of(limit);
  }

  /** The limit against a rebound. */
  public Optional<Limit> aftermath() {
    double peakW =
        baseline.list().stream()
            .mapToDouble(run -> run.power().watts())
            .reduce(limit.most().watts(), Math::max);
    return baseline.isEmpty() || ceilings().isEmpty()
        ? Optional.empty()
        : Optional.of(limit.with(new Window(span().doneBy(), calmUntil()), new Power(peakW)));
  }

  /** The limit that keeps off what was shed. */
  public Optional<Limit> rest() {
    Window time =
        new Window(
            span().notBefore(),
            Times.earlier(span().doneBy(), Quarters.ceiling(span().notBefore().plus(REST))));
    return shed.isEmpty() || optedOut
        ? Optional.empty()
        : Optional.of(limit.on(shed).with(time, Power.ZERO));
  }

  public double askedKwh(Window time) {
    if (pay instanceof Pay.Reward reward) {
      return Runs.of(time.notBefore(), time.doneBy(), reward.quantity()).kwh();
    }
    return baselineIn(time).list().stream()
        .mapToDouble(
            run ->
                new Run(
                        run.start(),
                        run.end(),
                        new Power(Math.max(0, run.power().watts() - limit.most().watts())))
                    .kwh())
        .sum();
  }

  public double deliveredKwh(Window time, double drawnKwh) {
    return Math.max(0, Math.min(askedKwh(time), baselineIn(time).kwh() - drawnKwh));
  }

  /**
   * The finished event with its payment. {@code earlierKwh} is the energy of the day's earlier
   * rebates.
   */
  public LimitEvent settled(double earlierKwh) {
    double amount = 0;
    if (pay instanceof Pay.Rebate rebate) {
      amount = rebate.of(earlierKwh, delivery.kwh(), askedKwh(span()));
    } else if (pay instanceof Pay.Reward reward) {
      amount =
          Welfare.of(
                  askedKwh(span()),
                  delivery.kwh(),
                  reward.rewardPerKwh(),
                  reward.penaltyPerKwh(),
                  0)
              .money();
    }
    return with(State.OVER).with(delivery.earning(amount));
  }

  /** The event withdrawn, or ended now if it has begun. */
  public LimitEvent endedAt(Instant now) {
    return state == State.EXPECTED
        ? with(State.WITHDRAWN)
        : until(Times.earlier(now, span().doneBy()));
  }

  public LimitEvent until(Instant end) {
    return new LimitEvent(limit.until(end), pay, state, optedOut, baseline, shed, delivery);
  }

  public LimitEvent with(State next) {
    return new LimitEvent(limit, pay, next, optedOut, baseline, shed, delivery);
  }

  public LimitEvent with(Delivery next) {
    return new LimitEvent(limit, pay, state, optedOut, baseline, shed, next);
  }

  public LimitEvent withBaseline(Runs next) {
    return new LimitEvent(limit, pay, state, optedOut, next, shed, delivery);
  }

  public LimitEvent shedding(List<String> names) {
    return new LimitEvent(limit, pay, state, optedOut, baseline, names, delivery);
  }

  public LimitEvent optingOut() {
    return new LimitEvent(limit, pay, state, true, baseline, shed, delivery);
  }

  public Runs baselineIn(Window time) {
    return baseline.from(time.notBefore()).until(time.doneBy());
  }
}
