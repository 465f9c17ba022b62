package energy.lull.gateway.rules.guard;

import energy.lull.drivers.Power;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Checks the grid meter against the loads that Lull knows.
 *
 * <p>Design. When those loads step from one steady level to another, a sound meter steps with them.
 * A kettle may spoil one such comparison, so a fault is believed only if the level agrees too, or
 * the next step says the same. A level alone counts as proof only while nothing suggests panels or
 * a battery that the config does not name, since those lower it too.
 */
public final class MeterCheck {
  /** A late meter has caught up this long after a step. */
  private static final Duration SETTLES = Duration.ofSeconds(18);

  /** A plug may report a step this long after the meter has shown it. */
  private static final Duration LEADS = Duration.ofSeconds(6);

  private static final Duration PLUGS_CATCH_UP = Duration.ofSeconds(30);
  private static final Duration LEVEL_LASTS = Duration.ofSeconds(45);
  private static final Duration IMPOSSIBLE_LASTS = Duration.ofSeconds(10);
  private static final Duration POSSIBLE_LASTS = Duration.ofMinutes(5);
  private static final Duration SUSPICIOUSLY_STILL = Duration.ofMinutes(1);
  private static final int MANY_REPEATS = 30;
  private static final Duration BETWEEN_PROBES = Duration.ofMinutes(30);
  private static final Duration LONGEST_STEP = Duration.ofMinutes(11);

  /** A battery in self-consumption mode really does hold the grid this close to zero. */
  private static final double BALANCED_W = 100;

  private static final double SAME_LEVEL_W = 350;

  private final double mostW;
  private final Deque<MeterSample> level = new ArrayDeque<>();
  private @Nullable MeterSample levelBegan;
  private @Nullable MeterSample beforeStep;
  private @Nullable MeterSample unchangedSince;
  private @Nullable Instant impossibleSince;
  private @Nullable Instant impossibleAt;
  private @Nullable Instant strangeSince;
  private @Nullable MeterFault suspected;
  private @Nullable MeterFault fault;

  /** What the known loads drew when the meter last moved, once their own readings had caught up. */
  private @Nullable MeterSample unchangedAt;

  private @Nullable Instant probedAt;
  private int repeats;
  private boolean hasFollowed;

  /**
   * The meter has shown export while the known loads were off, which suggests unconfigured panels.
   */
  private boolean hiddenSource;

  /** It has also followed a step during such export, which a reversed meter would not. */
  private boolean provenSource;

  /** Makes a check for a home that cannot draw more than {@code most}. */
  public MeterCheck(Power most) {
    mostW = most.watts();
  }

  public Optional<MeterFault> fault() {
    return Optional.ofNullable(fault);
  }

  /** An impossible value is not acted on even before it has lasted. */
  public boolean isDoubted() {
    return fault != null || impossibleSince != null;
  }

  /**
   * Whether it has stood still for so long under a large load that a step should be made to test
   * it.
   */
  public boolean callsForAProbe(Instant now) {
    return probedAt != null
        && fault == null
        && unchangedSince != null
        && unchangedSince.at().isBefore(probedAt)
        && now.isBefore(probedAt.plus(LEVEL_LASTS));
  }

  /** Records a fault that was found elsewhere. A step that the meter follows clears it. */
  public void convict(MeterFault found) {
    fault = found;
  }

  /** Call it when a load's readings begin or end. That is not a step which the meter would show. */
  public void forgetLoads() {
    level.clear();
    beforeStep = null;
    unchangedAt = null;
  }

  public void take(MeterSample sample) {
    checkRange(sample);
    MeterSample began = levelBegan;
    if (began == null || sample.at().isBefore(began.at()) || !isSameLevel(began, sample)) {
      leaveLevel(sample);
      began = sample;
    }
    level.add(sample);
    while (level.size() > 1
        && level.stream()
            .skip(1)
            .findFirst()
            .orElseThrow()
            .at()
            .isBefore(sample.at().minus(LEADS))) {
      level.remove();
    }
    boolean settled = hasLasted(began.at(), SETTLES, sample);
    if (settled && beforeStep != null) {
      checkStep(beforeStep, sample);
      beforeStep = null;
    }
    checkFrozen(sample, settled);
    probeIfStill(sample);
    checkLevel(sample);
  }

  private void leaveLevel(MeterSample next) {
    MeterSample last = level.peekFirst();
    if (last != null && levelBegan != null && hasLasted(levelBegan.at(), SETTLES, last)) {
      beforeStep = last;
    }

    levelBegan = next;
    level.clear();
  }

  private void checkStep(MeterSample from, MeterSample to) {
    double stepW = Math.abs(to.knownW() - from.knownW());

    // If an unmetered load switches the other way, not even the step's sign is known.
    double assumedW = to.assumedW() - from.assumedW();
    boolean mixed =
        Math.abs(assumedW) > SAME_LEVEL_W
            && Math.signum(assumedW) * (to.loadsW() - from.loadsW()) < -SAME_LEVEL_W;
    // A battery answers to loads that Lull does not know, and so steps against the meter.
    boolean telling =
        stepW >= MeterFault.TELLING_W
            && !mixed
            && !hasLasted(from.at(), LONGEST_STEP, to)
            && Math.abs(to.batteryOrNoneW() - from.batteryOrNoneW()) < stepW / 4;
    if (!telling) {
      return;
    }
    MeterFault shown = MeterFault.explaining(from, to).orElse(null);
    // A large load that Lull does not know makes both the step and the level look too high.
    boolean levelAgrees =
        shown != null
            && shown != MeterFault.TOO_HIGH
            && ((shown == MeterFault.TOO_LOW && MeterFault.isInKw(from) && MeterFault.isInKw(to))
                || (!provenSource && (shown.isBorneOutBy(to) || shown.isBorneOutBy(from))));
    if (shown != null && (shown == suspected || levelAgrees)) {
      fault = shown;
    } else if (shown == null
        && Objects.requireNonNullElse(fault, MeterFault.REVERSED).isRefutedBy(from, to)) {
      boolean belowTheLoads = to.gridW() < to.leastW() - MeterFault.TELLING_W;
      // The step that clears a fault may be a coincidence itself.
      provenSource |= belowTheLoads && fault == null;
      hiddenSource |= belowTheLoads;
      hasFollowed = true;
      fault = null;
    }
    suspected = shown;
  }

