package energy.lull.gateway.web.page;

import energy.lull.gateway.rules.schedule.JobReport;
import energy.lull.gateway.text.Formats;
import energy.lull.gateway.text.Language;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.stream.IntStream;

/** The sheet on which a job's deadline is changed. */
public record Deadline(JobReport report, Formats formats, Language language, Instant now) {
  public LocalDate day() {
    return LocalDate.ofInstant(report.job().window().doneBy(), formats.zone());
  }

  /** Today and the seven days after it, with their names. */
  public List<Field.Option> days() {
    LocalDate today = LocalDate.ofInstant(now, formats.zone());
    return IntStream.range(0, 8)
        .mapToObj(
            ahead ->
                new Field.Option(
                    today.plusDays(ahead).toString(),
                    ahead == 0
                        ? "Today"
                        : ahead == 1
                            ? "Tomorrow"
                            : formats.day(
                                today.plusDays(ahead).atStartOfDay(formats.zone()).toInstant())))
        .toList();
  }
}
