package energy.lull.gateway.control.jobs;

import energy.lull.drivers.Power;
import energy.lull.gateway.control.port.Journal;
import energy.lull.gateway.control.port.Refusal;
import energy.lull.gateway.model.home.Appliance;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.home.Trigger;
import energy.lull.gateway.model.job.Demand;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.job.JobSpec;
import energy.lull.gateway.model.job.JobState;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.rules.schedule.JobReport;
import energy.lull.gateway.rules.schedule.JobRequest;
import energy.lull.gateway.rules.schedule.JobSpecs;
import energy.lull.gateway.text.Arg;
import energy.lull.gateway.text.BadValue;
import energy.lull.gateway.text.Message;
import java.time.Instant;
import java.time.format.DateTimeFormatter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The open jobs. It creates those that people ask for, and passes finished ones to the ledger. */
public final class JobBook {
  private static final int MAX_OPEN = 200;
  private static final DateTimeFormatter STAMP =
      DateTimeFormatter.ofPattern("uuuu-MM-dd-'asked'-HHmm", Locale.ROOT);

  private final Home home;
  private final Learned learned;
  private final Ledger ledger;
  private final Journal journal;
  private final Map<String, Job> open = new LinkedHashMap<>();
  private final Runnable onChange;
  private BiConsumer<Job, Instant> onClosing = (job, at) -> {};

  /** {@code onChange} is called for each change that calls for a new plan. */
  public JobBook(
      Home home,
      Learned learned,
      Ledger ledger,
      Journal journal,
      Journal.Recalled recalled,
      Runnable onChange) {
    this.home = home;
    this.learned = learned;
    this.ledger = ledger;
    this.journal = journal;
    this.onChange = onChange;
    recalled.openJobs().forEach(job -> open.put(job.id(), job));
  }

  public List<Job> all() {
    return List.copyOf(open.values());
  }

  /**
   * The open jobs, less the cycles that have finished and only keep their power in case of a soak.
   */
  public List<Job> unfinished(Instant now) {
    return open.values().stream()
        .filter(job -> job.consumption() == null || !job.remaining(now).duration().isZero())
        .toList();
  }

  public Optional<Job> find(String id) {
    return Optional.ofNullable(open.get(id));
  }

  public List<Job> of(String appliance) {
    return open.values().stream().filter(job -> job.appliance().equals(appliance)).toList();
  }

  /** The open job that a person names. */
  public Job named(String id) {
    return find(id)
        .orElseThrow(
            () -> new Refusal(Refusal.Kind.UNKNOWN, Message.of("refusal.unknown_job", id)));
  }

  public Optional<Job> underWay(String appliance) {
    return open.values().stream()
        .filter(job -> job.appliance().equals(appliance) && job.state().isUnderWay())
        .findFirst();
  }

  /** Adds a job that a person asked for. */
  public Job ask(JobRequest request, Instant now) {
    Appliance appliance =
        learned.home().appliances().stream()
            .filter(each -> each.name().equalsIgnoreCase(request.appliance()))
            .findFirst()
            .orElseThrow(
                () ->
                    new Refusal(
                        Refusal.Kind.UNKNOWN,
                        Message.of(
                            "refusal.unknown_appliance_among",
                            request.appliance(),
                            home.appliances().stream()
                                .map(Appliance::name)
                                .collect(Collectors.joining(", ")))));
    if (open.size() >= MAX_OPEN) {
      throw new Refusal(
          Refusal.Kind.CONFLICT, Message.of("refusal.too_many_jobs", Arg.number(MAX_OPEN)));
    }
    if (appliance.detectsStart()) {
      throw new Refusal(Refusal.Kind.CONFLICT, Message.of("refusal.press_start", appliance.name()));
    }
    JobSpec spec;
    try {
      spec = specs().asked(appliance, request, now);
    } catch (IllegalArgumentException e) {
      throw new Refusal(Refusal.Kind.INVALID, BadValue.messageOf(e));
    }
    Optional<Job> same =
        of(appliance.name()).stream().filter(other -> isRepeatedBy(other, spec, now)).findFirst();
    if (same.isPresent()) {
      return same.get();
    }
    Job job = Job.planned(newId(appliance, now), appliance.name(), spec);
    underWay(appliance.name())
        .filter(
            other -> other.isInterruptible() && !other.isMeasuredCharge() && overlap(job, other))
        .ifPresent(
            other -> {
              throw new Refusal(
                  Refusal.Kind.CONFLICT,
                  Message.of(
                      "refusal.job_in_the_way",
                      Arg.text(appliance.name()),
                      Arg.dayAndTime(other.window().doneBy(), home.formats())));
            });
    // A measured charge is replaced even while it runs, since the car may be full or on its trial.
    all().stream()
        .filter(
            other ->
                other.state() == JobState.PLANNED
                    ? replaces(job, other)
                    : other.isMeasuredCharge() && overlap(job, other))
        .forEach(other -> close(other, JobState.SKIPPED, now));
    update(job);
    return job;
  }

  /** Adds a job because a person has pressed start or plugged in. */
  public Job trigger(Appliance appliance, Instant now) {
    Demand demand = learned.home().appliance(appliance.name()).orElseThrow().demand();
    Job job =
        Job.planned(
            newId(appliance, now), appliance.name(), specs().triggered(appliance, demand, now));
    update(job);
    return job;
  }