  private void checkLevel(MeterSample sample) {
    hiddenSource |=
        hasFollowed
            && fault == null
            && Math.abs(sample.leastW()) < BALANCED_W
            && sample.gridW() < -2 * BALANCED_W
            && levelBegan != null
            && hasLasted(levelBegan.at(), LEVEL_LASTS, sample);
    boolean thousandth = sample.leastW() >= MeterFault.TELLING_W && MeterFault.isInKw(sample);
    MeterFault shown =
        MeterFault.REVERSED.fits(sample)
            ? MeterFault.REVERSED
            : thousandth ? MeterFault.TOO_LOW : null;
    boolean refuted = fault != null && fault.isContradictedBy(sample);
    boolean strange = refuted || (fault == null && shown != null && !hiddenSource);
    strangeSince = strange ? Objects.requireNonNullElse(strangeSince, sample.at()) : null;
    if (strangeSince != null && hasLasted(strangeSince, LEVEL_LASTS, sample)) {
      fault = shown;
      strangeSince = null;
    }
  }

  private void probeIfStill(MeterSample sample) {
    if (unchangedSince != null
        && repeats >= MANY_REPEATS
        && hasLasted(unchangedSince.at(), SUSPICIOUSLY_STILL, sample)
        && sample.loadsW() >= MeterFault.TELLING_W
        && (probedAt == null || hasLasted(probedAt, BETWEEN_PROBES, sample))) {
      probedAt = sample.at();
    }
  }

  private void checkFrozen(MeterSample sample, boolean settled) {
    repeats++;
    if (unchangedSince == null || unchangedSince.gridW() != sample.gridW()) {
      repeats = 0;
      unchangedSince = sample;
      unchangedAt = null;
      fault = fault == MeterFault.FROZEN ? null : fault;
    } else if (unchangedAt == null) {
      unchangedAt = hasLasted(unchangedSince.at(), PLUGS_CATCH_UP, sample) ? sample : null;
    } else if (settled && hasLasted(unchangedSince.at(), LEVEL_LASTS, sample)) {
      boolean balanced = sample.batteryW() != null && Math.abs(sample.gridW()) < BALANCED_W;
      boolean missedAStep = !balanced && sample.measuredStepW(unchangedAt) >= MeterFault.TELLING_W;
      // A battery that the config does not name keeps it near zero too, but not at zero itself.
      boolean nearZero =
          sample.gridW() != 0
              && Math.abs(sample.gridW()) < BALANCED_W
              && (sample.batteryW() == null || sample.byItself());
      // A battery that charges in self-consumption mode proves a surplus, perhaps from unconfigured
      // panels.
      boolean takesSurplus = balanced && sample.byItself() && sample.batteryOrNoneW() > BALANCED_W;
      boolean tooLow =
          MeterFault.FROZEN.fits(sample)
              && !nearZero
              && !takesSurplus
              && sample.gridW() > -0.9 * sample.leastW()
              && !hiddenSource;
      fault = missedAStep || (tooLow && fault == null) ? MeterFault.FROZEN : fault;
      // An unmetered load has gone on or off, and must not cancel the next step.
      if (Math.abs(sample.loadsW() - unchangedAt.loadsW()) <= SAME_LEVEL_W
          && Math.abs(sample.assumedW() - unchangedAt.assumedW()) > SAME_LEVEL_W) {
        unchangedAt = sample;
      }
    }
  }

  private void checkRange(MeterSample sample) {
    if (Math.abs(sample.gridW()) > mostW) {
      impossibleSince = Objects.requireNonNullElse(impossibleSince, sample.at());
      if (hasLasted(impossibleSince, IMPOSSIBLE_LASTS, sample)) {
        fault = MeterFault.TOO_HIGH;
        impossibleAt = sample.at();
      }
    } else {
      impossibleSince = null;
      if (impossibleAt != null
          && hasLasted(impossibleAt, POSSIBLE_LASTS, sample)
          && !MeterFault.TOO_HIGH.fits(sample)) {
        fault = fault == MeterFault.TOO_HIGH ? null : fault;
        impossibleAt = null;
      }
    }
  }

  /** Loads that step against a battery begin a new level too, since a late meter shows neither. */
  private static boolean isSameLevel(MeterSample a, MeterSample b) {
    double stepW = a.knownW() - b.knownW();
    return Math.abs(stepW) <= SAME_LEVEL_W
        && Math.abs(stepW - a.batteryOrNoneW() + b.batteryOrNoneW()) < MeterFault.TELLING_W;
  }

  private static boolean hasLasted(Instant since, Duration time, MeterSample sample) {
    return !sample.at().isBefore(since.plus(time));
  }
}
