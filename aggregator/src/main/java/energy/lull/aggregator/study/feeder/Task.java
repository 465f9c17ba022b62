package energy.lull.aggregator.study.feeder;

import energy.lull.gateway.rules.dr.Indices;
import java.time.Duration;

/** A run of constant power that is due by some time: a charge, a pool's filtering or a wash. */
final class Task implements Load {
  /** As in the gateway, a task with less time to spare does not wait for money. */
  private static final Duration TIGHT = Duration.ofMinutes(10);

  enum Kind {
    CAR,
    POOL,
    /** It may start late, but is never cut. */
    CYCLE
  }

  /** What the household asks for. The times are in {@link Steps}. */
  record Request(Kind kind, int priority, double kw, int length, int notBefore, int doneBy) {}

  private final Request request;
  private int stepsRun;
  private int lastStepRun;

  Task(Request request) {
    this.request = request;
  }

  @Override
  public double wantedKw(int step) {
    return step >= request.notBefore() && stepsLeft() > 0 ? request.kw() : 0;
  }

  @Override
  public boolean mayWait(int step) {
    boolean midCycle = request.kind() == Kind.CYCLE && stepsRun > 0;
    return !midCycle && Steps.duration(request.doneBy() - step - stepsLeft()).compareTo(TIGHT) >= 0;
  }

  @Override
  public Indices indices() {
    return new Indices(
        Indices.priority(request.priority(), PLACES),
        Indices.flexibility(Steps.duration(request.doneBy() - request.notBefore())),
        Indices.satisfaction(stepsRun, 0, request.length()),
        SHED_LATELY);
  }

  @Override
  public void advance(int step, boolean held) {
    if (!held && wantedKw(step) > 0) {
      stepsRun++;
      lastStepRun = step;
    }
  }

  Kind kind() {
    return request.kind();
  }

  double usedKwh() {
    return stepsRun * Steps.HOURS * request.kw();
  }

  boolean wasDoneBy(int step) {
    return stepsLeft() == 0 && lastStepRun < step;
  }

  boolean wasOnTime() {
    return wasDoneBy(request.doneBy());
  }

  private int stepsLeft() {
    return request.length() - stepsRun;
  }
}
