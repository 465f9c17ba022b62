package energy.lull.gateway.persistence;

import energy.lull.drivers.Power;
import energy.lull.gateway.control.port.LearnedValue;
import energy.lull.gateway.control.port.Switching;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.model.home.ManualOverride;
import energy.lull.gateway.model.home.SetPoint;
import energy.lull.gateway.persistence.Database.Write;
import energy.lull.gateway.plan.Series;
import energy.lull.gateway.rules.forecast.ThermalModel;
import energy.lull.gateway.rules.forecast.WeatherPoint;
import energy.lull.gateway.rules.metering.Metered;
import energy.lull.gateway.rules.metering.Savings;
import energy.lull.gateway.text.Formats;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** What was switched, measured and learned in the home, and its weather, as rows. */
final class HomeRows {
  private HomeRows() {}

  static Write write(Switching switching, boolean watchOnly) {
    return Write.of(
        "INSERT INTO switchings VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)",
        switching.appliance(),
        switching.at(),
        switching.output().expected().watts(),
        switching.cause(),
        switching.job(),
        watchOnly,
        switching.output().mode());
  }

  static Switching switching(ResultSet row) throws SQLException {
    return new Switching(
        row.getString("appliance"),
        Database.instant(row, "at"),
        setPoint(row),
        Database.constant(row, "cause", Switching.Cause.class),
        null);
  }

  static Write write(ManualOverride override) {
    return Write.of(
        "REPLACE INTO overrides VALUES (?, ?, ?, ?)",
        override.appliance(),
        override.output().expected().watts(),
        override.until(),
        override.output().mode());
  }

  static ManualOverride override(ResultSet row) throws SQLException {
    return new ManualOverride(
        row.getString("appliance"), setPoint(row), Database.instant(row, "until"));
  }

  static Write write(Metered metered, boolean watchOnly) {
    return Write.of(
        "REPLACE INTO metered VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
        metered.quarter(),
        metered.importKwh(),
        metered.exportKwh(),
        metered.solarKwh(),
        metered.baseKwh(),
        metered.outdoorC(),
        metered.usualGridKwh(),
        metered.rest().paidMicros(),
        metered.rest().usualMicros(),
        watchOnly);
  }

  static Metered metered(ResultSet row) throws SQLException {
    return new Metered(
        Database.instant(row, "quarter"),
        row.getDouble("import"),
        row.getDouble("export"),
        row.getDouble("solar"),
        row.getDouble("base"),
        row.getDouble("outdoor_c"),
        row.getDouble("usual_grid"),
        new Savings(row.getLong("rest_paid"), row.getLong("rest_usual")));
  }

  static Write write(ThermalModel model) {
    String draws =
        model.drawKw().stream()
            .mapToObj(kw -> Formats.decimal(kw, 4))
            .collect(Collectors.joining(",", "[", "]"));
    return Write.of(
        "REPLACE INTO thermal_models VALUES (?, ?, ?, ?, ?, ?)",
        model.name(),
        model.configuredCapacity(),
        model.capacityKwhPerK(),
        model.lossKwPerK(),
        draws,
        model.lastHot());
  }

  static ThermalModel model(ResultSet row) throws SQLException {
    double[] draws =
        Json.parse(row.getString("draw_kw")).list().stream()
            .mapToDouble(kw -> kw.decimal().doubleValue())
            .toArray();
    return new ThermalModel(
        row.getString("name"),
        row.getDouble("configured_capacity"),
        row.getDouble("capacity"),
        row.getDouble("loss"),
        Series.of(draws),
        Database.instant(row, "last_hot"));
  }

  static Write write(LearnedValue learned) {
    return Write.of(
        "REPLACE INTO learned VALUES (?, ?, ?)", learned.source(), learned.name(), learned.value());
  }

  static LearnedValue learned(ResultSet row) throws SQLException {
    return new LearnedValue(
        row.getString("source"),
        Database.constant(row, "name", LearnedValue.Name.class),
        row.getDouble("value"));
  }

  static Write write(WeatherPoint expected) {
    return Write.of(
        "REPLACE INTO weather VALUES (?, ?, ?)",
        expected.quarter(),
        expected.solarKw(),
        expected.outdoorC());
  }

  static WeatherPoint weather(ResultSet row) throws SQLException {
    return new WeatherPoint(
        Database.instant(row, "quarter"), optional(row, "solar_kw"), optional(row, "outdoor_c"));
  }

  /** A row from before modes were stored has only watts, of which 1 meant a battery's hold. */
  private static SetPoint setPoint(ResultSet row) throws SQLException {
    Power expected = new Power(row.getDouble("watts"));
    if (Database.added(row, "mode").isPresent()) {
      return new SetPoint(Database.constant(row, "mode", SetPoint.Mode.class), expected);
    }
    if (expected.equals(SetPoint.HOLD_POWER)) {
      return SetPoint.HOLD;
    }
    return expected.isOn()
        ? new SetPoint(expected.watts() > 0 ? SetPoint.Mode.ON : SetPoint.Mode.DISCHARGE, expected)
        : SetPoint.OFF;
  }

  private static @Nullable Double optional(ResultSet row, String column) throws SQLException {
    double value = row.getDouble(column);
    return row.wasNull() ? null : value;
  }
}
