package energy.lull.gateway.persistence;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import energy.lull.drivers.Power;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.model.job.Consumption;
import energy.lull.gateway.model.job.EnergyBasis;
import energy.lull.gateway.model.job.Run;
import energy.lull.gateway.model.job.Runs;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What a job's device measured, as a field of the job's progress. */
final class ConsumptionJson {
  private static final String FIELD = "measured";
  private static final double ANY = Double.MAX_VALUE;

  private ConsumptionJson() {}

  static ObjectNode addTo(ObjectNode progress, @Nullable Consumption measured) {
    if (measured != null) {
      ObjectNode json =
          progress
              .putObject(FIELD)
              .put("at", measured.last().at().toString())
              .put("watts", measured.last().power().watts())
              .put("goodUntil", measured.last().goodUntil().toString())
              .put("counterKwh", measured.last().counterKwh())
              .put("idleWatts", measured.idle().watts())
              .put("basis", measured.basis().word())
              .put("guessedKwh", measured.guessedKwh())
              .put("whole", measured.whole());
      // A night has dozens of runs, so each is as short as can be: start, seconds and watts.
      ArrayNode runs = json.putArray("runs");
      measured
          .runs()
          .list()
          .forEach(
              run ->
                  runs.addArray()
                      .add(run.start().getEpochSecond())
                      .add(run.duration().toSeconds())
                      .add(Math.rint(1000 * run.power().watts()) / 1000));
    }
    return progress;
  }

  static @Nullable Consumption in(Json progress) {
    if (!progress.node().has(FIELD)) {
      return null;
    }
    Json json = progress.get(FIELD);
    return new Consumption(
        new Runs(json.get("runs").list().stream().map(run -> run(run.list())).toList()),
        new Consumption.Mark(
            json.get("at").instant(),
            JobRows.power(json, "watts"),
            json.get("goodUntil").instant(),
            json.node().hasNonNull("counterKwh") ? json.get("counterKwh").number(0, ANY) : null),
        JobRows.power(json, "idleWatts"),
        EnergyBasis.valueOf(json.get("basis").text().toUpperCase(Locale.ROOT)),
        json.get("guessedKwh").number(0, ANY),
        json.node().path("whole").asBoolean());
  }

  private static Run run(List<Json> fields) {
    Instant start = Instant.ofEpochSecond(fields.get(0).decimal().longValue());
    return new Run(
        start,
        start.plusSeconds(fields.get(1).decimal().longValue()),
        new Power(fields.get(2).number(0, ANY)));
  }
}
