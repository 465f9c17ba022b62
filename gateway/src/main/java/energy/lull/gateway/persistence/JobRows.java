package energy.lull.gateway.persistence;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import energy.lull.drivers.Power;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.model.job.Charge;
import energy.lull.gateway.model.job.Cycle;
import energy.lull.gateway.model.job.Deal;
import energy.lull.gateway.model.job.Demand;
import energy.lull.gateway.model.job.Energy;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.job.JobSpec;
import energy.lull.gateway.model.job.JobState;
import energy.lull.gateway.model.job.Progress;
import energy.lull.gateway.model.job.Run;
import energy.lull.gateway.model.job.RunTime;
import energy.lull.gateway.model.job.Runs;
import energy.lull.gateway.model.job.Uptake;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.rules.cycles.SeenCycle;
import energy.lull.gateway.rules.metering.Booking;
import energy.lull.gateway.rules.metering.Savings;
import energy.lull.gateway.rules.schedule.JobReport;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.time.Duration;
import java.util.List;
import java.util.Objects;

/** Jobs as rows. A job keeps its own demand, so that editing the config never changes a run. */
final class JobRows {
  private static final double ANY = Double.MAX_VALUE;

  private JobRows() {}

  static Database.Write write(Job job) {
    JobSpec spec = job.spec();
    Deal deal = job.deal();
    return Database.Write.of(
        "REPLACE INTO jobs VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
        job.id(),
        job.appliance(),
        job.state(),
        write(spec.demand()).toString(),
        spec.window().notBefore(),
        spec.window().doneBy(),
        spec.usualStart(),
        spec.alpha(),
        spec.asked(),
        spec.madeAt(),
        ConsumptionJson.addTo(write(job.progress()), job.consumption()).toString(),
        deal == null ? null : deal.offer(),
        deal == null ? null : deal.start(),
        deal == null ? null : deal.pricePerKwh());
  }

  static Job read(ResultSet row) throws SQLException {
    JobSpec spec =
        new JobSpec(
            demand(Json.parse(row.getString("demand"))),
            new Window(Database.instant(row, "not_before"), Database.instant(row, "done_by")),
            Database.instant(row, "usual_start"),
            row.getDouble("alpha"),
            row.getBoolean("asked"),
            Database.instant(row, "made_at"));
    String offer = row.getString("deal_offer");
    Deal deal =
        offer == null
            ? null
            : new Deal(offer, Database.instant(row, "deal_start"), row.getDouble("deal_price"));
    Json progress = Json.parse(row.getString("progress"));
    return new Job(
        row.getString("id"),
        row.getString("appliance"),
        spec,
        Database.constant(row, "state", JobState.class),
        progress(progress),
        ConsumptionJson.in(progress),
        deal);
  }

  /** Its line in the ledger, which a corrected price replaces. */
  static Database.Write write(JobReport closed, boolean watchOnly) {
    Booking booking = closed.booking();
    return Database.Write.of(
        """
            INSERT INTO ledger VALUES (NULL, ?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10, ?11, ?12)
            ON CONFLICT (job)
            DO UPDATE SET kwh = ?2, paid = ?3, usual = ?4, estimated = ?5, reason = ?7, warning = ?8,
            reason_message = ?11, warning_message = ?12
            """,
        closed.job().id(),
        booking.kwh(),
        booking.money().paidMicros(),
        booking.money().usualMicros(),
        booking.estimated(),
        watchOnly,
        closed.reason().toString(),
        Objects.toString(closed.warning(), null),
        closed.runs().end().orElse(closed.job().spec().madeAt()),
        closed.job().appliance(),
        MessageJson.write(closed.reason()),
        MessageJson.write(closed.warning()));
  }

  /** A job joined with its line in the ledger. */
  static JobReport readClosed(ResultSet row) throws SQLException {
    Job job = read(row);
    Booking booking =
        new Booking(
            row.getDouble("kwh"),
            new Savings(row.getLong("paid"), row.getLong("usual")),
            row.getBoolean("estimated"));
    return new JobReport(
        job,
        job.ran(),
        booking,
        MessageJson.read(row, "reason"),
        row.getString("warning") == null ? null : MessageJson.read(row, "warning"),
        job.progress().since());
  }

  static String write(List<SeenCycle> cycles) {
    return Json.array()
        .addAll(
            cycles.stream()
                .map(seen -> write(seen.profile()).put("start", seen.start().toString()))
                .toList())
        .toString();
  }

  static List<SeenCycle> cycles(String json) {
    return Json.parse(json).list().stream()
        .map(seen -> new SeenCycle(seen.get("start").instant(), (Cycle) demand(seen)))
        .toList();
  }

  private static ObjectNode write(Demand demand) {
    ObjectNode json = Json.object().put("kind", demand.kind());
    if (demand instanceof Cycle cycle) {
      cycle
          .profile()
          .forEach(
              step ->
                  json.withArrayProperty("steps")
                      .addObject()
                      .put("watts", step.power().watts())
                      .put("seconds", step.duration().toSeconds()));
    } else if (demand instanceof RunTime time) {
      json.put("watts", time.power().watts())
          .put("seconds", time.wanted().toSeconds())
          .put("minOnSeconds", time.minOn().toSeconds())
          .put("minOffSeconds", time.minOff().toSeconds());
    } else if (demand instanceof Charge charge) {
      json.put("kwh", charge.wanted().kwh())
          .put("minWatts", charge.min().watts())
          .put("maxWatts", charge.max().watts());
      if (!charge.uptake().equals(Uptake.ALL)) {
        json.put("takesShare", charge.uptake().share())
            .put("takesWatts", charge.uptake().most().watts());
      }
    }
    return json;
  }

  private static Demand demand(Json json) {
    return switch (json.get("kind").text()) {
      case "cycle" ->
          new Cycle(
              json.get("steps").list().stream()
                  .map(step -> new Cycle.Step(power(step, "watts"), duration(step, "seconds")))
                  .toList());
      case "runtime" ->
          new RunTime(
              power(json, "watts"),
              duration(json, "seconds"),
              duration(json, "minOnSeconds"),
              duration(json, "minOffSeconds"));
      default ->
          new Charge(
              new Energy(json.get("kwh").number(0, ANY)),
              power(json, "minWatts"),
              power(json, "maxWatts"),
              json.node().has("takesShare")
                  ? new Uptake(json.get("takesShare").number(0, ANY), power(json, "takesWatts"))
                  : Uptake.ALL);
    };
  }

  static ObjectNode write(Progress progress) {
    ObjectNode json =
        Json.object()
            .put("since", progress.since().toString())
            .put("watts", progress.power().watts());
    return json.set("past", write(progress.past()));
  }

  static ArrayNode write(Runs runs) {
    ArrayNode json = Json.array();
    runs.list()
        .forEach(
            run ->
                json.addObject()
                    .put("start", run.start().toString())
                    .put("end", run.end().toString())
                    .put("watts", run.power().watts()));
    return json;
  }

  static Runs runs(Json json) {
    return new Runs(
        json.list().stream()
            .map(
                run ->
                    new Run(
                        run.get("start").instant(), run.get("end").instant(), power(run, "watts")))
            .toList());
  }

  private static Progress progress(Json json) {
    return new Progress(runs(json.get("past")), json.get("since").instant(), power(json, "watts"));
  }

  static Power power(Json json, String field) {
    return new Power(json.get(field).number(0, ANY));
  }

  private static Duration duration(Json json, String field) {
    return Duration.ofSeconds(json.get(field).integer(0, Integer.MAX_VALUE));
  }
}
