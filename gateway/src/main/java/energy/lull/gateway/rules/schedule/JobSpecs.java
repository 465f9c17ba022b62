package energy.lull.gateway.rules.schedule;

import energy.lull.gateway.model.home.Appliance;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.home.Trigger;
import energy.lull.gateway.model.job.Demand;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.job.JobSpec;
import energy.lull.gateway.model.time.Routine;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.text.BadValue;
import energy.lull.gateway.text.Message;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/** Makes jobs from schedules and requests. */
public record JobSpecs(Home home) {
  /** A scheduled job exists from this long before its window opens. */
  private static final Duration LOOKAHEAD = Duration.ofHours(24);

  private static final Duration LONGEST_WINDOW = Duration.ofDays(7);
  private static final Duration DEFAULT_WINDOW = Duration.ofHours(24);

  /**
   * The scheduled jobs whose windows are open or about to open. A job's id is the same whenever it
   * is made, which is why none runs twice.
   *
   * @param madeAt when Lull first knew of the job with an id
   */
  public List<Job> scheduled(Instant now, Function<String, Instant> madeAt) {
    List<Job> jobs = new ArrayList<>();
    Window reach = new Window(now, now.plus(LOOKAHEAD));
    LocalDate today = LocalDate.ofInstant(now, home.zone());
    for (LocalDate date : today.minusDays(1).datesUntil(today.plusDays(3)).toList()) {
      for (Appliance appliance : home.appliances()) {
        List<Routine> routines =
            appliance.trigger().equals(Trigger.SCHEDULE) ? routinesOn(appliance, date) : List.of();
        for (Routine routine : routines) {
          String id =
              home.slugOf(appliance.name())
                  + "-"
                  + date
                  + (routines.size() == 1
                      ? ""
                      : "-" + routine.window().from().toString().replace(":", ""));
          Window window = routine.window().on(date, home.zone());
          if (window.overlaps(reach)) {
            Instant made = madeAt.apply(id);
            Instant usual = usualStart(appliance, routine, date, made);
            jobs.add(
                Job.planned(
                    id,
                    appliance.name(),
                    new JobSpec(
                        appliance.demand(), window, usual, appliance.alpha(), false, made)));
          }
        }
      }
    }
    return jobs;
  }

  /**
   * The job for a request. Without Lull it would start as soon as it may. A request that makes no
   * sense throws a {@link BadValue}.
   */
  public JobSpec asked(Appliance appliance, JobRequest request, Instant now) {
    Instant notBefore = request.notBefore() == null ? now : Times.later(now, request.notBefore());
    Instant latest = now.plus(LONGEST_WINDOW);
    Instant doneBy =
        request.doneBy() != null || notBefore.isAfter(latest)
            ? request.doneBy()
            : nextDeadline(appliance, notBefore);
    if (doneBy == null || doneBy.isAfter(latest)) {
      throw new BadValue(Message.of("request.done_by_too_far"));
    }
    if (!doneBy.isAfter(notBefore)) {
      throw new BadValue(
          notBefore.equals(now)
              ? Message.of("request.deadline_before_now", now.toString())
              : Message.of("request.deadline_before_start"));
    }
    double alpha = request.alpha() == null ? appliance.alpha() : request.alpha();
    if (!(alpha >= 0 && alpha <= 1)) {
      throw new BadValue(Message.of("request.bad_alpha"));
    }
    return new JobSpec(
        demand(appliance, request), new Window(notBefore, doneBy), notBefore, alpha, true, now);
  }

