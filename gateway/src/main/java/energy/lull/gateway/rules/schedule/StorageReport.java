package energy.lull.gateway.rules.schedule;

import energy.lull.gateway.model.home.Storage;
import energy.lull.gateway.model.home.Thermal;
import energy.lull.gateway.model.job.Runs;
import energy.lull.gateway.model.tariff.Price;
import energy.lull.gateway.model.tariff.Prices;
import energy.lull.gateway.rules.metering.Costs;
import energy.lull.gateway.text.Arg;
import energy.lull.gateway.text.Formats;
import energy.lull.gateway.text.Message;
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
    Storage equipment,
    @Nullable Double level,
    Runs runs,
    Message reason,
    @Nullable Message warning) {
  private static final Duration TOLD = Duration.ofHours(24);

  public static StorageReport unread(Storage equipment) {
    Message warning =
        equipment.canDischarge()
            ? Message.of("storage.charge_unknown")
            : Message.of("storage.thermometer_silent");
    return new StorageReport(equipment, null, Runs.NONE, warning, warning);
  }

  /** A tank or room gets a warning if it is to leave its band by more than {@code allowedK}. */
  public static StorageReport of(
      ThermalState state,
      StoragePlan plan,
      @Nullable Message note,
      double allowedK,
      Formats formats,
      Prices prices,
      Instant now) {
    Runs drawn = drawn(plan, now);
    double mean =
        prices.between(now, now.plus(TOLD)).stream().mapToDouble(Price::perKwh).average().orElse(0);
    Message reason =
        drawn
            .start()
            .map(
                start ->
                    (start.isAfter(now)
                            ? Message.of("job.starts", Arg.time(start, formats))
                            : Message.of("storage.runs_now"))
                        .and(
                            Message.of(
                                "storage.takes",
                                Arg.number(drawn.kwh(), 1),
                                price(drawn, formats, prices),
                                Arg.price(mean, formats))))
            .orElse(
                note == null
                    ? Message.of("storage.needs_nothing")
                    : Message.of("storage.gets_nothing"))
            .and(note);
    return new StorageReport(
        state.equipment(), state.level(), plan.runs(), reason, warning(state, plan, allowedK, now));
  }

  public static StorageReport of(
      BatteryState state,
      StoragePlan plan,
      Message doing,
      Formats formats,
      Prices prices,
      Instant now) {
    Runs drawn = drawn(plan, now);
    Arg kwh = Arg.number(drawn.kwh(), 1);
    Message stores =
        drawn.isEmpty()
            ? Message.of("battery.stores", kwh)
            : Message.of("battery.stores_at", kwh, price(drawn, formats, prices));
    return new StorageReport(
        state.equipment(), state.level(), plan.runs(), doing.and(stores), null);
  }

  /** The same report for a home in which Lull switches nothing. */
  public StorageReport supposed() {
    return new StorageReport(
        equipment, level, runs, Message.of("storage.supposed", reason), warning);
  }

  /** Such as "52.1 °C" or "64%". */
  public String reading() {
    return level == null ? "no reading" : equipment.show(level);
  }

  private static Runs drawn(StoragePlan plan, Instant now) {
    return plan.runs().from(now).until(now.plus(TOLD)).without(run -> run.power().watts() <= 0);
  }

  private static Message price(Runs drawn, Formats formats, Prices prices) {
    return Arg.price(Costs.of(drawn, prices) / drawn.kwh(), formats);
  }

  private static @Nullable Message warning(
      ThermalState state, StoragePlan plan, double allowedK, Instant now) {
    Thermal thermal = state.equipment();
    if (state.mustHeat(now)) {
      return state.isFreezing() ? Message.of("storage.frost") : Message.of("storage.hot_cycle");
    }
    if (state.isOverdue(now)) {
      return Message.of("storage.hot_cycle_failed");
    }
    boolean cools = thermal.kind() == Thermal.Kind.COOLING;
    boolean leaves =
        plan.levels().stream()
            .anyMatch(
                celsius ->
                    cools
                        ? celsius > thermal.maxC() + allowedK
                        : celsius < thermal.minC() - allowedK);
    if (!leaves) {
      return null;
    }
    return cools
        ? Message.of("storage.too_warm", Arg.number(thermal.maxC(), 1))
        : Message.of("storage.too_cold", Arg.number(thermal.minC(), 1));
  }
}
