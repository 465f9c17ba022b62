package energy.lull.gateway.web.page;

import energy.lull.gateway.config.Config;
import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.model.home.Appliance;
import energy.lull.gateway.model.home.Equipment;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.job.Deal;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.rules.schedule.JobReport;
import energy.lull.gateway.rules.schedule.JobSpecs;
import energy.lull.gateway.text.Formats;
import java.time.Instant;
import java.util.Currency;
import java.util.List;
import java.util.stream.Stream;

/** Notes on the effects of a config edit that its author may not expect. */
public record EditNotes(
    Config earlier, Snapshot before, Config config, Snapshot after, Instant at) {
  public List<String> all() {
    return Stream.of(
            watching(),
            money(),
            before.devices().stream().flatMap(this::removed),
            before.jobs().stream()
                .filter(report -> report.job().state().isOpen())
                .flatMap(this::job))
        .flatMap(notes -> notes)
        .toList();
  }

  /** The appliances that get power when Lull lets go of them. */
  static List<String> poweredWithoutLull(Home home) {
    return home.equipment().stream()
        .filter(each -> each.safeOutput().isOn())
        .map(Equipment::name)
        .toList();
  }

  private Stream<String> watching() {
    List<String> on = poweredWithoutLull(config.home());
    return Stream.of(
            "Lull only watches now."
                + (on.isEmpty()
                    ? ""
                    : " It has given power to "
                        + String.join(", ", on)
                        + ", unless switched off by hand."))
        .filter(any -> config.home().watchOnly() && !earlier.home().watchOnly());
  }

  private Stream<String> money() {
    Currency was = earlier.home().currency();
    if (!was.equals(config.home().currency())) {
      return Stream.of(
          "From now on money is in "
              + config.home().currency()
              + ". What was saved in "
              + was
              + " stays so, under Savings.");
    }
    if (!earlier.priceSource().isEmpty()
        && !config.priceSource().isEmpty()
        && !earlier.priceSource().equals(config.priceSource())) {
      return Stream.of(
          "The earlier source's prices are gone from the plan. Finished jobs keep what they cost.");
    }
    return Stream.of(
            "The new tariff counts from "
                + formats().time(Quarters.next(at))
                + ". Until then the old prices hold.")
        .filter(any -> !earlier.tariff().equals(config.tariff()));
  }

  private Stream<String> removed(Snapshot.DeviceStatus device) {
    String name = device.appliance();
    if (config.home().nameFor(name, earlier.home()).isPresent()
        || !earlier.steeredHereButNotIn(config).contains(name)) {
      return Stream.empty();
    }
    String state =
        device.output() == null || device.fault() != null
            ? "It did not answer, so check whether it is on."
            : device.output().isOn()
                ? "It was left on, and Lull will not switch it off."
                : "It was left off.";
    return Stream.of(name + " is removed. " + state);
  }

  private Stream<String> job(JobReport was) {
    JobReport is =
        after.job(was.job().id()).filter(report -> report.job().state().isOpen()).orElse(null);
    String name =
        config.home().nameFor(was.job().appliance(), earlier.home()).orElse(was.job().appliance());
    Deal deal = was.job().deal();
    if (deal != null
        && after.job(was.job().id()).filter(report -> deal.equals(report.job().deal())).isEmpty()) {
      return Stream.of(
          "The offer for "
              + name
              + " at "
              + formats().time(deal.start())
              + " no longer fits, and is given up."
              + (is == null
                  ? ""
                  : " The run now costs " + cost(is) + " instead of " + cost(was) + "."));
    }
    Appliance old = earlier.home().applianceOf(was.job());
    Appliance edited = config.home().appliance(name).orElse(null);
    if (is == null
        || edited == null
        || (old.schedule().equals(edited.schedule())
            && old.quietHours().equals(edited.quietHours()))) {
      return Stream.empty();
    }
    Job job = is.job();
    if (job.isMidCycle()) {
      return Stream.of(
          name
              + " has begun, and runs to its end for "
              + cost(is)
              + ". The change holds from its next run.");
    }
    return Stream.of(
            name
                + " stays due "
                + formats().dayAndTime(job.window().doneBy())
                + " this once, for "
                + cost(is)
                + ". Ready by changes that.")
        .filter(
            any ->
                !old.schedule().equals(edited.schedule())
                    && job.window().equals(was.job().window())
                    && !isScheduled(job));
  }

  private boolean isScheduled(Job job) {
    return new JobSpecs(config.home())
        .scheduled(at, any -> at).stream()
            .anyMatch(
                each ->
                    each.appliance().equals(job.appliance())
                        && each.window().doneBy().equals(job.window().doneBy()));
  }

  private String cost(JobReport report) {
    return formats().money(report.booking().money().paid());
  }

  private Formats formats() {
    return config.home().formats();
  }
}
