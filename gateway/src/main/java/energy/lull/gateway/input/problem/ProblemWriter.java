package energy.lull.gateway.input.problem;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.plan.BatteryLoad;
import energy.lull.gateway.plan.Curtailment;
import energy.lull.gateway.plan.CycleLoad;
import energy.lull.gateway.plan.Dwell;
import energy.lull.gateway.plan.EnergyLoad;
import energy.lull.gateway.plan.Grid;
import energy.lull.gateway.plan.GroupLimit;
import energy.lull.gateway.plan.Inverter;
import energy.lull.gateway.plan.Load;
import energy.lull.gateway.plan.Peak;
import energy.lull.gateway.plan.Plan;
import energy.lull.gateway.plan.Problem;
import energy.lull.gateway.plan.RuntimeLoad;
import energy.lull.gateway.plan.Series;
import energy.lull.gateway.plan.SlotWindow;
import energy.lull.gateway.plan.Slots;
import energy.lull.gateway.plan.ThermalLoad;
import java.time.Duration;
import java.util.Optional;

/** Writes problems so that {@link ProblemReader} reads them back, and plans. */
public final class ProblemWriter {
  private ProblemWriter() {}

  public static ObjectNode write(Problem problem) {
    Slots slots = problem.slots();
    ObjectNode json =
        Json.object().put("start", slots.start().toString()).put("slotMinutes", slots.minutes());
    if (slots.firstMinutes() != slots.minutes()) {
      json.put("firstSlotMinutes", slots.firstMinutes());
    }
    grid(json, problem.grid());
    for (GroupLimit group : problem.groups()) {
      ObjectNode entry = json.withArrayProperty("groups").addObject().put("id", group.id());
      group.loads().forEach(entry.putArray("loads")::add);
      perSlot(entry, "limitKw", group.limitKw());
    }
    problem
        .exclusive()
        .forEach(ids -> ids.forEach(json.withArrayProperty("exclusive").addArray()::add));
    ArrayNode loads = json.putArray("loads");
    problem.loads().forEach(load -> load(loads.addObject(), load, slots));
    return json;
  }

  public static ObjectNode write(Plan plan, Duration solveTime) {
    ObjectNode json =
        Json.object()
            .put("cost", Math.rint(plan.cost() * 1e6) / 1e6)
            .put("solveMillis", Math.rint(solveTime.toNanos() / 1e3) / 1e3);
    ObjectNode rows = json.putObject("powerKw");
    plan.powerKw()
        .forEach(
            (id, row) ->
                rows.set(
                    id, list(Series.of(row.size(), slot -> Math.rint(row.get(slot) * 1e9) / 1e9))));
    ArrayNode unmet = json.putArray("unmet");
    plan.unmet()
        .forEach(entry -> unmet.addObject().put("id", entry.id()).put("message", entry.message()));
    return json;
  }

  private static void grid(ObjectNode json, Grid grid) {
    json.set("importPrice", list(grid.importPrice()));
    perSlot(json, "exportPrice", grid.exportPrice());
    perSlot(json, "baseLoadKw", grid.baseLoadKw());
    perSlot(json, "solarKw", grid.solarKw());
    if (grid.importLimitKw().stream().allMatch(Double::isFinite)) {
      perSlot(json, "importLimitKw", grid.importLimitKw());
    }
    if (grid.exportLimitKw().stream().allMatch(Double::isFinite)) {
      perSlot(json, "exportLimitKw", grid.exportLimitKw());
    }
    Optional.ofNullable(grid.peak()).ifPresent(peak -> peak(json.putObject("peak"), peak));
  }

  private static void peak(ObjectNode json, Peak peak) {
    json.put("pricePerKw", peak.pricePerKw()).put("alreadyKw", peak.alreadyKw());
    Optional.ofNullable(peak.period())
        .ifPresent(
            period ->
                json.put("periodMinutes", period.minutes())
                    .put("elapsedMinutes", period.elapsedMinutes())
                    .put("drawnKwh", period.drawnKwh()));
    peak.highestKw().forEach(kw -> json.withArrayProperty("highestKw").add(kw));
  }

  private static void energy(ObjectNode json, EnergyLoad load) {
    json.put("kind", "energy")
        .put("energyKwh", load.energyKwh())
        .put("minKw", load.minKw())
        .put("maxKw", load.maxKw());
    window(json, load.window());
    if (!load.gap().equals(EnergyLoad.Gap.NONE)) {
      json.putArray("gapKw").add(load.gap().lowKw()).add(load.gap().highKw());
    }
    load.goals()
        .forEach(
            goal ->
                json.withArrayProperty("goals")
                    .addObject()
                    .put("until", goal.until())
                    .put("kwh", goal.kwh()));
    unless(0, json, "extraKwh", load.extra().kwh());
    unless(0, json, "extraWorthPerKwh", load.extra().worthPerKwh());
    unless(0, json, "startCost", load.startCost());
  }

