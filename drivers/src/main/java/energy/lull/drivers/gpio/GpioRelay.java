package energy.lull.drivers.gpio;

import energy.lull.drivers.DeviceException;
import energy.lull.drivers.Switch;

/** A relay on a claimed line. It has no feedback: its state is the last level the chip accepted. */
final class GpioRelay implements Switch {
  private final boolean activeLow;
  private final Line line;
  private boolean on;

  GpioRelay(int pin, boolean activeLow, boolean initiallyOn) throws DeviceException {
    this.activeLow = activeLow;
    this.line = Line.output(pin, initiallyOn != activeLow);
    this.on = initiallyOn;
  }

  @Override
  public void setOn(boolean on) throws DeviceException {
    line.drive(on != activeLow);
    this.on = on;
  }

  @Override
  public boolean isOn() throws DeviceException {
    // This throws if the line is lost. Its level is not used, since a load can pull it down.
    line.isHigh();
    return on;
  }

  @Override
  public void close() {
    line.close();
  }
}
