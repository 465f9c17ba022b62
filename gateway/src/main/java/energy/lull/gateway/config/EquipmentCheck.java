package energy.lull.gateway.config;

import energy.lull.drivers.Power;
import energy.lull.drivers.Quantity;
import energy.lull.drivers.Wiring;
import energy.lull.gateway.model.home.Equipment;
import energy.lull.gateway.model.home.Phase;
import energy.lull.gateway.model.home.Site;
import java.util.List;
import java.util.stream.IntStream;

/** Checks one piece of equipment against its devices and the site. */
record EquipmentCheck(
    Site site,
    boolean virtualMeter,
    DeviceReader devices,
    Equipment equipment,
    Wiring wiring,
    Section section) {
  void run() {
    devicesSuffice();
    meterSuits();
    fitsTheLimits();
  }

  private void devicesSuffice() {
    boolean real = !wiring.is(Wiring.Trait.VIRTUAL);
    if (real && equipment.needs(Quantity.TEMPERATURE) && !measures(Quantity.TEMPERATURE)) {
      mistake(
          "device",
          "needs a thermometer, such as 'sensor: {driver: ds18b20, id: 28-0316a2793bff}'. Without one, make it a 'type: runtime'");
    }
    if (real
        && equipment.needs(Quantity.CHARGE)
        && !(wiring.is(Wiring.Trait.ADJUSTABLE)
            && measures(Quantity.CHARGE)
            && measures(Quantity.POWER))) {
      mistake("device", "needs a device with 'set_point', 'charge' and 'power'");
    }

    if (wiring.is(Wiring.Trait.STARTS_ONLY)
        && (equipment.isInterruptible() || equipment.detectsStart() || section.has("safe_state"))) {
      mistake(
          "device",
          "has a start pulse, which suits only a cycle, with no 'detect_start' and no 'safe_state'");
    }
    if (equipment.detectsStart()) {
      if (real && !measures(Quantity.POWER)) {
        mistake("detect_start", "needs a plug that measures power, or a 'sensor' that does");
      } else if (section.has("after") || !equipment.safeOutput().isOn()) {
        mistake(
            "detect_start",
            "is started by a person, so it takes no 'after' and no 'safe_state: off'");
      }
    }
  }

  private void meterSuits() {
    if (site.metered() && virtualMeter != wiring.is(Wiring.Trait.VIRTUAL)) {
      section.mistake(
          "device",
          virtualMeter
              ? "a virtual meter sees only virtual devices; name a real meter, or make this device virtual"
              : "a real meter does not see a virtual device; name a real one. To switch nothing, set 'watch_only: yes'");
    }
    if (!site.metered() && (equipment.followsSun() || equipment.canDischarge())) {
      mistake("follow_sun", "needs a 'meter'");
    }
  }

  private void fitsTheLimits() {
    List<Site.Group> groups =
        site.groups().stream().filter(group -> group.members().contains(equipment.name())).toList();
    if (equipment.followsSun() && !groups.isEmpty()) {
      section.mistake(
          "follow_sun",
          "following the sun would not heed the limit of "
              + groups.get(0).name()
              + "; remove one of the two");
    }
    Power least = equipment.minPower();
    Phase phase = site.phaseOf(equipment.name());
    double fullestShare =
        IntStream.range(0, site.phases())
            .mapToDouble(each -> phase.shareOf(each, site.phases()))
            .max()
            .orElseThrow();
    boolean overFuse =
        site.fuse() != null
            && least.watts() * fullestShare > site.fuse().watts() / site.phases() + 1e-6;
    if (fullestShare == 0) {
      mistake("phase", "is on a phase that the fuse does not have");
    } else if (overFuse
        || groups.stream().anyMatch(group -> least.watts() > group.limit().watts())) {
      mistake(
          "power",
          "draws "
              + least.kw()
              + " kW, which is more than the fuse or its group allows; it could never run");
    }
  }

  private boolean measures(Quantity quantity) {
    return devices.measures(equipment.name(), quantity);
  }

  private void mistake(String key, String words) {
    section.mistake(key, equipment.name() + " " + words);
  }
}
