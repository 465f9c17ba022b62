package energy.lull.gateway.device;

import energy.lull.drivers.DeviceException;
import energy.lull.drivers.Quantity;
import energy.lull.drivers.Wiring;
import energy.lull.gateway.model.home.Equipment;
import energy.lull.gateway.model.home.SetPoint;
import energy.lull.gateway.rules.metering.Plausibility;
import energy.lull.gateway.text.Formats;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a device once, to show a person what it reports. */
public final class DeviceProbe {
  /** So many readings outvote a wrong one. */
  private static final int READINGS = 3;

  private static final Duration BETWEEN_READINGS = Duration.ofMillis(400);

  private final String title;
  private final Map<Quantity, List<Double>> heardValues = new EnumMap<>(Quantity.class);
  private final CountDownLatch heard = new CountDownLatch(1);
  private final List<String> remarks = new ArrayList<>();
  private String state = "";
  private long readAtNanos;
  private boolean well = true;

  DeviceProbe(String name, Wiring wiring) {
    title = name + "  (" + wiring.address() + ")";
  }

  /** Reads a device; {@code switched} is what it switches, or null for a sensor. */
  public static DeviceProbe at(
      String name, Wiring wiring, @Nullable Equipment switched, Duration patience) {
    DeviceProbe probe = new DeviceProbe(name, wiring);
    if (wiring.is(Wiring.Trait.VIRTUAL)) {
      probe.remarks.add("It exists only while Lull runs.");
      return probe;
    }
    if (switched != null && wiring.is(Wiring.Trait.EXCLUSIVE)) {
      probe.remarks.add("A line cannot be read without driving it; try 'lull devices test'.");
    } else {
      // A battery's mode is known only to the Lull that has set it.
      probe.read(wiring, wiring.is(Wiring.Trait.SWITCH) ? switched : null, patience);
    }
    Optional.ofNullable(switched)
        .flatMap(equipment -> caution(wiring, equipment))
        .ifPresent(probe.remarks::add);
    return probe;
  }

  /** A warning for a device that cannot reach its safe state by itself. */
  public static Optional<String> caution(Wiring wiring, Equipment equipment) {
    if (equipment.canDischarge() && !wiring.is(Wiring.Trait.SWITCH)) {
      return InverterCautions.of(wiring, equipment);
    }
    boolean safe =
        wiring.is(Wiring.Trait.VIRTUAL)
            || wiring.is(Wiring.Trait.STARTS_ONLY)
            || wiring.returnsTo(equipment.safeOutput().isOn());
    return safe
        ? Optional.empty()
        : Optional.of(
            "Note: if the gateway dies, this device stays as it is; it cannot go to its safe state by itself.");
  }

  public static String state(Equipment equipment, Wiring wiring, SetPoint output) {
    if (!output.isOn()) {
      return output.equals(SetPoint.SELF_CONSUMPTION) ? "running by itself" : "off";
    }
    if (equipment.canDischarge() && !wiring.is(Wiring.Trait.SWITCH)) {
      return switch (output.mode()) {
        case HOLD -> "on hold";
        case NO_CHARGE -> "kept from charging";
        default -> "set to " + Formats.decimal(output.expected().kw(), 2) + " kW";
      };
    }
    return equipment.takesSetPoint() && wiring.is(Wiring.Trait.ADJUSTABLE)
        ? "on, set to " + Formats.decimal(output.expected().kw(), 2) + " kW"
        : "on";
  }

  synchronized void hear(Map<Quantity, Double> more) {
    if (!more.isEmpty()) {
      more.forEach(
          (quantity, value) ->
              heardValues.computeIfAbsent(quantity, any -> new ArrayList<>()).add(value));
      readAtNanos = System.nanoTime();
      heard.countDown();
    }
  }

  /** The median of the last few valid readings. */
  synchronized Optional<Double> value(Quantity quantity) {
    List<Double> all = heardValues.getOrDefault(quantity, List.of());
    List<Double> sound =
        all.subList(Math.max(0, all.size() - READINGS), all.size()).stream()
            .filter(value -> Plausibility.doubt(quantity, value).isEmpty())
            .sorted()
            .toList();
    return sound.isEmpty() ? Optional.empty() : Optional.of(sound.get(sound.size() / 2));
  }

  /** Lists the invalid values that the device gave. */
  private synchronized void noteNonsense() {
    heardValues.forEach(
        (quantity, all) -> {
          double last = all.get(all.size() - 1);
          if (value(quantity).isEmpty()) {
            well = false;
            remarks.add(
                "PROBLEM: it reads "
                    + (Double.isFinite(last) ? words(quantity, last) : "no number")
                    + ", which is "
                    + Plausibility.doubt(quantity, last).orElseThrow()
                    + "; check its wiring and its settings, and look again.");
          }
        });
  }

  /** Asks for readings, and says whether any came in time. */
  boolean sense(Handle handle, Duration patience) throws DeviceException {
    handle.sense();
    try {
      for (int reading = 1; reading < READINGS; reading++) {
        Thread.sleep(BETWEEN_READINGS.toMillis());
        handle.sense();
      }
      return heard.await(patience.toMillis(), TimeUnit.MILLISECONDS);
    } catch (InterruptedException e) {
      throw DeviceException.interrupted(title, e);
    }
  }

  public boolean isWell() {
    return well;
  }

  public synchronized List<String> lines() {
    String reading =
        Stream.concat(
                Stream.of(state).filter(text -> !text.isEmpty()),
                heardValues.keySet().stream()
                    .flatMap(
                        quantity -> value(quantity).map(value -> words(quantity, value)).stream()))
            .collect(Collectors.joining(", "));
    Stream<String> read =
        reading.isEmpty()
            ? Stream.empty()
            : Stream.of(
                reading
                    + "; "
                    + Duration.ofNanos(System.nanoTime() - readAtNanos).toSeconds()
                    + " s ago");
    return Stream.concat(
            Stream.of(title), Stream.concat(read, remarks.stream()).map(line -> "  " + line))
        .toList();
  }

  private void read(Wiring wiring, @Nullable Equipment switched, Duration patience) {
    try (Handle handle = new Handle(wiring, DeviceNotes.none())) {
      handle.reportTo(this::hear);
      if (switched != null) {
        state = state(switched, wiring, handle.output(switched));
        readAtNanos = System.nanoTime();
      }
      // A switch that has answered would have sent its readings with that.
      Duration wait = switched == null ? patience : Duration.ofSeconds(1);
      if (!wiring.quantities().isEmpty() && !sense(handle, wait)) {
        well = switched != null;
        remarks.add(
            well
                ? "It reports no readings."
                : "PROBLEM: no reading within "
                    + wait.toSeconds()
                    + " s; check its topic, or listen longer with --wait.");
      }
      noteNonsense();
    } catch (DeviceException e) {
      well = false;
      remarks.add("PROBLEM: " + e.getMessage() + ".");
    }
  }

  public static String words(Quantity quantity, double value) {
    if (quantity == Quantity.CONTACT) {
      return value == 0 ? "contact open" : "contact closed";
    }
    if (quantity == Quantity.FULL) {
      return value == 0 ? "car not full" : "car full";
    }
    return quantity.key().replace("_l", " L")
        + " "
        + Formats.decimal(
            value, quantity.unit().matches("W|%") ? 0 : quantity.unit().equals("kWh") ? 2 : 1)
        + " "
        + quantity.unit();
  }
}
