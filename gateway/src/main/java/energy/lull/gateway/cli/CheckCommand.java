package energy.lull.gateway.cli;

import static java.util.Objects.requireNonNull;

import energy.lull.drivers.Wiring;
import energy.lull.gateway.config.Config;
import energy.lull.gateway.device.DeviceProbe;
import energy.lull.gateway.device.InverterCautions;
import energy.lull.gateway.integration.feed.Feed;
import energy.lull.gateway.model.home.Appliance;
import energy.lull.gateway.model.home.Battery;
import energy.lull.gateway.model.home.ContractKind;
import energy.lull.gateway.model.home.Generation;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.home.Programmes;
import energy.lull.gateway.model.home.Thermal;
import energy.lull.gateway.model.home.Trigger;
import energy.lull.gateway.model.job.Demand;
import energy.lull.gateway.model.time.Routine;
import energy.lull.gateway.text.Formats;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.format.TextStyle;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(name = "check", description = "Checks a config file, and says how Lull understands it.")
final class CheckCommand extends Subcommand {
  @Mixin private final ConfigOption configFile = new ConfigOption();

  @Override
  public Integer call() {
    Config config = configFile.read();
    Home home = config.home();
    String prices =
        config.pushedPrices() != null
            ? "POST /api/v1/prices"
            : config.tariff().followsMarket()
                ? names(config, Feed.Role.PRICES, "")
                : "a fixed tariff";
    prices +=
        names(config, Feed.Role.FALLBACK, " or else ")
            + names(config, Feed.Role.WEATHER, ", weather from ");
    out()
        .println(
            configFile.file()
                + " is valid: "
                + home.zone()
                + ", "
                + home.currency()
                + ", prices from "
                + prices
                + (home.watchOnly() ? ", watching only" : ""));
    for (Appliance appliance : home.appliances()) {
      Wiring wiring = requireNonNull(config.wirings().get(appliance.name()));
      out()
          .println(
              "  "
                  + appliance.name()
                  + " ("
                  + wiring.address()
                  + "): "
                  + describe(appliance.demand())
                  + (appliance.after() == null ? "" : ", after " + appliance.after()));
      if (!appliance.trigger().equals(Trigger.SCHEDULE)) {
        String deadlines =
            appliance.schedule().stream()
                .map(routine -> routine.window().until().toString())
                .distinct()
                .collect(Collectors.joining(" or "));
        out()
            .println(
                "    "
                    + (appliance.detectsStart()
                        ? "when start is pressed"
                        : "when its contact closes")
                    + ", done "
                    + (deadlines.isEmpty() ? "within 24 h" : "by " + deadlines));
      } else if (appliance.schedule().isEmpty()) {
        out().println("    on request");
      } else {
        appliance.schedule().forEach(routine -> describe(routine, appliance.demand()));
      }
      DeviceProbe.caution(wiring, appliance).ifPresent(note -> out().println("    " + note));
    }
    for (Thermal thermal : home.thermals()) {
      out()
          .println(
              "  "
                  + thermal.name()
                  + ": "
                  + thermal.peak().kw()
                  + " kW, kept from "
                  + thermal.minC()
                  + " to "
                  + thermal.maxC()
                  + " °C"
                  + (thermal.hotCycle() ? ", and at 60 °C once a week" : ""));
      DeviceProbe.caution(requireNonNull(config.wirings().get(thermal.name())), thermal)
          .ifPresent(note -> out().println("    " + note));
    }
    home.batteries()
        .forEach(
            battery ->
                out()
                    .println(
                        "  "
                            + battery.name()
                            + ": "
                            + battery.capacity().kwh()
                            + " kWh, "
                            + battery.peak().kw()
                            + " kW"
                            + (battery.forbids(Battery.Ability.SELL) ? ", may not sell" : "")
                            + (battery.forbids(Battery.Ability.CHARGE)
                                ? ", may not charge from the grid"
                                : "")
                            + DeviceProbe.caution(
                                    requireNonNull(config.wirings().get(battery.name())), battery)
                                .map(note -> "\n    " + note)
                                .orElse("")));
    describeGeneration(config);
    Optional.ofNullable(home.site().fuse())
        .ifPresent(
            fuse ->
                out()
                    .println(
                        "  The fuse allows "
                            + fuse.kw()
                            + " kW"
                            + (home.site().metered()
                                ? ", guarded by the meter."
                                : ". With no meter, only the plan keeps to it.")));
    home.site()
        .groups()
        .forEach(
            group ->
                out()
                    .println(
                        "  "
                            + group.name()
                            + " allows "
                            + group.limit().kw()
                            + " kW for "
                            + String.join(", ", group.members())
                            + "."));
    describeLinks(config);
    config.doubts().forEach(out()::println);
    return 0;
  }

