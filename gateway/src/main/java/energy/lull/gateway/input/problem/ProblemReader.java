package energy.lull.gateway.input.problem;

import static energy.lull.gateway.input.problem.Numbers.LARGEST;
import static energy.lull.gateway.input.problem.Numbers.MAX_SLOTS;
import static energy.lull.gateway.input.problem.Numbers.number;
import static java.util.Objects.requireNonNull;

import energy.lull.gateway.input.Json;
import energy.lull.gateway.input.TextFile;
import energy.lull.gateway.plan.Grid;
import energy.lull.gateway.plan.GroupLimit;
import energy.lull.gateway.plan.Load;
import energy.lull.gateway.plan.Peak;
import energy.lull.gateway.plan.Problem;
import energy.lull.gateway.plan.Slots;
import energy.lull.gateway.text.BadInput;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** Reads a problem, and refuses one that makes no sense or is too large to solve. */
public final class ProblemReader {
  private static final int MAX_BYTES = 8 << 20;
  private static final int MAX_LOADS = 2000;
  private static final int LONGEST_CHAIN = 100;
  private static final int MAX_AVERAGED = 10;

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
                "exportLimitKw",
                "peak",
                "groups",
                "exclusive",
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
    Map<String, Load> cycles = ofKind("cycle", entries, loads);
    entries.forEach(entry -> entry.find("after").ifPresent(after -> checkChain(after, cycles)));
    checkPrevious(entries);
    ofKind("curtailment", entries, loads).keySet().stream()
        .skip(1)
        .forEach(
            second -> {
              throw json.get("loads").mustBe("a list with one curtailment at most");
            });
    Set<String> switched = ofKind("runtime|thermal", entries, loads).keySet();
    List<List<String>> exclusive =
        json.find("exclusive").map(Json::list).orElse(List.of()).stream()
            .map(
                ids ->
                    ids(ids, switched, "the id of a runtime or thermal load").stream()
                        .distinct()
                        .toList())
            .toList();
    List<GroupLimit> groups =
        json.find("groups").map(Json::list).orElse(List.of()).stream()
            .map(group -> group(group, ofKind("(?!curtailment).*", entries, loads).keySet()))
            .toList();
    return new Problem(slots, grid(json), groups, exclusive, List.copyOf(loads.values()));
  }

  private static Map<String, Load> ofKind(
      String kinds, List<Json> entries, Map<String, Load> loads) {
    return entries.stream()
        .filter(entry -> entry.get("kind").text().matches(kinds))
        .map(entry -> requireNonNull(loads.get(entry.get("id").text())))
        .collect(Collectors.toMap(Load::id, load -> load));
  }

  private void checkPrevious(List<Json> entries) {
    Map<String, Integer> ends = new HashMap<>();
    for (Json entry : entries) {
      if (entry.get("kind").text().equals("runtime")) {
        entry
            .find("previous")
            .filter(
                id ->
                    Objects.requireNonNullElse(ends.remove(id.text()), Integer.MAX_VALUE)
                        > entry.get("from").integer(0, slots.count()))
            .ifPresent(
                id -> {
                  throw id.mustBe(
                      "the id of a runtime load that is listed earlier, is over by this one's from, and is no other's previous");
                });
        ends.put(entry.get("id").text(), entry.get("until").integer(0, slots.count()));
      }
    }
  }

  private Grid grid(Json json) {
    return new Grid(
        numbers.perSlot(json.get("importPrice"), -LARGEST),
        numbers.perSlot(json, "exportPrice", 0, -LARGEST),
        numbers.perSlot(json, "baseLoadKw", 0, -LARGEST),
        numbers.perSlot(json, "solarKw", 0, -LARGEST),
        numbers.perSlot(json, "importLimitKw", Double.POSITIVE_INFINITY, 0),
        numbers.perSlot(json, "exportLimitKw", Double.POSITIVE_INFINITY, 0),
        json.find("peak").map(this::peak).orElse(null));
  }

  private Peak peak(Json json) {
    json.only(
        "pricePerKw", "alreadyKw", "periodMinutes", "elapsedMinutes", "drawnKwh", "highestKw");
    List<Json> highest = json.find("highestKw").map(Json::list).orElse(List.of());
    if (highest.size() > MAX_AVERAGED) {
      throw json.get("highestKw").mustBe("a list of " + MAX_AVERAGED + " powers at most");
    }
    return new Peak(
        json.get("pricePerKw").number(0, LARGEST),
        number(json, "alreadyKw", 0, 0, LARGEST),
        json.find("periodMinutes")
            .map(value -> value.integer(slots.minutes(), 1440))
            .map(
                minutes ->
                    new Peak.Period(
                        minutes,
                        number(json, "elapsedMinutes", 0, 0, minutes),
                        number(json, "drawnKwh", 0, 0, LARGEST)))
            .orElse(null),
        highest.stream().map(kw -> kw.number(0, LARGEST)).toList());
  }

  private GroupLimit group(Json json, Set<String> loads) {
    List<String> members =
        ids(json.only("id", "loads", "limitKw").get("loads"), loads, "the id of a load");
    return new GroupLimit(json.get("id").text(), members, numbers.perSlot(json.get("limitKw"), 0));
  }

  private static List<String> ids(Json list, Set<String> known, String expected) {
    for (Json id : list.list()) {
      if (!known.contains(id.text())) {
        throw id.mustBe(expected);
      }
    }
    return list.list().stream().map(Json::text).toList();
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
