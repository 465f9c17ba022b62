package energy.lull.gateway.faults;

import energy.lull.gateway.control.port.Command;
import energy.lull.gateway.rules.schedule.JobReport;
import energy.lull.gateway.rules.schedule.JobRequest;
import java.time.Instant;
import java.util.List;
import java.util.Optional;

/**
 * The faults of one run. Each kind is off in some runs and frequent in others, which finds more
 * than an even mix.
 */
final class Mischief {
  private final World world;
  private final Agenda agenda;

  Mischief(World world) {
    this.world = world;
    agenda = world.agenda;
  }

  void begin() {
    // Any of these faults excuses something for a while, so some homes are only awkward.
    if (agenda.chance(0.75)) {
      toDevices();
      toTheBox();
      sometimes(2, this::command);
    }
    sometimes(2, world.box::reboot);
    sometimes(2, () -> plug().misread());
    sometimes(1, () -> world.market.fallSilent(agenda.span(600, 30 * 3600)));
    sometimes(1, () -> world.market.goWrong(agenda.span(60, 6 * 3600)));
    toSensors();
    sometimes(3, () -> world.mains.heatOven(agenda.span(60, 1800)));
    sometimes(3, () -> heatOvenUnderLoad(24));
    sometimes(8, world.aggregator::offer);
    if (world.home.site().metered()) {
      sometimes(1, world.aggregator::limit);
      sometimes(3, world.aggregator::call);
    }
    world.owners.forEach(owner -> sometimes(2, () -> owner.unplugBriefly(agenda.span(5, 120))));
    world.machines.stream()
        .filter(machine -> machine.appliance.detectsStart())
        .forEach(machine -> agenda.often(1.5, machine::pressStart));
  }

  /** Waits for a load to run, since chance alone seldom brings the two together. */
  private void heatOvenUnderLoad(int tries) {
    if (world.plugs.stream().anyMatch(plug -> plug.isLit() && plug.drawsKw() > 1)) {
      world.mains.heatOven(agenda.span(300, 1800));
      if (agenda.chance(0.15)) {
        agenda.after(agenda.span(60, 300), world.box::reboot);
      }
    } else if (tries > 1) {
      agenda.after(900, () -> heatOvenUnderLoad(tries - 1));
    }
  }

  private void toSensors() {
    Sensors sensors = world.sensors;
    sometimes(2, () -> sensors.silence(agenda.span(60, 4 * 3600)));
    sometimes(6, sensors::glitch);
    sometimes(1, sensors::restartCounter);
    if (world.home.site().metered()) {
      sometimes(0.3, () -> sensors.spoilMeter(agenda.span(3600, 24 * 3600)));
    }
  }

  private void toDevices() {
    sometimes(2, () -> plug().vanish(agenda.span(10, 4 * 3600)));
    sometimes(2, () -> plug().slowDown(agenda.span(60, 1800)));
    sometimes(1, () -> plug().lie(agenda.span(10, 600)));
    sometimes(1, () -> plug().stick(agenda.span(60, 3600)));
    sometimes(2, () -> plug().press());
  }

  private void toTheBox() {
    Box box = world.box;
    sometimes(2, box::kill);
    sometimes(4, () -> box.life().ifPresent(Life::doom));
    sometimes(1, box::stop);
    sometimes(1, () -> box.fillDisk(agenda.span(10, 6 * 3600)));
    sometimes(
        1,
        () ->
            box.skew(
                (agenda.chance(0.5) ? 1 : -1) * agenda.span(1, 4 * 3600), agenda.span(10, 3600)));
  }

  private void command() {
    world
        .box
        .life()
        .ifPresent(
            life -> {
              String name = agenda.oneOf(world.home.appliances()).name();
              Optional<JobReport> next = life.controller().snapshot().nextJob(name);
              String job = next.map(report -> report.job().id()).orElse("none");
              Instant later = world.box.clock().plusSeconds(agenda.span(1800, 20 * 3600));
              Command command =
                  agenda.oneOf(
                      List.of(
                          new Command.RunAppliance(name),
                          new Command.Skip(job),
                          new Command.ReadyBy(job, later),
                          new Command.Ask(new JobRequest(name, null, later, null, null, null))));
              agenda.tell("a person says " + command);
              world.commanded(name);
              var unused = life.inbox.command(command);
            });
  }

  private Plug plug() {
    return agenda.oneOf(world.plugs);
  }

  private void sometimes(double perDay, Runnable fault) {
    agenda.often(perDay * agenda.oneOf(List.of(0, 0, 1, 1, 4)), fault);
  }
}
