package energy.lull.gateway.web.page;

import com.fasterxml.jackson.databind.node.ObjectNode;
import energy.lull.gateway.config.Catalogue;
import energy.lull.gateway.config.ConfigText;
import energy.lull.gateway.control.port.Refusal;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.input.Quantities;
import energy.lull.gateway.model.home.Appliance;
import energy.lull.gateway.model.home.Equipment;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.home.Thermal;
import energy.lull.gateway.model.job.Cycle;
import energy.lull.gateway.model.job.RunTime;
import energy.lull.gateway.text.Arg;
import energy.lull.gateway.text.Formats;
import energy.lull.gateway.text.Message;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One appliance's preferences, in the household's words. */
final class ApplianceForm {
  static final String NEW_NAME = "new_name";

  private final Catalogue catalogue = new Catalogue();
  private final ConfigText config;
  private final Home home;
  private final Equipment equipment;
  private final String name;

  ApplianceForm(ConfigText config, Home home, String name) {
    this.config = config;
    this.home = home;
    this.name = name;
    equipment =
        home.equipment().stream()
            .filter(each -> each.name().equals(name))
            .findFirst()
            .orElseThrow(
                () ->
                    new Refusal(
                        Refusal.Kind.UNKNOWN,
                        Message.of("refusal.unknown_appliance", Arg.quoted(name))));
  }

  Form form() {
    List<Form.Group> groups =
        new ArrayList<>(
            equipment instanceof Appliance appliance
                ? jobs(appliance)
                : equipment instanceof Thermal thermal ? comfort(thermal) : battery());
    groups.add(
        new Form.Group(
            "When not everything fits",
            field("Priority", "priority")
                .showing(Integer.toString(equipment.priority()), Json.object()::textNode)
                .choice(
                    IntStream.rangeClosed(1, 9)
                        .boxed()
                        .flatMap(
                            rank ->
                                Stream.of(
                                    rank.toString(),
                                    rank
                                        + (rank == 1
                                            ? ", served first"
                                            : rank == 9 ? ", served last" : "")))
                        .toList()),
            field("Phase", "phase")
                .choice(
                    List.of(
                        "", "Not known", "L1", "L1", "L2", "L2", "L3", "L3", "all", "All three"))));
    DeviceFields.at(config, "appliances", name, "device").ifPresent(groups::add);
    List<Schedule.Row> rows =
        equipment instanceof Appliance appliance ? Schedule.rows(appliance) : List.of();
    // The name is a key in the file and not a value, so it is no part of the patch.
    Form.Group naming =
        new Form.Group(
            "Its name",
            field("Name", NEW_NAME)
                .showing(name, Json.object()::textNode)
                .help("Its plan, history and savings stay with it."));
    return new Form(
        name,
        Stream.concat(groups.stream(), Stream.of(naming)).toList(),
        equipment instanceof Appliance
            ? Stream.concat(rows.stream(), Stream.of(Schedule.Row.EMPTY)).toList()
            : List.of(),
        Form.Trial.DEVICE,
        posted -> {
          ObjectNode patch = Form.changes(groups, posted);
          if (equipment instanceof Appliance appliance) {
            // Without hours of its own it has those of the one before it, so they must be written
            // out.
            boolean newLeader =
                posted.has("after")
                    && !posted
                        .get("after")
                        .equals(Objects.requireNonNullElse(appliance.after(), ""));
            Schedule.writeIfChanged(
                rows,
                newLeader,
                posted,
                config.at("appliances", name, "schedule"),
                patch.withObjectProperty("appliances").withObjectProperty(name));
          }
          return patch;
        });
  }

  private List<Form.Group> jobs(Appliance appliance) {
    String quiet =
        appliance.quietHours().stream()
            .map(hours -> hours.from() + "-" + hours.until())
            .collect(Collectors.joining(", "));
    Field quietHours =
        field("Quiet hours", "quiet_hours")
            .hint("22:00-06:00")
            .help("It never runs then. Separate several with commas.")
            .showing(
                quiet,
                typed ->
                    typed.contains(",")
                        ? Json.array()
                            .addAll(
                                Stream.of(typed.split(","))
                                    .map(part -> Json.object().textNode(part.strip()))
                                    .toList())
                        : Json.object().textNode(typed));
    Field saving =
        field("Only for a saving of at least", "alpha")
            .help("An offer must beat the usual cost by this much.")
            .showing(
                Math.round(100 * (1 - appliance.alpha())) + "%",
                typed ->
                    Json.object()
                        .textNode(
                            Formats.decimal(
                                1
                                    - Quantities.share(
                                        typed.matches("[1-9][\\d.,]*") ? typed + "%" : typed),
                                2)));
    Field answers =
        field("Offers", "offers")
            .showing(appliance.offers().name().toLowerCase(Locale.ROOT), Json.object()::textNode)
            .choice(
                List.of("automatic", "Answer for me", "ask", "Ask me", "never", "Never take one"));
    return List.of(
        new Form.Group(
            "One run", Stream.concat(size(appliance).stream(), Stream.of(quietHours)).toList()),
        new Form.Group("Offers from an aggregator", answers, saving));
  }

  private List<Field> size(Appliance appliance) {
    if (appliance.demand() instanceof Cycle cycle) {
      Stream<String> leaders =
          home.appliances().stream()
              .filter(other -> other.demand() instanceof Cycle && !other.name().equals(name))
              .flatMap(other -> Stream.of(other.name(), other.name()));
      return List.of(
          field("Takes", "duration").hint(Formats.duration(cycle.duration())),
          field("Runs after", "after")
              .choice(Stream.concat(Stream.of("", "Nothing"), leaders).toList()),
          field("Wait when I press start", "detect_start")
              .flag(false)
              .help("Needs a metering plug, and a machine that carries on after a power cut."));
    }
    return appliance.demand() instanceof RunTime
        ? List.of(
            field("Runs a day", "runtime"),
            field("Power", "power"),
            field("Shortest run", "min_on"),
            field("Shortest pause", "min_off"))
        : List.of(
            field("Energy", "energy").unit(" kWh"),
            field("Highest power", "max_power"),
            field("Lowest power", "min_power"),
            field("Take spare solar", "follow_sun").flag(false));
  }

  private List<Form.Group> comfort(Thermal thermal) {
    List<Field> size =
        thermal.kind() == Thermal.Kind.TANK
            ? List.of(
                field("Power", "power"),
                field("Volume", "volume").unit(" l"),
                field("Weekly hot cycle", "legionella")
                    .flag(thermal.hotCycle())
                    .help("60 °C, against legionella."))
            : List.of(field("Power", "power"), field("Efficiency (COP)", "cop"));
    return List.of(
        new Form.Group(
            "Comfort",
            field("Never below", "min_temperature").unit(" °C"),
            field("Never above", "max_temperature").unit(" °C"),
            field("Without Lull", "usual_temperature")
                .unit(" °C")
                .help("Savings are counted against this setting.")),
        new Form.Group("Its size", size));
  }

  private List<Form.Group> battery() {
    return List.of(
        new Form.Group(
            "Its size",
            field("Capacity", "capacity").unit(" kWh"),
            field("Power", "power"),
            field("Keep in reserve", "reserve").unit("%"),
            field("Efficiency each way", "efficiency").unit("%"),
            field("Wear", "wear").help("It is used only where it saves more than this.")));
  }

  private Field field(String label, String key) {
    return new Field(config, label, "appliances", name, key)
        .hint(catalogue.standard(name, config.at("appliances", name, "type").asText(), key));
  }
}
