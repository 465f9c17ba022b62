package energy.lull.gateway.config;

import energy.lull.drivers.Power;
import energy.lull.drivers.Quantity;
import energy.lull.drivers.Wiring;
import energy.lull.gateway.model.home.Equipment;
import energy.lull.gateway.model.home.Phase;
import energy.lull.gateway.model.home.Site;
import energy.lull.gateway.text.Arg;
import energy.lull.gateway.text.Message;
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
      section.mistake("device", Message.of("config.needs_thermometer", equipment.name()));
    }
    if (real
        && equipment.needs(Quantity.CHARGE)
        && !((wiring.is(Wiring.Trait.ADJUSTABLE) || !wiring.is(Wiring.Trait.SWITCH))
            && measures(Quantity.CHARGE)
            && measures(Quantity.POWER))) {
      section.mistake("device", Message.of("config.battery_needs_device", equipment.name()));
    }

    if (wiring.is(Wiring.Trait.STARTS_ONLY)
        && (equipment.isInterruptible() || equipment.detectsStart() || section.has("safe_state"))) {
      section.mistake("device", Message.of("config.start_pulse_needs_cycle", equipment.name()));
    }
    if (equipment.detectsStart()) {
      if (real && !measures(Quantity.POWER)) {
        section.mistake("detect_start", Message.of("config.needs_metering_plug", equipment.name()));
      } else if (section.has("after") || !equipment.safeOutput().isOn()) {
        section.mistake(
            "detect_start", Message.of("config.detect_start_conflict", equipment.name()));
      }
    }
  }

  private void meterSuits() {
    if (site.metered() && virtualMeter != wiring.is(Wiring.Trait.VIRTUAL)) {
      section.mistake(
          "device",
          virtualMeter
              ? Message.of("config.virtual_meter_real_device")
              : Message.of("config.real_meter_virtual_device"));
    }
    if (!site.metered() && (equipment.followsSun() || equipment.canDischarge())) {
      section.mistake("follow_sun", Message.of("config.needs_meter", equipment.name()));
    }
  }

  private void fitsTheLimits() {
    List<Site.Group> groups =
        site.groups().stream().filter(group -> group.members().contains(equipment.name())).toList();
    if (equipment.followsSun() && !groups.isEmpty()) {
      section.mistake("follow_sun", Message.of("config.sun_in_group", groups.get(0).name()));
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
      section.mistake("phase", Message.of("config.no_such_phase", equipment.name()));
    } else if (overFuse
        || groups.stream().anyMatch(group -> least.watts() > group.limit().watts())) {
      section.mistake(
          "power",
          Message.of("config.over_the_fuse", Arg.text(equipment.name()), Arg.number(least.kw())));
    }
  }

  private boolean measures(Quantity quantity) {
    return devices.measures(equipment.name(), quantity);
  }
}
