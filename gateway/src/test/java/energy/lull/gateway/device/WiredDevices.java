package energy.lull.gateway.device;

import energy.lull.drivers.Power;
import energy.lull.drivers.Wiring;
import energy.lull.gateway.control.port.Devices;
import energy.lull.gateway.control.port.Inbox;
import energy.lull.gateway.model.home.Equipment;
import energy.lull.gateway.model.home.SetPoint;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.Executor;

/** The daemon's own way to its devices, over wirings and executors that a test supplies. */
public final class WiredDevices implements Devices {
  private final Map<String, Connector> connectors = new HashMap<>();

  public void add(Equipment equipment, Wiring wiring, Executor way, Inbox inbox) {
    connectors.put(
        equipment.name(),
        new Connector(equipment, wiring, new Handle(wiring, DeviceNotes.none()), way, inbox));
  }

  @Override
  public void read(String appliance) {
    connectors.get(appliance).read();
  }

  @Override
  public void ensure(String appliance, SetPoint output, boolean lapses) {
    connectors.get(appliance).ensure(output, lapses);
  }

  @Override
  public void keepOff(String appliance, boolean lapses) {
    connectors.get(appliance).keepOff(lapses);
  }

  @Override
  public void renew(String appliance, SetPoint output, boolean lapses) {
    connectors.get(appliance).renew(output, lapses);
  }

  @Override
  public void limitExport(String source, Power most) {
    throw new UnsupportedOperationException("no inverter is wired");
  }

  @Override
  public boolean canLapse(String appliance) {
    return connectors.get(appliance).canLapse();
  }

  @Override
  public boolean isLine(String appliance) {
    return connectors.get(appliance).isLine();
  }
}