  /** A job for a machine that is found running. It cannot be moved, so its deadline is generous. */
  public Job unasked(Appliance appliance, Instant now) {
    Demand demand = learned.home().appliance(appliance.name()).orElseThrow().demand();
    Window window = new Window(now, now.plus(demand.duration().multipliedBy(3)));
    return Job.planned(
        newId(appliance, now),
        appliance.name(),
        new JobSpec(demand, window, now, appliance.alpha(), true, now));
  }

  /** An open job as it would be with another deadline. Nothing is changed. */
  public Job dueBy(String id, Instant doneBy, Instant now) {
    Job job = named(id);
    if (job.isMidCycle()) {
      throw new Refusal(Refusal.Kind.CONFLICT, Message.of("refusal.cycle_has_started"));
    }
    of(job.appliance()).stream()
        .filter(
            next ->
                next.window().doneBy().isAfter(job.window().doneBy())
                    && doneBy.plus(next.demand().duration()).isAfter(next.window().doneBy()))
        .findFirst()
        .ifPresent(
            next -> {
              throw new Refusal(
                  Refusal.Kind.CONFLICT,
                  Message.of(
                      "refusal.next_job_due",
                      Arg.dayAndTime(next.window().doneBy(), home.formats())));
            });
    try {
      boolean keepsDeal =
          job.deal() != null && !job.deal().start().plus(job.demand().duration()).isAfter(doneBy);
      return job.with(specs().dueBy(job.spec(), doneBy, now))
          .withDeal(keepsDeal ? job.deal() : null);
    } catch (IllegalArgumentException e) {
      throw new Refusal(Refusal.Kind.INVALID, BadValue.messageOf(e));
    }
  }

  /** Skips a job, and the cycles that run after it, since they would find nothing to work on. */
  public void callOff(String id, Instant now) {
    Job job = named(id);
    if (job.state() == JobState.PLANNED && home.applianceOf(job).detectsStart()) {
      throw new Refusal(
          Refusal.Kind.CONFLICT, Message.of("refusal.resumes_by_itself", job.appliance()));
    }
    if (job.isPoweredCycle()) {
      throw new Refusal(Refusal.Kind.CONFLICT, Message.of("refusal.cycle_never_cut"));
    }
    List<Job> followers = home.followersOf(job, all());
    close(job, JobState.SKIPPED, now);
    followers.forEach(follower -> close(follower, JobState.SKIPPED, now));
  }

  public void update(Job job) {
    if (note(job)) {
      onChange.run();
    }
  }

  /** Stores a change without asking for a new plan, and returns whether the job changed. */
  public boolean note(Job job) {
    boolean changed = !job.equals(open.put(job.id(), job));
    if (changed) {
      journal.save(job);
    }
    return changed;
  }

  /** Updates a job in memory only. It is stored with its next change. */
  public void keep(Job job) {
    open.put(job.id(), job);
  }

  public void store(Job job) {
    journal.save(job);
  }

  public void onClosing(BiConsumer<Job, Instant> listener) {
    onClosing = listener;
  }

  /** Removes a job that never began, and leaves no record: the schedule may want it again. */
  public void forget(Job job) {
    open.remove(job.id());
    journal.forget(job);
    onChange.run();
  }

  /** Whether a job has had this id, however long ago. */
  public boolean knows(String id) {
    return open.containsKey(id) || journal.hasJob(id);
  }

  /** The open jobs and the recently closed ones. */
  public List<Job> recent() {
    return Stream.concat(open.values().stream(), ledger.recent().stream().map(JobReport::job))
        .toList();
  }

  public void close(Job job, JobState state, Instant at) {
    onClosing.accept(job, at);
    open.remove(job.id());
    Job closed = job.with(job.progress().switchedTo(Power.ZERO, at)).with(state);
    ledger.book(state == JobState.DONE ? closed : closed.withDeal(null));
    onChange.run();
  }

  private JobSpecs specs() {
    return new JobSpecs(learned.home());
  }

  private String newId(Appliance appliance, Instant now) {
    String stem = home.slugOf(appliance.name()) + "-" + STAMP.format(now.atZone(home.zone()));
    String id = stem;
    for (int number = 2; knows(id); number++) {
      id = stem + "-" + number;
    }
    return id;
  }

  /**
   * Whether a request replaces a job that it overlaps. It does not if it is for another amount and
   * due well before that job. For a plugged-in car it always does.
   */
  public boolean replaces(Job asked, Job other) {
    boolean oneStay =
        other.demand().isCountedInEnergy()
            && home.appliance(other.appliance())
                .filter(each -> each.trigger() instanceof Trigger.Contact)
                .isPresent();
    boolean extra =
        !oneStay
            && !asked.demand().equals(other.demand())
            && !asked
                .window()
                .doneBy()
                .plus(other.demand().duration())
                .isAfter(other.window().doneBy());
    return overlap(asked, other) && !extra;
  }

  /** A request that is sent twice asks for one run. */
  private static boolean isRepeatedBy(Job job, JobSpec again, Instant now) {
    JobSpec first = job.spec();
    return job.isRequested()
        && (job.state() == JobState.PLANNED || Times.areClose(first.madeAt(), now))
        && first.demand().equals(again.demand())
        && first.alpha() == again.alpha()
        && Times.areClose(Times.later(now, first.window().notBefore()), again.window().notBefore())
        && Times.areClose(first.window().doneBy(), again.window().doneBy());
  }

  public static boolean overlap(Job a, Job b) {
    return a.appliance().equals(b.appliance()) && a.window().overlaps(b.window());
  }
}
