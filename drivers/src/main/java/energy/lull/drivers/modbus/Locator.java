package energy.lull.drivers.modbus;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

/** Finds the registers of a device's places, and its unit among those that it may have. */
final class Locator {
  /**
   * A meter or a battery may join its inverter later, so the models are walked again after so many
   * uses.
   */
  private static final int USES_OF_A_MAP = 10_000;

  private final Registers registers;
  private final List<Integer> units;
  private final List<Point> wanted;
  private final Map<Integer, SunSpecMap> maps = new HashMap<>();
  private OptionalInt own;
  private int connection;
  private int uses;

  /**
   * Of several {@code units}, the device is the first that has one of the {@code wanted} points.
   */
  Locator(Registers registers, List<Integer> units, List<Point> wanted) {
    this.registers = registers;
    this.units = units;
    this.wanted = wanted;
    own =
        units.size() == 1 || wanted.isEmpty() ? OptionalInt.of(units.get(0)) : OptionalInt.empty();
  }

  Optional<Located> locate(Place place) throws BusFault {
    int unit = place.unit().isPresent() ? place.unit().getAsInt() : ownUnit();
    return place.cell() == null
        ? map(unit).locate(place.points())
        : Optional.of(new Located(unit, place.cell(), place.textWords(), null, false, false));
  }

  /** The same, but checked against the device, since a write to the wrong register can do harm. */
  Optional<Located> locateForWriting(Place place) throws BusFault {
    Optional<Located> found = locate(place);
    if (found.isPresent()
        && found.get().sunSpec()
        && !map(found.get().unit()).stillHas(place.points())) {
      forget();
      return locate(place);
    }
    return found;
  }

  void forget() {
    maps.clear();
    uses = 0;
  }

  private int ownUnit() throws BusFault {
    BusFault silence = null;
    boolean answered = false;
    for (int i = 0; own.isEmpty() && i < units.size(); i++) {
      try {
        own = map(units.get(i)).locate(wanted).isPresent() ? OptionalInt.of(units.get(i)) : own;
        answered = true;
      } catch (BusFault e) {
        if (e.kind == BusFault.Kind.UNREACHABLE) {
          throw e;
        }
        silence = e;
      }
    }
    if (own.isEmpty()) {
      forget();
      throw silence != null && !answered
          ? silence
          : new BusFault(
              BusFault.Kind.SILENT,
              "none of the units "
                  + units
                  + " has the SunSpec model for this; turn SunSpec on in the device, or give its 'unit_id'",
              silence);
    }
    return own.getAsInt();
  }

  private SunSpecMap map(int unit) throws BusFault {
    if (connection != registers.connections() || ++uses > USES_OF_A_MAP) {
      forget();
    }
    SunSpecMap map = maps.get(unit);
    if (map == null) {
      map = new SunSpecMap(registers, unit);
      maps.put(unit, map);
      connection = registers.connections();
    }
    return map;
  }
}
