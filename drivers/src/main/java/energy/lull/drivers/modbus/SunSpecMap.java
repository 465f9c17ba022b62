package energy.lull.drivers.modbus;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** Where one unit keeps its SunSpec models, found by walking from header to header. */
final class SunSpecMap {
  private static final List<Integer> BASES = List.of(40_000, 0, 50_000);
  private static final int[] MARKER = {0x5375, 0x6E53};
  private static final int END = 0xFFFF;
  private static final int MAX_MODELS = 100;
  private static final int FIRST_MODULE = 10;
  private static final int MODULE_LENGTH = 20;

  final List<Model> models = new ArrayList<>();

  private final Registers registers;
  private final int unit;
  private final Map<Integer, String> labels = new HashMap<>();

  /** {@code at} is the address of its id, and {@code length} counts from after its header. */
  record Model(int id, int at, int length) {
    boolean holds(Span span) {
      return span.until() <= at + 2 + length;
    }
  }

  /** It has no models if the unit does not speak SunSpec. */
  SunSpecMap(Registers registers, int unit) throws BusFault {
    this.registers = registers;
    this.unit = unit;
    for (int base : BASES) {
      if (pair(base).filter(words -> Arrays.equals(words, MARKER)).isPresent()) {
        walk(base + 2);
        return;
      }
    }
  }

  /** The first of the points whose model it has. */
  Optional<Located> locate(List<Point> points) throws BusFault {
    for (Point point : points) {
      Optional<Model> model = modelOf(point);
      if (model.isPresent()) {
        Optional<Located> found =
            moduleAt(model.get(), point.module())
                .map(moduleAt -> point.at(unit, model.get().at(), moduleAt))
                .filter(located -> located.spans().stream().allMatch(model.get()::holds));
        if (found.isPresent()) {
          return found;
        }
      }
    }
    return Optional.empty();
  }

  /** Whether the points' models are still where they were found. New firmware may move them. */
  boolean stillHas(List<Point> points) throws BusFault {
    for (Model model : points.stream().flatMap(point -> modelOf(point).stream()).toList()) {
      if (pair(model.at()).filter(header -> header[0] == model.id()).isEmpty()) {
        return false;
      }
    }
    return true;
  }

  private Optional<Model> modelOf(Point point) {
    return models.stream().filter(each -> each.id() == point.model()).findFirst();
  }

  private Optional<Integer> moduleAt(Model model, String module) throws BusFault {
    if (module.isEmpty()) {
      return Optional.of(model.at());
    }
    for (int i = 0; i < (model.length() + 2 - FIRST_MODULE) / MODULE_LENGTH; i++) {
      int at = model.at() + FIRST_MODULE + i * MODULE_LENGTH;
      if (module.matches("\\d+")
          ? module.equals(Integer.toString(i + 1))
          : label(model, at).startsWith(module)) {
        return Optional.of(at);
      }
    }
    return Optional.empty();
  }

  private String label(Model model, int at) throws BusFault {
    if (!labels.containsKey(at)) {
      Located label = Point.parse("160:1:IDStr").at(unit, model.at(), at);
      labels.put(at, label.in(registers.readAll(Set.copyOf(label.spans())), -1).text());
    }
    return requireNonNull(labels.get(at));
  }

  /** Some devices end the chain with a refusal or with zeros. */
  private void walk(int first) throws BusFault {
    int at = first;
    while (models.size() < MAX_MODELS && at + 2 <= END) {
      int[] header = pair(at).orElse(new int[] {END, 0});
      if (header[0] == END || header[0] == 0) {
        return;
      }
      models.add(new Model(header[0], at, header[1]));
      at += 2 + header[1];
    }
  }

  private Optional<int[]> pair(int at) throws BusFault {
    try {
      return Optional.of(registers.read(new Span(unit, Cell.Table.HOLDING, at, 2)));
    } catch (BusFault e) {
      if (e.kind != BusFault.Kind.REFUSED) {
        throw e;
      }
      return Optional.empty();
    }
  }
}
