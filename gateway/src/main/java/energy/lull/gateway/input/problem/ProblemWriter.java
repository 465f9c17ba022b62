package energy.lull.gateway.input.problem;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.plan.BatteryLoad;
import energy.lull.gateway.plan.CycleLoad;
import energy.lull.gateway.plan.Dwell;
import energy.lull.gateway.plan.EnergyLoad;
import energy.lull.gateway.plan.Grid;
import energy.lull.gateway.plan.GroupLimit;
import energy.lull.gateway.plan.Load;
import energy.lull.gateway.plan.Plan;
import energy.lull.gateway.plan.Problem;
import energy.lull.gateway.plan.RuntimeLoad;
import energy.lull.gateway.plan.Series;
import energy.lull.gateway.plan.SlotWindow;
import energy.lull.gateway.plan.Slots;
import energy.lull.gateway.plan.ThermalLoad;
import java.time.Duration;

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
    if (grid.peak() != null) {
      json.putObject("peak")
          .put("pricePerKw", grid.peak().pricePerKw())
          .put("alreadyKw", grid.peak().alreadyKw());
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
    } else if (load instanceof EnergyLoad energy) {
      json.put("kind", "energy")
          .put("energyKwh", energy.energyKwh())
          .put("minKw", energy.minKw())
          .put("maxKw", energy.maxKw());
      window(json, energy.window());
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
