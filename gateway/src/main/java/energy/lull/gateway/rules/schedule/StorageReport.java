package energy.lull.gateway.rules.schedule;

import energy.lull.gateway.model.home.Storage;
import energy.lull.gateway.model.home.Thermal;
import energy.lull.gateway.model.job.Runs;
import energy.lull.gateway.model.tariff.Price;
import energy.lull.gateway.model.tariff.Prices;
import energy.lull.gateway.rules.metering.Costs;
import energy.lull.gateway.text.Formats;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * A tank, room or battery as people see it.
 *
 * @param level °C or kWh; null while there is no fresh reading
 * @param runs what it is expected to draw
 */
public record StorageReport(
    Storage equipment, @Nullable Double level, Runs runs, String reason, @Nullable String warning) {
  private static final Duration TOLD = Duration.ofHours(24);

  public static StorageReport unread(Storage equipment) {
    String warning =
        equipment.canDischarge()
            ? "its charge is unknown, so it runs by itself"
            : "its thermometer is silent, so it is in its safe state";
    return new StorageReport(equipment, null, Runs.NONE, warning, warning);
  }

  /** A tank or room gets a warning if it is to leave its band by more than {@code allowedK}. */
  public static StorageReport of(
      ThermalState state,
      StoragePlan plan,
      @Nullable String note,
      double allowedK,
      Formats formats,
      Prices prices,
      Instant now) {
    Runs drawn = drawn(plan, now);
    double mean =
        prices.between(now, now.plus(TOLD)).stream().mapToDouble(Price::perKwh).average().orElse(0);
    String reason =
        drawn
                .start()
                .map(
                    start ->
                        (start.isAfter(now) ? "starts " + formats.time(start) : "runs now")
                            + "; takes "
                            + intake(drawn, formats, prices)
                            + ", where the mean price is "
                            + formats.price(mean))
                .orElse(
                    note == null
                        ? "needs nothing in the next 24 h"
                        : "gets nothing in the next 24 h")
            + (note == null ? "" : "; " + note);
    return new StorageReport(
        state.equipment(), state.level(), plan.runs(), reason, warning(state, plan, allowedK, now));
  }

  public static StorageReport of(
      BatteryState state,
      StoragePlan plan,
      String doing,
      Formats formats,
      Prices prices,
      Instant now) {
    return new StorageReport(
        state.equipment(),
        state.level(),
        plan.runs(),
        doing + "; stores " + intake(drawn(plan, now), formats, prices),
        null);
  }

  /** The same report for a home in which Lull switches nothing. */
  public StorageReport supposed() {
    return new StorageReport(equipment, level, runs, "if Lull switched: " + reason, warning);
  }

  /** Such as "52.1 °C" or "64%". */
  public String reading() {
    return level == null ? "no reading" : equipment.show(level);
  }

  private static Runs drawn(StoragePlan plan, Instant now) {
    return plan.runs().from(now).until(now.plus(TOLD)).without(run -> run.power().watts() <= 0);
  }

  private static String intake(Runs drawn, Formats formats, Prices prices) {
    return Formats.decimal(drawn.kwh(), 1)
        + " kWh in the next 24 h"
        + (drawn.isEmpty() ? "" : " at " + formats.price(Costs.of(drawn, prices) / drawn.kwh()));
  }

  private static @Nullable String warning(
      ThermalState state, StoragePlan plan, double allowedK, Instant now) {
    Thermal thermal = state.equipment();
    if (state.mustHeat(now)) {
      return state.isFreezing() ? "heats against frost" : "heats to 60 °C against legionella";
    }
    if (state.isOverdue(now)) {
      return "did not reach 60 °C against legionella; turn its own thermostat up, or set 'legionella: no'";
    }
    boolean cools = thermal.kind() == Thermal.Kind.COOLING;
    boolean leaves =
        plan.levels().stream()
            .anyMatch(
                celsius ->
                    cools
                        ? celsius > thermal.maxC() + allowedK
                        : celsius < thermal.minC() - allowedK);
    return leaves
        ? "cannot be kept "
            + (cools
                ? "below " + Formats.decimal(thermal.maxC(), 1)
                : "above " + Formats.decimal(thermal.minC(), 1))
            + " °C all the time"
        : null;
  }
}
