package energy.lull.gateway.control.actuation;

import static java.util.Objects.requireNonNull;

import energy.lull.gateway.control.jobs.JobBook;
import energy.lull.gateway.control.port.Devices;
import energy.lull.gateway.control.port.Switching;
import energy.lull.gateway.model.home.Equipment;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.home.ManualOverride;
import energy.lull.gateway.model.home.SetPoint;
import energy.lull.gateway.model.job.Job;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Decides each device's output when Lull stops controlling it. */
public record Handover(Home home, Devices devices, JobBook jobs, Actuators actuators) {
  /**
   * The configured safe state, except that a manual off stays off (there may be a leak), and a
   * running cycle that cannot be interrupted stays on.
   */
  public SetPoint safeState(Equipment equipment) {
    if (home.site().uncuttable().contains(equipment.name())
        && jobs.underWay(equipment.name()).isPresent()) {
      return equipment.on();
    }
    return actuators
        .override(equipment.name())
        .map(ManualOverride::output)
        .filter(output -> !output.isOn())
        .orElse(equipment.safeState());
  }

  /**
   * Whether it is a waiting cycle whose plug has a timer. An upgrade or a reboot must not start it,
   * and its lease still brings the safe state if Lull stays away.
   */
  public boolean waitsUnderLease(Equipment equipment) {
    String name = equipment.name();
    List<Job> open = jobs.of(name);
    return devices.canLapse(name)
        && safeState(equipment).isOn()
        && !actuators.actuator(name).isOn()
        && !open.isEmpty()
        && open.stream()
            .allMatch(
                job -> !job.isInterruptible() && job.switchedOn(job.window().doneBy()).isEmpty());
  }

  /** Whether each of these devices has confirmed its safe state, or has failed. */
  public boolean areSafe(Set<String> names) {
    return home.equipment().stream()
        .filter(each -> names.contains(each.name()))
        .allMatch(each -> actuators.actuator(each.name()).isSettledAt(safeState(each)));
  }

  /** Whether each device has confirmed its order at a stop, or has failed. */
  public boolean areCarriedOut(Map<String, Order> orders) {
    return orders.entrySet().stream()
        .allMatch(
            each -> {
              Actuator actuator = actuators.actuator(each.getKey());
              return each.getValue().insists()
                  ? actuator.isSettledAt(each.getValue().output())
                  : actuator.isSettledUnderLease();
            });
  }

  /** The devices that may not reach their safe state, each with the cause. */
  public Map<String, String> unsafe(Map<String, Order> orders) {
    Map<String, String> causes = new LinkedHashMap<>();
    for (Equipment each : home.equipment()) {
      Actuator actuator = actuators.actuator(each.name());
      Order order = requireNonNull(orders.get(each.name()));
      if (order.cause() == Switching.Cause.FUSE && safeState(each).isOn() && !order.lapses()) {
        causes.put(
            each.name(), "the fuse has no room for it; run 'lull safe' if Lull is to stay off");
      } else if (order.insists()
          && (actuator.fault() != null || !actuator.isSettledAt(order.output()))) {
        causes.put(each.name(), Objects.toString(actuator.fault(), "it did not answer in time"));
      }
    }
    return causes;
  }
}
