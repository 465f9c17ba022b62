package energy.lull.gateway.web.page;

import energy.lull.drivers.Power;
import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.model.home.Appliance;
import energy.lull.gateway.model.home.Equipment;
import energy.lull.gateway.model.home.Thermal;
import energy.lull.gateway.model.job.EnergyBasis;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.job.JobState;
import energy.lull.gateway.model.tariff.Price;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.rules.dr.Answer;
import energy.lull.gateway.rules.dr.AnsweredOffer;
import energy.lull.gateway.rules.schedule.JobReport;
import energy.lull.gateway.text.Formats;
import energy.lull.gateway.text.Language;
import energy.lull.gateway.text.Message;
import java.time.Instant;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A snapshot, arranged for the templates. */
public record PageView(
    Snapshot snapshot,
    Instant now,
    Language language,
    List<Message> warnings,
    List<String> editNotes) {
  private static final int PAST_JOBS = 4;
  private static final int PAST_OFFERS = 30;

  public PageView(Snapshot snapshot, Instant now, Language language) {
    this(snapshot, now, language, List.of(), List.of());
  }

  public String say(Message message) {
    return language.say(message);
  }

  public Formats formats() {
    return snapshot.home().formats();
  }

  public Timeline timeline() {
    return new Timeline(snapshot, language, now.truncatedTo(ChronoUnit.MINUTES));
  }

  public List<JobReport> openJobs() {
    return snapshot.jobs().stream().filter(report -> report.job().state().isOpen()).toList();
  }

  public List<JobReport> pastJobs() {
    return newestFirst(
            snapshot.jobs().stream().filter(report -> !report.job().state().isOpen()).toList())
        .limit(PAST_JOBS)
        .toList();
  }

  public List<AnsweredOffer> offers(boolean waiting) {
    return newestFirst(snapshot.offers())
        .filter(each -> (each.answer().status() == Answer.Status.WAITING) == waiting)
        .limit(waiting ? Long.MAX_VALUE : PAST_OFFERS)
        .toList();
  }

  public Optional<Price> priceNow() {
    return snapshot.priceAt(now);
  }

  /**
   * A battery is always at work, and a plug that detects starts is always on, so being on does not
   * make either count as running.
   */
  public List<String> running() {
    return snapshot.devices().stream()
        .filter(device -> device.steered() != null && device.steered().isOn())
        .map(Snapshot.DeviceStatus::appliance)
        .filter(name -> snapshot.home().named(name).filter(Equipment::canDischarge).isEmpty())
        .filter(name -> !detectsStart(name) || snapshot.nextJob(name).isPresent())
        .toList();
  }

  public String next() {
    return openJobs().stream()
        .flatMap(
            report ->
                report.runs().stretches().stream()
                    .map(Window::notBefore)
                    .filter(now::isBefore)
                    .map(start -> Map.entry(start, report.job().appliance())))
        .min(Map.Entry.comparingByKey())
        .map(next -> "Next: " + next.getValue() + ", " + when(next.getKey()))
        .orElse(whyNoJob());
  }

  public String whyNoJob() {
    return Renderer.sentence(say(snapshot.whyNoJob()));
  }

  /** Such as "today 14:00" or "Sat 26 Dec 07:00". */
  public String when(Instant time) {
    long days = ChronoUnit.DAYS.between(today(), LocalDate.ofInstant(time, formats().zone()));
    return (days == 0
            ? "today"
            : days == 1 ? "tomorrow" : days == -1 ? "yesterday" : formats().day(time))
        + " "
        + formats().time(time);
  }

  public LocalDate today() {
    return LocalDate.ofInstant(now, formats().zone());
  }

  /** The jobs that will be late or get too little. */
  public List<String> atRisk() {
    return openJobs().stream()
        .flatMap(report -> report.risk().stream())
        .map(
            risk ->
                say(snapshot.home().watchOnly() ? Message.of("job.at_risk_supposed", risk) : risk))
        .distinct()
        .toList();
  }

  /** A job is not called running while its device does not answer. */
  public String state(Job job) {
    boolean stuck =
        job.state() == JobState.RUNNING
            && !job.progress().power().isOn()
            && snapshot.devices().stream()
                .anyMatch(
                    device -> device.appliance().equals(job.appliance()) && device.fault() != null);
    return stuck ? "waiting" : job.state().word();
  }

  public String label(Job job) {
    boolean pretended = snapshot.home().watchOnly() && job.state() == JobState.RUNNING;
    return pretended ? "would run" : state(job);
  }

  /** Such as "1.2 kWh by its counter"; empty until it has drawn any. */
  public String energy(JobReport report) {
    double kwh = report.job().ran(report.asOf()).kwh();
    if (kwh == 0) {
      return "";
    }
    String drawn =
        Formats.decimal(kwh, kwh < 1 ? 2 : 1)
            + " kWh"
            + (report.job().state().isOpen() ? " so far" : "");
    String guessed =
        report.guessedKwh() < 0.05
            ? ""
            : ", " + Formats.decimal(report.guessedKwh(), 1) + " of them estimated";
    return switch (report.basis().orElse(EnergyBasis.COMMAND)) {
      case COUNTER -> drawn + ", by its meter's counter" + guessed;
      case POWER -> drawn + ", by its power readings" + guessed;
      case COMMAND ->
          snapshot.home().watchOnly()
              ? "Would have used " + drawn
              : drawn + ", estimated from its time and rating";
    };
  }

  /** What is really on, in a home that only watches. */
  public String reallyOn() {
    List<String> on =
        snapshot.devices().stream()
            .filter(device -> device.output() != null && device.output().isOn())
            .map(Snapshot.DeviceStatus::appliance)
            .toList();
    return on.isEmpty() ? "" : "Really on: " + String.join(", ", on);
  }

  /** The day on which it starts or, if it never does, is due. */
  public String dayOf(JobReport report) {
    return when(report.runs().start().orElse(report.job().window().doneBy()))
        .replaceFirst(" \\S+$", "");
  }

  public List<Notice> notices() {
    return Notice.allOf(this);
  }

  public List<Thermal> tanks() {
    return snapshot.home().thermals().stream().filter(Thermal::canBoost).toList();
  }

  public List<Appliance> askable() {
    return snapshot.home().appliances().stream()
        .filter(appliance -> !appliance.detectsStart())
        .toList();
  }

  public boolean canSkip(Job job) {
    return job.state().isOpen() && !detectsStart(job.appliance()) && !job.isPoweredCycle();
  }

  /** Tomorrow's job has no such button while today's is still open. */
  public boolean canRunNow(Job job) {
    return job.state() != JobState.RUNNING
        && snapshot
            .nextJob(job.appliance())
            .filter(next -> next.job().id().equals(job.id()))
            .isPresent();
  }

  public boolean canMove(Job job) {
    return job.state().isOpen() && !job.isMidCycle();
  }

  private boolean detectsStart(String appliance) {
    return snapshot.home().appliance(appliance).filter(Appliance::detectsStart).isPresent();
  }

  static String kw(Power power) {
    return Formats.decimal(Math.abs(power.kw()), 1) + " kW";
  }

  private static <T> Stream<T> newestFirst(List<T> oldestFirst) {
    return IntStream.range(0, oldestFirst.size())
        .mapToObj(i -> oldestFirst.get(oldestFirst.size() - 1 - i));
  }
}
