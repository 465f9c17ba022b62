package energy.lull.gateway.control;

import energy.lull.drivers.Power;
import energy.lull.gateway.home.Cycle;
import energy.lull.gateway.home.Equipment;
import energy.lull.gateway.home.Home;
import energy.lull.gateway.home.Job;
import energy.lull.gateway.home.ManualOverride;
import java.util.List;

/** What each device is left at while Lull does not steer it. */
record Handover(Home home, Devices devices, JobBook jobs, Switchboard switchboard) {
  /** What a person has switched off stays off: they may have a leak. What cannot be cut runs on. */
  Power safeOutput(Equipment equipment) {
    if (home.site().uncuttable().contains(equipment.name())
        && jobs.underWay(equipment.name()).isPresent()) {
      return equipment.peak();
    }
    return switchboard
        .override(equipment.name())
        .map(ManualOverride::output)
        .filter(output -> !output.isOn())
        .orElse(equipment.safeOutput());
  }

  /**
   * Whether it is a waiting cycle whose plug has a timer. An upgrade or a reboot must not start it,
   * and its lease still brings the safe state if Lull stays away.
   */
  boolean waitsUnderLease(Equipment equipment) {
    String name = equipment.name();
    List<Job> open = jobs.of(name);
    return devices.canLapse(name)
        && safeOutput(equipment).isOn()
        && !switchboard.outlet(name).isOn()
        && !open.isEmpty()
        && open.stream()
            .allMatch(
                job ->
                    job.demand() instanceof Cycle
                        && job.switchedOn(job.window().doneBy()).isEmpty());
  }
}
