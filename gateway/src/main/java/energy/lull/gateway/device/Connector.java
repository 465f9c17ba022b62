package energy.lull.gateway.device;

import energy.lull.drivers.DeviceException;
import energy.lull.drivers.Wiring;
import energy.lull.gateway.control.port.Inbox;
import energy.lull.gateway.model.home.Equipment;
import energy.lull.gateway.model.home.SetPoint;
import java.util.concurrent.Executor;

/** One appliance's switch. It works on its own thread, and posts each result to the inbox. */
record Connector(Equipment appliance, Wiring wiring, Handle handle, Executor thread, Inbox inbox) {
  void read() {
    send(
        () -> {
          handle.refresh();
          inbox.deviceRead(appliance.name(), null, handle.output(appliance));
        });
  }

  void ensure(SetPoint wanted, boolean lapses) {
    send(() -> set(wanted, lapses));
  }

  void keepOff(boolean lapses) {
    send(
        () -> {
          SetPoint found = handle.outputIfReadable(appliance);
          if (found != null && found.isOn()) {
            inbox.deviceRead(appliance.name(), null, found);
          } else {
            set(appliance.off(), lapses);
          }
        });
  }

  void renew(SetPoint expected, boolean lapses) {
    send(
        () -> {
          SetPoint found = handle.output(appliance);
          if (found.isOn() == expected.isOn()) {
            handle.turn(found.isOn(), lapses);
          }
          inbox.deviceRead(appliance.name(), null, found);
        });
  }

  boolean canLapse() {
    return wiring.returnsTo(appliance.safeOutput().isOn());
  }

  boolean isLine() {
    return wiring.is(Wiring.Trait.EXCLUSIVE);
  }

  private void set(SetPoint wanted, boolean lapses) throws DeviceException {
    SetPoint before = handle.set(appliance, wanted, lapses);
    // Read it back even if it already seemed to be in that state, since one reading may be wrong.
    inbox.deviceRead(appliance.name(), before, handle.output(appliance));
  }

  private void send(DeviceCall call) {
    thread.execute(
        () -> call.attempt().ifPresent(fault -> inbox.deviceFailed(appliance.name(), fault)));
  }
}
