package energy.lull.gateway.input.problem;

import static energy.lull.gateway.input.problem.Numbers.LARGEST;
import static energy.lull.gateway.input.problem.Numbers.MAX_SLOTS;
import static energy.lull.gateway.input.problem.Numbers.number;

import energy.lull.gateway.input.Json;
import energy.lull.gateway.plan.BatteryLoad;
import energy.lull.gateway.plan.Curtailment;
import energy.lull.gateway.plan.CycleLoad;
import energy.lull.gateway.plan.Dwell;
import energy.lull.gateway.plan.EnergyLoad;
import energy.lull.gateway.plan.Inverter;
import energy.lull.gateway.plan.Load;
import energy.lull.gateway.plan.RuntimeLoad;
import energy.lull.gateway.plan.Series;
import energy.lull.gateway.plan.SlotWindow;
import energy.lull.gateway.plan.Slots;
import energy.lull.gateway.plan.ThermalLoad;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads one load of a problem. */
record LoadReader(Slots slots, Numbers numbers) {
  Load read(Json json) {
    String id = json.get("id").text();
    int priority =
        json.find("priority").map(value -> value.integer(1, 1000)).orElse(Load.DEFAULT_PRIORITY);
    return switch (json.get("kind").text()) {
      case "cycle" ->
          cycle(
              fields(
                  json,
                  "from",
                  "until",
                  "quietSlots",
                  "profileKw",
                  "peakKw",
                  "after",
                  "alternatives",
                  "fixed"),
              id,
              priority);
      case "runtime" ->
          runtime(
              fields(
                  json,
                  "from",
                  "until",
                  "quietSlots",
                  "powerKw",
                  "slots",
                  "minutes",
                  "previous",
                  "startCost",
                  "minOnSlots",
                  "minOffSlots",
                  "onForMinutes",
                  "offForMinutes"),
              id,
              priority);
      case "energy" ->
          energy(
              fields(
                  json,
                  "from",
                  "until",
                  "quietSlots",
                  "energyKwh",
                  "minKw",
                  "maxKw",
                  "gapKw",
                  "goals",
                  "extraKwh",
                  "extraWorthPerKwh",
                  "startCost"),
              id,
              priority);
      case "thermal" ->
          thermal(
              fields(
                  json,
                  "quietSlots",
                  "powerKw",
                  "cop",
                  "cooling",
                  "capacityKwhPerK",
                  "lossKwPerK",
                  "ambientC",
                  "drawKw",
                  "startC",
                  "minC",
                  "maxC",
                  "endC",
                  "endWorthPerKwh",
                  "minKw",
                  "thermostat",
                  "startCost",
                  "minOnSlots",
                  "minOffSlots",
                  "onForMinutes",
                  "offForMinutes"),
              id,
              priority);
      case "battery" ->
          battery(
              fields(
                  json,
                  "startKwh",
                  "minKwh",
                  "maxKwh",
                  "endKwh",
                  "chargeKw",
                  "dischargeKw",
                  "efficiency",
                  "wearPerKwh",
                  "endWorthPerKwh",
                  "inverterKw",
                  "chargesFromGrid",
                  "feedsGrid"),
              id,
              priority);
      case "curtailment" ->
          new Curtailment(
              fields(json, "onlyAtLimits").get("id").text(),
              priority,
              flag(json, "onlyAtLimits", false));
      default ->
          throw json.get("kind").mustBe("cycle, runtime, energy, thermal, battery or curtailment");
    };
  }

  private Load cycle(Json json, String id, int priority) {
    List<CycleLoad.Shape> alternatives =
        json.find("alternatives").map(Json::list).orElse(List.of()).stream()
            .map(
                each ->
                    new CycleLoad.Shape(
                        each.only("from", "profileKw", "peakKw")
                            .get("from")
                            .integer(0, slots.count() - 1),
                        profile(each.get("profileKw")),
                        peaks(each)))
            .toList();
    return new CycleLoad(
        id,
        priority,
        profile(json.get("profileKw")),
        peaks(json),
        window(json),
        json.find("after").map(Json::text).orElse(null),
        alternatives,
        flag(json, "fixed", false));
  }

  private Load runtime(Json json, String id, int priority) {
    double minutes =
        json.find("minutes")
            .map(value -> value.number(0, LARGEST))
            .orElseGet(() -> (double) json.get("slots").integer(0, 100_000) * slots.minutes());
    return new RuntimeLoad(
        id,
        priority,
        json.get("powerKw").number(0.001, LARGEST),
        minutes,
        window(json),
        dwell(json),
        json.find("previous").map(Json::text).orElse(null));
  }

  private Load energy(Json json, String id, int priority) {
    double maxKw = json.get("maxKw").number(0.001, LARGEST);
    double minKw = number(json, "minKw", 0, 0, maxKw);
    double startCost = number(json, "startCost", 0, 0, LARGEST);
    if (startCost > 0 && minKw < 0.01) {
      throw json.get("startCost").mustBe("left out, unless minKw is 0.01 or more");
    }
    List<EnergyLoad.Goal> goals =
        json.find("goals").map(Json::list).orElse(List.of()).stream()
            .map(
                goal ->
                    new EnergyLoad.Goal(
                        goal.only("until", "kwh").get("until").integer(1, slots.count()),
                        goal.get("kwh").number(0, LARGEST)))
            .toList();
    return new EnergyLoad(
        id,
        priority,
        json.get("energyKwh").number(0, LARGEST),
        minKw,
        maxKw,
        window(json),
        json.find("gapKw").map(gap -> gap(gap, minKw, maxKw)).orElse(EnergyLoad.Gap.NONE),
        goals,
        new EnergyLoad.Extra(
            number(json, "extraKwh", 0, 0, LARGEST),
            number(json, "extraWorthPerKwh", 0, -LARGEST, LARGEST)),
        startCost);
  }

