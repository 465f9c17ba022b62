package energy.lull.gateway.faults;

import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;

/** The config of some home. */
final class RandomHome {
  static final double LEAST_PEAK_KW = 2.5;
  static final String CAPACITY =
      ", capacity: {price: 4 EUR/kW, at_least: " + LEAST_PEAK_KW + " kW}";

  /** The config is only read; the virtual house stands in for this line. */
  private static final String CONTACT = ", sensor: {driver: gpio, pin: 23, use: contact}";

  private RandomHome() {}

  static String yaml(Random random) {
    List<String> zones =
        List.of(
            "Europe/Vienna",
            "Europe/London",
            "Australia/Sydney",
            "America/Chicago",
            "Asia/Kolkata");
    boolean metered = random.nextBoolean();
    boolean solar = metered && random.nextBoolean();
    int phases = metered && random.nextInt(4) > 0 ? 1 + 2 * random.nextInt(2) : 0;
    List<String> lines =
        new ArrayList<>(
            List.of(
                "zone: " + zones.get(random.nextInt(zones.size())),
                "currency: EUR",
                "prices: {"
                    + (random.nextInt(5) == 0
                        ? "price: " + Market.FLAT + " EUR/kWh"
                        : "source: push" + (solar ? ", export: market" : ""))
                    + (metered && random.nextInt(4) == 0 ? CAPACITY : "")
                    + "}",
                "aggregator: {broker: 127.0.0.1, home: h" + (metered ? ", limits: yes}" : "}")));
    if (metered) {
      lines.add("meter: virtual");
      lines.add(
          "contracts: {sign: automatic, curtailment: {up_to: 2 kW}, charging: {up_to: 4 kW}}");
    }
    if (phases > 0) {
      int amperes = phases == 1 ? random.nextInt(25, 61) : random.nextInt(16, 26);
      lines.add("fuse: " + phases + " x " + amperes + " A");
    }
    if (solar) {
      lines.add("solar: 6 kWp");
    }
    lines.add("appliances:");
    lines.addAll(appliances(random, phases));
    if (metered && random.nextInt(solar ? 2 : 6) == 0) {
      lines.add(appliance("battery", ""));
    }
    return String.join("\n", lines);
  }

  /** There are no {@code phases} without a fuse. */
  private static List<String> appliances(Random random, int phases) {
    Supplier<String> phase = () -> phases == 3 ? ", phase: L" + random.nextInt(1, 4) : "";
    Supplier<String> start = () -> random.nextInt(3) == 0 ? ", detect_start: yes" : "";
    List<String> lines = new ArrayList<>();
    lines.add(appliance("dishwasher", cycle(random) + window(random) + phase.get() + start.get()));
    if (random.nextBoolean()) {
      boolean dryer = random.nextBoolean();
      lines.add(
          appliance(
              "washer", cycle(random) + window(random) + phase.get() + (dryer ? "" : start.get())));
      if (dryer) {
        lines.add(appliance("dryer", cycle(random) + ", after: washer" + phase.get()));
      }
    }
    if (random.nextBoolean()) {
      String times =
          ", runtime: " + random.nextInt(60, 300) + " min, min_on: " + random.nextInt(60) + " min";
      lines.add(appliance("pool pump", times + window(random) + phase.get()));
    }
    if (random.nextInt(3) > 0) {
      String power =
          phases == 3 || (phases == 0 && random.nextBoolean())
              ? ", max_power: 11 kW, min_power: 6 A"
              : ", max_power: 7 kW, min_power: 1.4 kW";
      String energy = ", energy: " + random.nextInt(2, 30) + " kWh";
      lines.add(
          appliance(
              "car", power + energy + window(random) + (random.nextInt(3) > 0 ? CONTACT : "")));
    }
    if (random.nextInt(3) == 0) {
      lines.add(appliance("hot water", phase.get()));
    }
    if (random.nextInt(8) == 0) {
      lines.add(appliance("heat pump", phase.get()));
    }
    return lines;
  }

  private static String appliance(String name, String settings) {
    return "  " + name + ": {device: virtual" + settings + "}";
  }

  private static String cycle(Random random) {
    return ", power: "
        + random.nextInt(500, 2500)
        + " W, duration: "
        + random.nextInt(20, 170)
        + " min, alpha: 0."
        + random.nextInt(5, 10);
  }

  private static String window(Random random) {
    LocalTime from = LocalTime.ofSecondOfDay(60L * random.nextInt(1440));
    return ", not_before: " + from + ", done_by: " + from.plusMinutes(random.nextInt(360, 1000));
  }
}
