package energy.lull.gateway.web.page;

import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.job.JobState;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.rules.schedule.JobReport;
import energy.lull.gateway.rules.schedule.StorageReport;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says what a button really did, by comparing the snapshots before and after it. */
record Receipts(Snapshot before, Snapshot after, Instant now) {
  String ofJob(String id) {
    return after
        .job(id)
        .map(
            report ->
                report.job().appliance()
                    + " "
                    + obstacle(report.job().appliance())
                        .filter(any -> report.job().state() == JobState.RUNNING)
                        .map(words -> "has not started: " + words)
                        .orElse(report.reason().toString())
                    + ".")
        .orElse("Done.");
  }

  String ofSkip(String id) {
    List<String> others =
        gone()
            .filter(
                job ->
                    !job.id().equals(id)
                        && after
                            .job(job.id())
                            .filter(report -> report.job().state() == JobState.SKIPPED)
                            .isPresent())
            .map(Job::appliance)
            .toList();
    String name = before.job(id).map(report -> report.job().appliance()).orElse("");
    boolean stuckOn =
        device(name)
            .filter(
                device ->
                    device.fault() != null && device.output() != null && device.output().isOn())
            .isPresent();
    return "Skipped"
        + (others.isEmpty()
            ? "."
            : ", and with it " + String.join(" and ", others) + ", which would run after it.")
        + (stuckOn ? " But " + name + " does not answer, and may still be on." : "")
        + offersGivenUp();
  }

  String ofBoost(String name) {
    StorageReport storage =
        after.storages().stream()
            .filter(each -> each.equipment().name().equals(name))
            .findFirst()
            .orElse(null);
    Instant until = after.household().boostedUntil().getOrDefault(name, now);
    if (obstacle(name).isPresent()) {
      return "Boosted, but it does not heat: " + obstacle(name).orElseThrow() + ".";
    }
    if (storage == null || storage.level() == null) {
      return "Its thermometer is silent, so its own thermostat decides.";
    }
    return storage
        .runs()
        .from(now)
        .start()
        .filter(until::isAfter)
        .map(
            start ->
                Times.areClose(start, now)
                    ? "It heats as far as it can."
                    : "Boosted. It heats from "
                        + after.home().formats().time(start)
                        + ", since its pause, a limit or its temperature rules out heating now.")
        .orElse("Boosted, but it is at " + storage.reading() + " and " + storage.reason() + ".");
  }

  String ofAway() {
    return "Have a good trip." + offersGivenUp();
  }

  String offersGivenUp() {
    return before.jobs().stream()
        .map(JobReport::job)
        .filter(
            job ->
                job.state().isOpen()
                    && job.deal() != null
                    && after.job(job.id()).filter(report -> report.job().deal() != null).isEmpty())
        .map(job -> " The offer for " + job.appliance() + " is given up.")
        .collect(Collectors.joining());
  }

  private Stream<Job> gone() {
    return before.jobs().stream()
        .map(JobReport::job)
        .filter(
            job ->
                job.state().isOpen()
                    && after
                        .job(job.id())
                        .filter(report -> report.job().state().isOpen())
                        .isEmpty());
  }

  /** Why a device that Lull wants on gets no power. */
  private Optional<String> obstacle(String name) {
    if (after.home().watchOnly()) {
      return Optional.of("Lull only watches");
    }
    return device(name)
        .map(
            device ->
                device.fault() != null
                    ? "its device has a fault (" + device.fault() + ")"
                    : device.heldAt() != null && !device.heldAt().isOn()
                        ? "it is held back for " + (device.heldForFuse() ? "the fuse" : "a limit")
                        : null);
  }

  private Optional<Snapshot.DeviceStatus> device(String name) {
    return after.devices().stream().filter(device -> device.appliance().equals(name)).findFirst();
  }
}