  /**
   * The same job with another deadline. Its window opens earlier if it must, and changes to the
   * schedule no longer affect it.
   */
  public JobSpec dueBy(JobSpec spec, Instant doneBy, Instant now) {
    if (!doneBy.isAfter(now)) {
      throw new BadValue(Message.of("request.time_passed"));
    }
    if (doneBy.isAfter(now.plus(LONGEST_WINDOW))) {
      throw new BadValue(Message.of("request.deadline_too_far"));
    }
    Instant lastStart = Times.later(now, doneBy.minus(spec.demand().duration()));
    Instant notBefore =
        spec.window().notBefore().isAfter(lastStart) ? now : spec.window().notBefore();
    return new JobSpec(
        spec.demand(),
        new Window(notBefore, doneBy),
        Times.earlier(spec.usualStart(), lastStart),
        spec.alpha(),
        true,
        spec.madeAt());
  }

  /**
   * The job for someone who has just pressed start or plugged in. It is due by the next deadline.
   */
  public JobSpec triggered(Appliance appliance, Demand demand, Instant now) {
    Window reach = new Window(now, now.plus(DEFAULT_WINDOW.multipliedBy(2)));
    Instant doneBy =
        LocalDate.ofInstant(now, home.zone())
            .minusDays(1)
            .datesUntil(LocalDate.ofInstant(reach.doneBy(), home.zone()).plusDays(1))
            .flatMap(
                date ->
                    routinesOn(appliance, date).stream()
                        .map(routine -> routine.window().on(date, home.zone()).doneBy()))
            .filter(deadline -> deadline.isAfter(now) && reach.contains(deadline))
            .min(Comparator.naturalOrder())
            .orElse(now.plus(DEFAULT_WINDOW));
    return new JobSpec(demand, new Window(now, doneBy), now, appliance.alpha(), true, now);
  }

  private static Demand demand(Appliance appliance, JobRequest request) {
    Demand demand = appliance.demand();
    if (request.energy() != null) {
      demand =
          demand
              .withEnergy(request.energy())
              .orElseThrow(
                  () -> new BadValue(Message.of("request.not_energy_load", appliance.name())));
    }
    if (request.runtime() != null) {
      demand =
          demand
              .withRunTime(request.runtime())
              .orElseThrow(
                  () -> new BadValue(Message.of("request.not_runtime_load", appliance.name())));
    }
    if (demand.duration().compareTo(Duration.ofSeconds(1)) < 0
        || demand.duration().compareTo(LONGEST_WINDOW) > 0) {
      throw new BadValue(Message.of("request.bad_amount"));
    }
    return demand;
  }

  /**
   * The next scheduled deadline that leaves it room. A cycle is another load than the next
   * scheduled one, so it is due before that window opens.
   */
  private Instant nextDeadline(Appliance appliance, Instant notBefore) {
    Instant earliest = notBefore.plus(appliance.demand().duration());
    return appliance.schedule().stream()
        .flatMap(
            routine ->
                routine
                    .window()
                    .within(new Window(earliest, earliest.plus(DEFAULT_WINDOW)), home.zone())
                    .stream())
        .map(
            window ->
                !appliance.isInterruptible() && !window.notBefore().isBefore(earliest)
                    ? window.notBefore()
                    : window.doneBy())
        .min(Comparator.naturalOrder())
        .orElse(notBefore.plus(DEFAULT_WINDOW));
  }

  /** Even without control, the dryer does not start before the washer is done. */
  private Instant usualStart(Appliance appliance, Routine routine, LocalDate date, Instant made) {
    Instant usual = Times.later(made, routine.usualStartOn(date, home.zone()));
    if (appliance.after() != null) {
      Appliance leader = home.appliance(appliance.after()).orElseThrow();
      Window window = routine.window().on(date, home.zone());
      for (Routine theirs : routinesOn(leader, date)) {
        if (theirs.window().on(date, home.zone()).overlaps(window)) {
          return Times.later(
              usual, usualStart(leader, theirs, date, made).plus(leader.demand().duration()));
        }
      }
    }
    return usual;
  }

  private static List<Routine> routinesOn(Appliance appliance, LocalDate date) {
    return appliance.schedule().stream()
        .filter(routine -> routine.days().contains(date.getDayOfWeek()))
        .sorted(Comparator.comparing(routine -> routine.window().from()))
        .toList();
  }
}
