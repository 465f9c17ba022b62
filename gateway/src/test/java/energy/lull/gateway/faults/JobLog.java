package energy.lull.gateway.faults;

import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.rules.schedule.JobReport;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;

/** When each job was seen to begin and to end, by the true clock. */
final class JobLog {
  private final Agenda agenda;
  private final Map<String, Instant> began = new HashMap<>();
  private final Map<String, Instant> ended = new HashMap<>();

  JobLog(Agenda agenda) {
    this.agenda = agenda;
  }

  void follow(Snapshot snapshot) {
    for (JobReport report : snapshot.jobs()) {
      Job job = report.job();
      if (job.state().isUnderWay()) {
        began.putIfAbsent(job.id(), agenda.now());
      } else if (job.state().isOpen()) {
        began.remove(job.id());
      } else {
        ended.putIfAbsent(job.id(), agenda.now());
      }
    }
  }

  /** When a closed job got its device, or is booked from if that is earlier. */
  Instant began(JobReport report) {
    Instant seen = began.getOrDefault(report.job().id(), ended(report));
    return Times.earlier(seen, report.runs().start().orElse(seen));
  }

  Instant ended(JobReport report) {
    return ended.get(report.job().id());
  }
}
