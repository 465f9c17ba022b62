package energy.lull.gateway.web.page;

import energy.lull.gateway.rules.schedule.JobReport;
import energy.lull.gateway.text.Words;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;

/** The sheet on which a job's deadline is changed. */
public record Deadline(JobReport report, Words words, Instant now) {
  public LocalDate day() {
    return LocalDate.ofInstant(report.job().window().doneBy(), words.zone());
  }

  /** Today and the seven days after it, with their names. */
  public List<Field.Option> days() {
    LocalDate today = LocalDate.ofInstant(now, words.zone());
    return IntStream.range(0, 8)
        .mapToObj(
            ahead ->
                new Field.Option(
                    today.plusDays(ahead).toString(),
                    ahead == 0
                        ? "Today"
                        : ahead == 1
                            ? "Tomorrow"
                            : words.day(
                                today.plusDays(ahead).atStartOfDay(words.zone()).toInstant())))
        .toList();
  }
}
