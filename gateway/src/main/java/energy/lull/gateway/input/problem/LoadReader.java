package energy.lull.gateway.input.problem;

import static energy.lull.gateway.input.problem.Numbers.LARGEST;
import static energy.lull.gateway.input.problem.Numbers.MAX_SLOTS;
import static energy.lull.gateway.input.problem.Numbers.number;

import energy.lull.gateway.input.Json;
import energy.lull.gateway.plan.BatteryLoad;
import energy.lull.gateway.plan.CycleLoad;
import energy.lull.gateway.plan.Dwell;
import energy.lull.gateway.plan.EnergyLoad;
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
                  "minOnSlots",
                  "minOffSlots",
                  "onForMinutes",
                  "offForMinutes"),
              id,
              priority);
      case "energy" ->
          energy(
              fields(json, "from", "until", "quietSlots", "energyKwh", "minKw", "maxKw"),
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
                  "wearPerKwh"),
              id,
              priority);
      default -> throw json.get("kind").mustBe("cycle, runtime, energy, thermal or battery");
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
        json.find("fixed").map(Json::flag).orElse(false));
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
        dwell(json));
  }

  private Load energy(Json json, String id, int priority) {
    double maxKw = json.get("maxKw").number(0.001, LARGEST);
    return new EnergyLoad(
        id,
        priority,
        json.get("energyKwh").number(0, LARGEST),
        number(json, "minKw", 0, 0, maxKw),
        maxKw,
        window(json));
  }

  private Load thermal(Json json, String id, int priority) {
    double capacity = json.get("capacityKwhPerK").number(1e-4, LARGEST);
    // With a greater loss, one slot would carry the temperature past its surroundings and away.
    double loss = json.get("lossKwPerK").number(0, capacity * 60 / slots.minutes());
    return new ThermalLoad(
        id,
        priority,
        json.get("powerKw").number(0.001, LARGEST),
        json.find("cooling").map(Json::flag).orElse(false),
        numbers.perSlot(json, "cop", 1, 0),
        capacity,
        loss,
        numbers.perSlot(json, "ambientC", 20, -LARGEST),
        numbers.perSlot(json, "drawKw", 0, -LARGEST),
        json.get("startC").number(-LARGEST, LARGEST),
        numbers.perSlot(json.get("minC"), -LARGEST),
        numbers.perSlot(json.get("maxC"), -LARGEST),
        json.find("endC").map(value -> value.number(-LARGEST, LARGEST)).orElse(null),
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
        number(json, "wearPerKwh", 0, 0, LARGEST));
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
            () -> number(json, "offForMinutes", Double.POSITIVE_INFINITY, 0, Double.MAX_VALUE)));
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
