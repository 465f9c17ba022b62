package energy.lull.drivers.virtual;

import energy.lull.drivers.DeviceException;
import energy.lull.drivers.Power;
import energy.lull.drivers.PowerSetPoint;
import energy.lull.drivers.Switch;

/** A smart plug in memory. Like a real one it has a button, and it can drop off the network. */
public final class VirtualPlug implements Switch, PowerSetPoint {
  private boolean on;
  private Power power = Power.ZERO;
  private boolean reachable = true;
  private int writes;

  public VirtualPlug(boolean on) {
    this.on = on;
  }

  @Override
  public synchronized void setOn(boolean on) throws DeviceException {
    reach();
    this.on = on;
    writes++;
  }

  @Override
  public synchronized boolean isOn() throws DeviceException {
    reach();
    return on;
  }

  @Override
  public synchronized void setPower(Power power) throws DeviceException {
    reach();
    this.power = power;
    writes++;
  }

  @Override
  public synchronized Power power() throws DeviceException {
    reach();
    return power;
  }

  public synchronized void pressButton() {
    on = !on;
  }

  public synchronized void setReachable(boolean reachable) {
    this.reachable = reachable;
  }

  /** The relay's real state, whether or not the plug is reachable. */
  public synchronized boolean isLit() {
    return on;
  }

  /** How many commands have arrived. On a real plug each may wear its flash memory. */
  public synchronized int writes() {
    return writes;
  }

  private void reach() throws DeviceException {
    if (!reachable) {
      throw new DeviceException("the virtual plug does not answer");
    }
  }

  /** The set point that its display shows. */
  public synchronized Power shownPower() {
    return power;
  }
}