  private void describeGeneration(Config config) {
    Generation generation = config.home().site().generation();
    if (generation.feedInLimit() != null) {
      out()
          .println(
              "  The plan counts on the inverter to feed in at most "
                  + generation.feedInLimitKw()
                  + " kW.");
    }
    if (generation.curtails()) {
      out().println("  The sun is curtailed while feeding in costs money.");
    }
    generation
        .solarMeters()
        .forEach(
            source ->
                InverterCautions.of(source, config.home(), config.hardware())
                    .ifPresent(note -> out().println("    " + source + ": " + note)));
  }

  private void describeLinks(Config config) {
    Programmes programmes = config.home().programmes();
    Optional.ofNullable(config.links().aggregator())
        .ifPresent(
            link ->
                out()
                    .println(
                        "  An aggregator may make offers"
                            + (link.takesLimits() ? " and set limits." : ".")));
    Stream.of(ContractKind.values())
        .filter(programmes.contracts()::containsKey)
        .forEach(
            kind ->
                out()
                    .println(
                        "  A "
                            + kind.name().toLowerCase(Locale.ROOT)
                            + " contract may take up to "
                            + requireNonNull(programmes.contracts().get(kind)).most().kw()
                            + " kW, and is signed "
                            + (programmes.signsItself() ? "by Lull." : "by you.")));
    Optional.ofNullable(programmes.dimmed())
        .ifPresent(
            group ->
                out()
                    .println(
                        "  The grid operator's contact leaves "
                            + group.limit().kw()
                            + " kW for "
                            + String.join(", ", group.members())
                            + "."));
    Optional.ofNullable(config.links().openAdr())
        .ifPresent(any -> out().println("  A utility may set limits over OpenADR."));
    Optional.ofNullable(config.links().homeAssistant())
        .ifPresent(bridge -> out().println("  Home Assistant finds it as '" + bridge.id() + "'."));
  }

  private void describe(Routine routine, Demand demand) {
    String days =
        routine.days().size() == 7
            ? "daily"
            : routine.days().stream()
                .sorted()
                .map(day -> day.getDisplayName(TextStyle.SHORT, Locale.ENGLISH))
                .collect(Collectors.joining(" "));
    out()
        .println(
            "    "
                + days
                + ", "
                + routine.window().from()
                + " to "
                + routine.window().until()
                + ", usually from "
                + routine.usualStart());
    if (routine.window().on(LocalDate.EPOCH, ZoneOffset.UTC).duration().compareTo(demand.duration())
        < 0) {
      out()
          .println(
              "    Note: the job takes "
                  + Formats.duration(demand.duration())
                  + ", which is longer than this window.");
    }
  }

  private static String describe(Demand demand) {
    if (demand.isCountedInEnergy()) {
      return demand.energy().kwh()
          + " kWh at "
          + (demand.isAdjustable() ? demand.minPower().kw() + " to " : "")
          + demand.peak().kw()
          + " kW";
    }
    String energy = Formats.decimal(demand.energy().kwh(), 2) + " kWh";
    return (demand.isInterruptible() ? "" : "a cycle of ")
        + Formats.duration(demand.duration())
        + ", "
        + energy;
  }

  private static String names(Config config, Feed.Role role, String before) {
    String names =
        config.feeds().stream()
            .filter(feed -> feed.role() == role)
            .map(Feed::name)
            .collect(Collectors.joining(", "));
    return names.isEmpty() ? "" : before + names;
  }
}
