package energy.lull.aggregator.study.khan;

import java.util.List;
import java.util.Map;
import java.util.Objects;

/** The household of Khan's table 11, whose chores are planned for one tariff. */
record SmartHome(Tariff tariff, Map<Device, Month> chores) {
  static SmartHome under(Tariff tariff) {
    return new SmartHome(tariff, Chores.plan(tariff));
  }

  /** Without planning. {@code delay} is how many periods later than the table its people live. */
  static Month usual(List<Device> devices, int delay) {
    return Month.everyDay(
        HalfHours.sum(devices.stream().map(device -> device.usualKwh(delay)).toList()));
  }

  Month planned(List<Device> devices, int delay, SetBack setBack) {
    return Month.sum(devices.stream().map(device -> planned(device, delay, setBack)).toList());
  }

  Month planned(SetBack setBack) {
    return planned(Device.HOUSEHOLD, 0, setBack);
  }

  double savingPercent(SetBack setBack) {
    return planned(setBack).savingPercent(tariff, usual(Device.HOUSEHOLD, 0));
  }

  /** What the tariff alone does to the bill. */
  double unplannedSavingPercent() {
    Month usual = usual(Device.HOUSEHOLD, 0);
    return usual.savingPercent(tariff, usual);
  }

  private Month planned(Device device, int delay, SetBack setBack) {
    if (device.flexibility().isShiftable()) {
      return Objects.requireNonNull(chores.get(device));
    }
    return (device.flexibility().isLowerable() ? setBack : SetBack.NONE)
        .applyTo(device.usualKwh(delay));
  }
}
