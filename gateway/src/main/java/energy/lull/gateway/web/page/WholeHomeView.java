package energy.lull.gateway.web.page;

import static energy.lull.gateway.web.page.PageView.kw;

import energy.lull.drivers.Power;
import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.model.home.MeterReading;
import energy.lull.gateway.model.home.Storage;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The power flow, the standing limits and the ranges of tanks, rooms and batteries. */
public record WholeHomeView(Snapshot snapshot) {
  /** One corner of the power flow. */
  public record Flow(String label, String power, String style) {}

  /** What feeds the home, then the home, then what takes its surplus. Nothing without a meter. */
  public List<Flow> flows() {
    MeterReading meter = snapshot.meter();
    if (meter == null) {
      return List.of();
    }
    List<Flow> flows = new ArrayList<>();
    flows.add(flow("Grid", -meter.grid().kw()));
    if (snapshot.home().site().solar() != null || meter.solar().isOn()) {
      flows.add(flow("Solar", -meter.solar().kw()));
    }
    if (!snapshot.home().batteries().isEmpty()) {
      flows.add(flow("Battery", meter.battery().kw()));
    }
    flows.add(
        flow("Home", Math.max(0, meter.grid().kw() + meter.solar().kw() - meter.battery().kw())));
    return flows;
  }

  /** Such as "Fuse 11.0 kW". */
  public List<String> limits() {
    List<String> limits = new ArrayList<>();
    Optional.ofNullable(snapshot.home().site().fuse())
        .ifPresent(fuse -> limits.add("Fuse " + kw(fuse)));
    Optional.ofNullable(snapshot.timetable())
        .map(timetable -> timetable.problem().grid().peak())
        .ifPresent(
            peak -> limits.add("Peak paid for this month " + kw(Power.ofKw(peak.alreadyKw()))));
    snapshot
        .home()
        .site()
        .groups()
        .forEach(group -> limits.add(group.name() + " up to " + kw(group.limit())));
    Optional.ofNullable(snapshot.home().site().generation().feedInLimit())
        .ifPresent(most -> limits.add("Feed-in up to " + kw(most)));
    if (snapshot.curtailing()) {
      limits.add("Solar is turned down while feeding in costs money");
    }
    return limits;
  }

  /** Such as "45 to 70 °C" or "10 kWh". */
  public String range(Storage storage) {
    return (storage.canDischarge() ? "of " : "kept from ") + storage.showRange();
  }

  private static Flow flow(String label, double takenKw) {
    return new Flow(
        label,
        kw(Power.ofKw(takenKw)),
        Math.abs(takenKw) < 0.05 ? "rests" : takenKw > 0 ? "takes" : "gives");
  }
}
