package energy.lull.gateway.config;

import energy.lull.drivers.Power;
import energy.lull.drivers.Quantity;
import energy.lull.drivers.Wiring;
import energy.lull.gateway.input.Quantities;
import energy.lull.gateway.input.Spelling;
import energy.lull.gateway.model.home.Phase;
import energy.lull.gateway.model.home.Site;
import energy.lull.gateway.text.BadValue;
import energy.lull.gateway.text.Message;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Reads the fuse, the groups and the solar panels. */
final class SiteReader {
  private static final Pattern PHASES = Pattern.compile("([123]) ?[x×*] ?(.+)");
  private static final Power USUAL_BASE_LOAD = new Power(500);

  private SiteReader() {}

  static Site read(
      Section top,
      List<String> names,
      Map<String, Phase> phaseOf,
      DeviceReader devices,
      MetersReader meters) {
    Power fuse = top.optional("fuse", SiteReader::limit).orElse(null);
    Power solar =
        top.optional("solar", text -> Quantities.power(text.replaceAll("(?i)wp$", "W")))
            .orElse(null);
    devices.siteSensor(top, "outdoor_sensor", Site.OUTDOOR_SENSOR, Quantity.TEMPERATURE);
    Power base =
        top.optional("base_load", Quantities::power)
            .orElse(fuse != null || meters.metered ? USUAL_BASE_LOAD : Power.ZERO);

    List<Site.Group> groups = new ArrayList<>();
    for (Section group : top.section("groups").namedSections()) {
      List<String> members = members(group, names);
      group
          .required("limit", "4.2 kW", SiteReader::limit)
          .ifPresent(limit -> groups.add(new Site.Group(group.name(), limit, members)));
      group.finish();
    }
    int phases = fuse == null ? 1 : top.optional("fuse", SiteReader::phases).orElse(1);
    Set<String> uncuttable =
        devices.wirings().entrySet().stream()
            .filter(each -> each.getValue().is(Wiring.Trait.STARTS_ONLY))
            .map(Map.Entry::getKey)
            .collect(Collectors.toSet());
    return new Site(
        fuse, phases, groups, base, meters.metered, solar, phaseOf, uncuttable, meters.generation);
  }

  static List<String> members(Section group, List<String> names) {
    Map<String, String> choices =
        names.stream()
            .collect(Collectors.toMap(name -> name, name -> name, (first, second) -> first));
    group.require("appliances", "[car, heat pump]");
    return group.list(
        "appliances", name -> Spelling.choose(name, choices, Message.of("expected.appliance")));
  }

  static Phase phase(String text) {
    return Spelling.choose(
        text,
        Map.of("L1", Phase.L1, "L2", Phase.L2, "L3", Phase.L3, "all", Phase.ALL),
        Message.of("expected.phase"));
  }

  private static int phases(String text) {
    Matcher parts = PHASES.matcher(text.toLowerCase(Locale.ROOT));
    return parts.matches() ? Integer.parseInt(parts.group(1)) : 1;
  }

  /** Such as "11 kW" or "3 x 16 A". */
  private static Power limit(String text) {
    Matcher parts = PHASES.matcher(text.toLowerCase(Locale.ROOT));
    if (!parts.matches() && text.matches("(?i)[\\d., ]+a")) {
      throw new BadValue(Message.of("config.fuse_needs_phases", text));
    }
    return parts.matches() && parts.group(2).endsWith("a")
        ? Quantities.power(parts.group(2), Integer.parseInt(parts.group(1)))
        : Quantities.power(text);
  }
}
