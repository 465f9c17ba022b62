package energy.lull.gateway.rules.schedule;

import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.home.Household;
import energy.lull.gateway.model.home.ManualOverride;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.job.Runs;
import energy.lull.gateway.model.tariff.Prices;
import energy.lull.gateway.model.time.Times;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * All that a plan depends on, at one moment.
 *
 * @param jobs the open ones
 * @param lastRunEnd when each appliance's last finished job stopped drawing
 * @param standing the plan so far
 * @param cautious whether the grid meter is silent, so that chargers stay at their lowest power
 * @param newPrices whether prices have changed since that was made
 */
public record Situation(
    Home home,
    Instant now,
    Prices prices,
    Outlook outlook,
    List<Job> jobs,
    Cars cars,
    List<StorageState> storages,
    Map<String, ManualOverride> overrides,
    Household household,
    LimitConstraints limitConstraints,
    Map<String, Instant> lastRunEnd,
    @Nullable Timetable standing,
    boolean newPrices,
    boolean cautious) {
  /** The same moment, had one job been different. */
  public Situation with(Job changed) {
    List<Job> others =
        jobs.stream().map(job -> job.id().equals(changed.id()) ? changed : job).toList();
    return new Situation(
        home,
        now,
        prices,
        outlook,
        others,
        cars,
        storages,
        overrides,
        household,
        limitConstraints,
        lastRunEnd,
        standing,
        newPrices,
        cautious);
  }

  Optional<Runs> standingRuns(Job job) {
    return Optional.ofNullable(standing).map(timetable -> timetable.runs().get(job.id()));
  }

  /** How far past its deadline a job may run, because a limit left it no room before. */
  Duration delayOf(Job job) {
    return standing == null || hasLostAJob(standing)
        ? Duration.ZERO
        : standing.delays().getOrDefault(job.id(), Duration.ZERO);
  }

  /** A job that was called off leaves room, so every delay is worked out anew. */
  private boolean hasLostAJob(Timetable timetable) {
    return timetable.runs().entrySet().stream()
        .anyMatch(
            each ->
                jobs.stream().noneMatch(job -> job.id().equals(each.getKey()))
                    && !each.getValue().from(now.plus(Times.GRACE)).isEmpty());
  }
}
