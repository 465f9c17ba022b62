package energy.lull.gateway.input.problem;

import static energy.lull.gateway.input.problem.Numbers.LARGEST;
import static energy.lull.gateway.input.problem.Numbers.MAX_SLOTS;
import static energy.lull.gateway.input.problem.Numbers.number;

import energy.lull.gateway.input.Json;
import energy.lull.gateway.input.TextFile;
import energy.lull.gateway.plan.Grid;
import energy.lull.gateway.plan.GroupLimit;
import energy.lull.gateway.plan.Load;
import energy.lull.gateway.plan.Problem;
import energy.lull.gateway.plan.Slots;
import energy.lull.gateway.text.BadInput;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads a problem, and refuses one that makes no sense or is too large to solve. */
public final class ProblemReader {
  private static final int MAX_BYTES = 8 << 20;
  private static final int MAX_LOADS = 2000;
  private static final int LONGEST_CHAIN = 100;

  private final Slots slots;
  private final Numbers numbers;

  private ProblemReader(Slots slots) {
    this.slots = slots;
    numbers = new Numbers(slots);
  }

  public static Problem read(Path file) {
    String text = TextFile.read(file, MAX_BYTES);
    try {
      return read(text);
    } catch (BadInput e) {
      throw new BadInput(file + ": " + e.getMessage());
    }
  }

  public static Problem read(String text) {
    Json json =
        Json.parse(text)
            .only(
                "start",
                "slotMinutes",
                "firstSlotMinutes",
                "importPrice",
                "exportPrice",
                "baseLoadKw",
                "solarKw",
                "importLimitKw",
                "peak",
                "groups",
                "loads");
    int count = json.get("importPrice").list().size();
    if (count < 1 || count > MAX_SLOTS) {
      throw json.get("importPrice").mustBe("a list of 1 to " + MAX_SLOTS + " prices");
    }
    int minutes = json.get("slotMinutes").integer(1, 1440);
    double first =
        json.find("firstSlotMinutes")
            .map(value -> value.number(0.01, minutes))
            .orElse((double) minutes);
    return new ProblemReader(new Slots(json.get("start").instant(), count, minutes, first))
        .problem(json);
  }

  private Problem problem(Json json) {
    List<Json> entries = json.get("loads").list();
    if (entries.size() > MAX_LOADS) {
      throw json.get("loads").mustBe("a list of " + MAX_LOADS + " loads at most");
    }
    Map<String, Load> loads = new LinkedHashMap<>();
    LoadReader reader = new LoadReader(slots, numbers);
    for (Json entry : entries) {
      Load load = reader.read(entry);
      if (loads.put(load.id(), load) != null) {
        throw entry.get("id").mustBe("unique");
      }
    }
    Map<String, Load> cycles = new HashMap<>(loads);
    entries.stream()
        .filter(entry -> !entry.get("kind").text().equals("cycle"))
        .forEach(entry -> cycles.remove(entry.get("id").text()));
    entries.forEach(entry -> entry.find("after").ifPresent(after -> checkChain(after, cycles)));
    List<GroupLimit> groups =
        json.find("groups").map(Json::list).orElse(List.of()).stream()
            .map(group -> group(group, loads.keySet()))
            .toList();
    return new Problem(slots, grid(json), groups, List.copyOf(loads.values()));
  }

  private Grid grid(Json json) {
    return new Grid(
        numbers.perSlot(json.get("importPrice"), -LARGEST),
        numbers.perSlot(json, "exportPrice", 0, -LARGEST),
        numbers.perSlot(json, "baseLoadKw", 0, -LARGEST),
        numbers.perSlot(json, "solarKw", 0, -LARGEST),
        numbers.perSlot(json, "importLimitKw", Double.POSITIVE_INFINITY, 0),
        json.find("peak")
            .map(
                peak ->
                    new Grid.Peak(
                        peak.only("pricePerKw", "alreadyKw").get("pricePerKw").number(0, LARGEST),
                        number(peak, "alreadyKw", 0, 0, LARGEST)))
            .orElse(null));
  }

  private GroupLimit group(Json json, Set<String> loads) {
    List<Json> members = json.only("id", "loads", "limitKw").get("loads").list();
    members.stream()
        .filter(member -> !loads.contains(member.text()))
        .findFirst()
        .ifPresent(
            unknown -> {
              throw unknown.mustBe("the id of a load");
            });
    return new GroupLimit(
        json.get("id").text(),
        members.stream().map(Json::text).toList(),
        numbers.perSlot(json.get("limitKw"), 0));
  }

  private static void checkChain(Json after, Map<String, Load> cycles) {
    String leader = after.text();
    for (int length = 2; leader != null; length++) {
      Load cycle = cycles.get(leader);
      if (cycle == null || length > LONGEST_CHAIN) {
        throw after.mustBe(
            "the id of a cycle, in a chain of at most "
                + LONGEST_CHAIN
                + " that does not go round in a circle");
      }
      leader = cycle.after();
    }
  }
}
