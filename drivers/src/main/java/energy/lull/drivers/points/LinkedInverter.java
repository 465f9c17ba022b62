package energy.lull.drivers.points;

import static java.util.Objects.requireNonNull;

import energy.lull.drivers.BatteryControl;
import energy.lull.drivers.BatteryControl.Mode;
import energy.lull.drivers.BatteryControl.Setting;
import energy.lull.drivers.DeviceException;
import energy.lull.drivers.DeviceMemory;
import energy.lull.drivers.ExportLimiter;
import energy.lull.drivers.Power;
import energy.lull.drivers.Quantity;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An inverter or a battery that is described by a layout with modes. */
final class LinkedInverter extends LinkedSensor implements BatteryControl, ExportLimiter {
  private final Layout layout;

  private @Nullable ModeWriter battery;
  private @Nullable LimitWriter limit;

  LinkedInverter(Layout layout, Link link) {
    super(link);
    this.layout = layout;
  }

  @Override
  public void use(DeviceMemory memory) {
    List<Source> charge = layout.measures().getOrDefault(Quantity.CHARGE, List.of());
    battery =
        layout
            .steering()
            .battery()
            .map(
                modes ->
                    new ModeWriter(
                        new Amounts(modes, link, charge), new WriteLog(memory, "battery"), memory))
            .orElse(null);
    limit =
        layout
            .steering()
            .exportLimit()
            .map(modes -> new LimitWriter(new Amounts(modes, link, charge), memory))
            .orElse(null);
  }

  @Override
  public void set(Setting setting) throws DeviceException {
    if (setting.mode() == Mode.NORMAL) {
      requireNonNull(battery).leave();
    } else {
      requireNonNull(battery).enter(Modes.name(setting.mode()), setting.power().watts());
    }
  }

  @Override
  public Setting setting() {
    return requireNonNull(battery)
        .entered()
        .map(
            entered ->
                new Setting(
                    Stream.of(Mode.values())
                        .filter(mode -> Modes.name(mode).equals(entered.mode()))
                        .findFirst()
                        .orElse(Mode.HOLD),
                    new Power(entered.watts())))
        .orElse(Setting.NORMAL);
  }

  @Override
  public void limit(Power most) throws DeviceException {
    requireNonNull(limit).limit(most.watts());
  }

  @Override
  public void lift() throws DeviceException {
    requireNonNull(limit).lift();
  }

  @Override
  public void refresh() throws DeviceException {
    if (battery != null) {
      battery.refresh();
    }
    if (limit != null) {
      limit.refresh();
    }
  }

  @Override
  public void putBack() throws DeviceException {
    if (battery != null) {
      battery.putBack();
    }
    if (limit != null) {
      limit.putBack();
    }
  }
}
