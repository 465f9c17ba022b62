package energy.lull.gateway.control.jobs;

import energy.lull.gateway.control.port.Journal;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.rules.metering.Savings;
import energy.lull.gateway.rules.schedule.JobReport;
import energy.lull.gateway.rules.schedule.Reasons;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The finished jobs, and their total cost. */
public final class Ledger {
  /** A real-time price, or one that came late, still corrects a job that ended this long ago. */
  private static final Duration OPEN_TO_CORRECTION = Duration.ofDays(2);

  private final Reasons reasons;
  private final Journal journal;
  private final Map<String, JobReport> recent = new LinkedHashMap<>();
  private final Map<String, Instant> lastRunEnd = new HashMap<>();
  private final Instant pricesSince;
  private final Savings beforeWatching;
  private Savings total;

  public Ledger(Reasons reasons, Journal journal, Journal.Recalled recalled) {
    this.reasons = reasons;
    this.journal = journal;
    this.total = recalled.savings();
    pricesSince = recalled.pricesSince();
    beforeWatching = recalled.beforeWatching();
    recalled.closedJobs().forEach(this::keep);
  }

  void book(Job closed) {
    enter(reasons.closed(closed), Savings.NONE);
    if (recent.size() > Journal.RECENT) {
      recent.remove(recent.keySet().iterator().next());
    }
  }

  /**
   * Reprices recent jobs. Those from before a change of price source or currency stay as they were
   * booked.
   */
  public void correct(Instant now) {
    for (JobReport booked : List.copyOf(recent.values())) {
      if (booked.runs().end().filter(now.minus(OPEN_TO_CORRECTION)::isBefore).isPresent()
          && booked.runs().start().filter(pricesSince::isAfter).isEmpty()) {
        JobReport corrected = reasons.closed(booked.job());
        if (!corrected.booking().equals(booked.booking())) {
          enter(corrected, booked.booking().money());
        }
      }
    }
  }

  public Optional<Job> find(String id) {
    return Optional.ofNullable(recent.get(id)).map(JobReport::job);
  }

  public Collection<JobReport> recent() {
    return recent.values();
  }

  public Map<String, Instant> lastRunEnd() {
    return Map.copyOf(lastRunEnd);
  }

  public Savings beforeWatching() {
    return beforeWatching;
  }

  public Savings total() {
    return total;
  }

  private void enter(JobReport report, Savings replaced) {
    total = total.minus(replaced).plus(report.booking().money());
    keep(report);
    journal.save(report);
  }

  private void keep(JobReport report) {
    recent.put(report.job().id(), report);
    report
        .runs()
        .end()
        .ifPresent(end -> lastRunEnd.merge(report.job().appliance(), end, Times::later));
  }
}