  private static EnergyLoad.Gap gap(Json json, double minKw, double maxKw) {
    if (json.list().size() != 2) {
      throw json.mustBe("a list of two powers, the lower first");
    }
    double lowKw = json.list().get(0).number(minKw, maxKw);
    return new EnergyLoad.Gap(lowKw, json.list().get(1).number(lowKw, maxKw));
  }

  private Load thermal(Json json, String id, int priority) {
    double capacity = json.get("capacityKwhPerK").number(1e-4, LARGEST);
    // With a greater loss, one slot would carry the temperature past its surroundings and away.
    double loss = json.get("lossKwPerK").number(0, capacity * 60 / slots.minutes());
    double powerKw = json.get("powerKw").number(0.001, LARGEST);
    boolean thermostat = flag(json, "thermostat", false);
    return new ThermalLoad(
        id,
        priority,
        new ThermalLoad.Heater(
            powerKw, number(json, "minKw", powerKw, thermostat ? powerKw : 0, powerKw), thermostat),
        flag(json, "cooling", false),
        numbers.perSlot(json, "cop", 1, 0),
        capacity,
        loss,
        numbers.perSlot(json, "ambientC", 20, -LARGEST),
        numbers.perSlot(json, "drawKw", 0, -LARGEST),
        json.get("startC").number(-LARGEST, LARGEST),
        numbers.perSlot(json.get("minC"), -LARGEST),
        numbers.perSlot(json.get("maxC"), -LARGEST),
        json.find("endC").map(value -> value.number(-LARGEST, LARGEST)).orElse(null),
        number(json, "endWorthPerKwh", 0, -LARGEST, LARGEST),
        new SlotWindow(0, slots.count(), quiet(json)),
        dwell(json));
  }

  private static Load battery(Json json, String id, int priority) {
    double most = json.get("maxKwh").number(0, LARGEST);
    return new BatteryLoad(
        id,
        priority,
        json.get("startKwh").number(0, LARGEST),
        json.get("minKwh").number(0, most),
        most,
        json.get("endKwh").number(0, LARGEST),
        json.get("chargeKw").number(0, LARGEST),
        json.get("dischargeKw").number(0, LARGEST),
        json.get("efficiency").number(0.01, 1),
        number(json, "wearPerKwh", 0, 0, LARGEST),
        number(json, "endWorthPerKwh", 0, -LARGEST, LARGEST),
        new Inverter(
            number(json, "inverterKw", Double.POSITIVE_INFINITY, 0, LARGEST),
            flag(json, "chargesFromGrid", true),
            flag(json, "feedsGrid", true)));
  }

  private static boolean flag(Json json, String field, boolean otherwise) {
    return json.find(field).map(Json::flag).orElse(otherwise);
  }

  private static Series peaks(Json json) {
    Series mean = profile(json.get("profileKw"));
    Series peaks = json.find("peakKw").map(LoadReader::profile).orElse(mean);
    if (peaks.size() != mean.size()
        || IntStream.range(0, mean.size()).anyMatch(i -> peaks.get(i) < mean.get(i))) {
      throw json.get("peakKw").mustBe("as long as profileKw, and nowhere below it");
    }
    return peaks;
  }

  private Set<Integer> quiet(Json json) {
    return json.find("quietSlots").map(Json::list).orElse(List.of()).stream()
        .map(slot -> slot.integer(0, slots.count() - 1))
        .collect(Collectors.toSet());
  }

  private static Dwell dwell(Json json) {
    Optional<Double> onFor =
        json.find("onForMinutes").map(value -> value.number(0, Double.MAX_VALUE));
    return new Dwell(
        json.find("minOnSlots").map(value -> value.integer(0, MAX_SLOTS)).orElse(0),
        json.find("minOffSlots").map(value -> value.integer(0, MAX_SLOTS)).orElse(0),
        onFor.isPresent(),
        onFor.orElseGet(
            () -> number(json, "offForMinutes", Double.POSITIVE_INFINITY, 0, Double.MAX_VALUE)),
        number(json, "startCost", 0, 0, LARGEST));
  }

  private SlotWindow window(Json json) {
    int from = json.get("from").integer(0, slots.count());

    return new SlotWindow(from, json.get("until").integer(from, slots.count()), quiet(json));
  }

  private static Series profile(Json json) {
    double[] kw = json.list().stream().mapToDouble(value -> value.number(0, LARGEST)).toArray();
    if (kw.length > MAX_SLOTS || Arrays.stream(kw).noneMatch(value -> value > 1e-6)) {
      throw json.mustBe("a list of up to " + MAX_SLOTS + " powers, not all of them 0");
    }
    return Series.of(kw);
  }

  private static Json fields(Json load, String... own) {
    return load.only(
        Stream.concat(Stream.of("id", "kind", "priority"), Stream.of(own)).toArray(String[]::new));
  }
}
