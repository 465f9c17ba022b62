package energy.lull.gateway.control.limits;

import energy.lull.drivers.Power;
import energy.lull.gateway.control.jobs.JobBook;
import energy.lull.gateway.control.planning.Planning;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.home.Limit;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.job.Run;
import energy.lull.gateway.model.job.Runs;
import energy.lull.gateway.plan.Series;
import energy.lull.gateway.plan.Slots;
import energy.lull.gateway.rules.dr.LimitEvent;
import energy.lull.gateway.rules.schedule.Timetable;
import java.time.Instant;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Takes from the current plan what the home would draw without a limit. */
record Baselines(Home home, Planning planning, JobBook jobs) {
  /** Empty until there is a plan that reaches the limit's end. */
  Runs of(LimitEvent limitEvent, Instant now) {
    Timetable timetable = planning.usable(now);
    if (timetable == null) {
      return Runs.NONE;
    }
    Slots slots = timetable.problem().slots();
    if (slots.startOf(slots.count()).isBefore(limitEvent.span().doneBy())) {
      return Runs.NONE;
    }
    Series kw =
        limitEvent.limit().members().isEmpty()
            ? timetable.problem().gridKw(timetable.plan().powerKw())
            : ofMembers(limitEvent.limit(), timetable);
    return new Runs(
            IntStream.range(0, slots.count())
                .mapToObj(
                    slot ->
                        new Run(
                            slots.startOf(slot),
                            slots.startOf(slot + 1),
                            new Power(Math.rint(1000 * Math.max(0, kw.get(slot))))))
                .toList())
        .from(limitEvent.span().notBefore())
        .until(limitEvent.calmUntil());
  }

  private Series ofMembers(Limit limit, Timetable timetable) {
    List<Series> rows =
        Stream.concat(
                jobs.all().stream().filter(job -> limit.covers(job.appliance())).map(Job::id),
                limit.members().stream()
                    .flatMap(name -> Stream.ofNullable(timetable.storages().get(name)))
                    .map(storage -> storage.from().id(home)))
            .flatMap(id -> Stream.ofNullable(timetable.plan().powerKw().get(id)))
            .toList();
    return Series.of(
        timetable.problem().slots().count(),
        slot -> rows.stream().mapToDouble(row -> Math.max(0, row.get(slot))).sum());
  }
}