  private static void inverter(ObjectNode json, Inverter inverter) {
    unless(Double.POSITIVE_INFINITY, json, "inverterKw", inverter.sharedKw());
    if (!inverter.chargesFromGrid()) {
      json.put("chargesFromGrid", false);
    }
    if (!inverter.feedsGrid()) {
      json.put("feedsGrid", false);
    }
  }

  private static void unless(double usual, ObjectNode json, String field, double value) {
    if (value != usual) {
      json.put(field, value);
    }
  }

  private static void thermal(ObjectNode json, ThermalLoad load) {
    json.put("kind", "thermal")
        .put("powerKw", load.powerKw())
        .put("cooling", load.cooling())
        .put("capacityKwhPerK", load.capacityKwhPerK())
        .put("lossKwPerK", load.lossKwPerK())
        .put("startC", load.startC());
    perSlot(json, "cop", load.cop());
    perSlot(json, "ambientC", load.ambientC());
    perSlot(json, "drawKw", load.drawKw());
    perSlot(json, "minC", load.minC());
    perSlot(json, "maxC", load.maxC());
    if (load.endC() != null) {
      json.put("endC", load.endC());
    }
    unless(0, json, "endWorthPerKwh", load.endWorthPerKwh());
    unless(load.powerKw(), json, "minKw", load.heater().minKw());
    if (load.heater().thermostat()) {
      json.put("thermostat", true);
    }
    dwell(json, load.dwell());
    quiet(json, load.window());
  }

  private static void shape(ObjectNode json, Series profileKw, Series peakKw) {
    json.set("profileKw", list(profileKw));
    if (!peakKw.equals(profileKw)) {
      json.set("peakKw", list(peakKw));
    }
  }

  private static void load(ObjectNode json, Load load, Slots slots) {
    json.put("id", load.id());
    if (load instanceof CycleLoad cycle) {
      cycle(json, cycle);
    } else if (load instanceof RuntimeLoad runtime) {
      int whole = (int) Math.ceil(runtime.minutes() / slots.minutes());
      json.put("kind", "runtime").put("powerKw", runtime.powerKw()).put("slots", whole);
      if (runtime.minutes() != (double) whole * slots.minutes()) {
        json.put("minutes", runtime.minutes());
      }
      dwell(json, runtime.dwell());
      window(json, runtime.window());
      Optional.ofNullable(runtime.previous()).ifPresent(id -> json.put("previous", id));
    } else if (load instanceof EnergyLoad energy) {
      energy(json, energy);
    } else if (load instanceof ThermalLoad thermal) {
      thermal(json, thermal);
    } else if (load instanceof BatteryLoad battery) {
      json.put("kind", "battery")
          .put("startKwh", battery.startKwh())
          .put("minKwh", battery.minKwh())
          .put("maxKwh", battery.maxKwh())
          .put("endKwh", battery.endKwh())
          .put("chargeKw", battery.chargeKw())
          .put("dischargeKw", battery.dischargeKw())
          .put("efficiency", battery.efficiency())
          .put("wearPerKwh", battery.wearPerKwh());
      unless(0, json, "endWorthPerKwh", battery.endWorthPerKwh());
      inverter(json, battery.inverter());
    } else if (load instanceof Curtailment sun) {
      json.put("kind", "curtailment");
      if (sun.onlyAtLimits()) {
        json.put("onlyAtLimits", true);
      }
    }
    if (load.priority() != Load.DEFAULT_PRIORITY) {
      json.put("priority", load.priority());
    }
  }

  private static void cycle(ObjectNode json, CycleLoad cycle) {
    shape(json.put("kind", "cycle"), cycle.profileKw(), cycle.peakKw());
    window(json, cycle.window());
    if (cycle.after() != null) {
      json.put("after", cycle.after());
    }
    if (cycle.fixed()) {
      json.put("fixed", true);
    }
    for (CycleLoad.Shape shape : cycle.alternatives()) {
      shape(
          json.withArrayProperty("alternatives").addObject().put("from", shape.from()),
          shape.profileKw(),
          shape.peakKw());
    }
  }

  private static void dwell(ObjectNode json, Dwell dwell) {
    json.put("minOnSlots", dwell.minOnSlots()).put("minOffSlots", dwell.minOffSlots());
    unless(0, json, "startCost", dwell.startCost());
    if (Double.isFinite(dwell.forMinutes())) {
      json.put(dwell.wasOn() ? "onForMinutes" : "offForMinutes", dwell.forMinutes());
    }
  }

  private static void window(ObjectNode json, SlotWindow window) {
    json.put("from", window.from()).put("until", window.until());
    quiet(json, window);
  }

  private static void quiet(ObjectNode json, SlotWindow window) {
    window.quiet().stream()
        .sorted()
        .forEach(slot -> json.withArrayProperty("quietSlots").add(slot));
  }

  private static void perSlot(ObjectNode json, String field, Series series) {
    json.set(field, series.stream().distinct().count() == 1 ? list(series).get(0) : list(series));
  }

  private static ArrayNode list(Series series) {
    ArrayNode list = Json.array();
    for (double value : series.toArray()) {
      if (value == (int) value) {
        list.add((int) value);
      } else {
        list.add(value);
      }
    }
    return list;
  }
}
