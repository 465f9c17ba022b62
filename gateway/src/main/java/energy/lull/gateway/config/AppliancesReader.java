package energy.lull.gateway.config;

import static java.util.Objects.requireNonNull;

import energy.lull.drivers.Power;
import energy.lull.drivers.Quantity;
import energy.lull.drivers.Wiring;
import energy.lull.gateway.input.ClockWords;
import energy.lull.gateway.input.Quantities;
import energy.lull.gateway.input.Spelling;
import energy.lull.gateway.model.home.Appliance;
import energy.lull.gateway.model.home.Equipment;
import energy.lull.gateway.model.home.Phase;
import energy.lull.gateway.model.home.Site;
import energy.lull.gateway.model.home.Thermal;
import energy.lull.gateway.model.home.Trigger;
import energy.lull.gateway.model.job.Demand;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.model.time.DailyHours;
import energy.lull.gateway.model.time.Routine;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.plan.Load;
import energy.lull.gateway.rules.cycles.CycleDetector;
import energy.lull.gateway.text.Arg;
import energy.lull.gateway.text.BadValue;
import energy.lull.gateway.text.Message;
import java.text.Normalizer;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/** Reads the appliances, each on top of its type's defaults, and checks them against each other. */
final class AppliancesReader {
  private static final int LONGEST_NAME = 60;
  private static final double DEFAULT_ALPHA = 0.75;
  private static final double CAR_STANDBY_W = 250;
  private static final Map<String, Appliance.OfferPolicy> POLICIES =
      Map.of(
          "automatic",
          Appliance.OfferPolicy.AUTOMATIC,
          "ask",
          Appliance.OfferPolicy.ASK,
          "ask me",
          Appliance.OfferPolicy.ASK,
          "never",
          Appliance.OfferPolicy.NEVER);

  private final Map<String, Section> sections = new LinkedHashMap<>();
  private final Map<String, Section> types = Yaml.packed(Catalogue.TYPES);
  private final Map<String, Equipment> appliances = new LinkedHashMap<>();
  private final Set<String> begun = new HashSet<>();
  private final Map<String, Phase> phases = new HashMap<>();
  private final Map<String, Integer> chargerPhases = new HashMap<>();
  private final List<Message> doubts = new ArrayList<>();
  private final DeviceReader devices;
  private final MoneyReader money;
  private final Mistakes mistakes;

  AppliancesReader(List<Section> all, DeviceReader devices, MoneyReader money, Mistakes mistakes) {
    this.devices = devices;
    this.money = money;
    this.mistakes = mistakes;
    Set<String> spellings = new HashSet<>();
    for (Section section : all) {
      String name = section.name();
      if (name.isEmpty() || name.length() > LONGEST_NAME || name.matches("(?s).*\\p{Cc}.*")) {
        section.mistake("", Message.of("config.bad_name", Arg.number(LONGEST_NAME)));
      } else if (List.of(Site.GRID_METER, Site.SOLAR_METER, Site.OUTDOOR_SENSOR)
          .contains(name.toLowerCase(Locale.ROOT))) {
        section.mistake("", Message.of("config.reserved_name", Arg.quoted(name)));
      } else if (!spellings.add(withoutPunctuation(name))) {
        section.mistake("", Message.of("config.names_alike", Arg.quoted(name)));
      } else {
        sections.put(name, section);
      }
    }
    sections.keySet().forEach(this::read);
  }

  /** Vowel signs and emoji tell names apart, as letters do. */
  private static String withoutPunctuation(String name) {
    return Normalizer.normalize(name.toLowerCase(Locale.ROOT), Normalizer.Form.NFC)
        .replaceAll("[\\p{P}\\p{Z}]+", "-")
        .replaceAll("^-|-$", "");
  }

  void checkAgainst(Site site, boolean virtualMeter) {
    appliances.forEach(
        (name, equipment) ->
            Optional.ofNullable(devices.wirings().get(name))
                .ifPresent(
                    wiring ->
                        new EquipmentCheck(
                                site,
                                virtualMeter,
                                devices,
                                equipment,
                                wiring,
                                requireNonNull(sections.get(name)))
                            .run()));
  }

  Map<String, Phase> phases() {
    return phases;
  }

  /** Warnings about settings that Lull could not follow as written. */
  List<Message> doubts() {
    return List.copyOf(doubts);
  }

  List<Equipment> equipment() {
    return sections.keySet().stream().map(appliances::get).filter(Objects::nonNull).toList();
  }

  /** A charger on one phase has only that phase's share of the fuse. */
  Appliance withinTheFuse(Appliance appliance, Site site) {
    Power fuse = site.fuse();
    if (fuse == null || site.phases() == 1 || !appliance.isAdjustable()) {
      return appliance;
    }
    int used = Math.min(site.phases(), chargerPhases.getOrDefault(appliance.name(), site.phases()));
    return appliance.with(
        appliance
            .demand()
            .upTo(
                new Power(
                    Math.max(
                        appliance.minPower().watts(),
                        Math.floor(fuse.watts() * used / site.phases())))));
  }

  private Optional<Equipment> read(String name) {
    Section section = requireNonNull(sections.get(name));
    if (begun.add(name) && applyType(section)) {
      equipment(section).ifPresent(appliance -> appliances.put(name, appliance));
      section.finish();
    }
    return Optional.ofNullable(appliances.get(name));
  }

  /** The type is named, or else found in the name. */
  private boolean applyType(Section section) {
    Optional<Section> type =
        section.optional("type", name -> Spelling.choose(name, types, Message.of("expected.type")));
    if (!section.has("type")) {
      type = Catalogue.typeIn(section.name(), types.keySet()).map(types::get);
      if (type.isEmpty()) {
        section.mistake(
            "type",
            Message.of(
                "config.needs_type",
                Arg.quoted(section.name()),
                Spelling.hint(section.name(), types.keySet())));
      }
    }
    type.ifPresent(section::fallBackOn);
    return type.isPresent();
  }

  private Optional<Equipment> equipment(Section section) {
    Optional<Wiring> wiring =
        devices.switchOf(section, section.inherited("kind").equals("battery"));
    section
        .optional("phase", SiteReader::phase)
        .or(() -> Optional.of(Phase.ALL).filter(all -> section.inherited("kind").equals("battery")))
        .ifPresent(phase -> phases.put(section.name(), phase));
    int priority =
        section
            .optional(
                "priority",
                text -> (int) Quantities.in(text, "", Message.of("expected.priority"), 1, 9))
            .orElse(Load.DEFAULT_PRIORITY);
    return switch (section.inherited("kind")) {
      case "battery" ->
          StorageReader.battery(
              section,
              priority,
              money,
              wiring
                  .map(each -> StorageReader.abilities(each, devices.isControlled(section.name())))
                  .orElse(Set.of()));
      case "tank" -> StorageReader.thermal(section, priority, Thermal.Kind.TANK);
      case "heating" -> StorageReader.thermal(section, priority, Thermal.Kind.HEATING);
      case "cooling" -> StorageReader.thermal(section, priority, Thermal.Kind.COOLING);
      default -> appliance(section, wiring, priority);
    };
  }

  private Optional<Equipment> appliance(Section section, Optional<Wiring> wiring, int priority) {
    int mistakesBefore = mistakes.count();
    DemandReader demands =
        new DemandReader(
            section, wiring.map(each -> each.is(Wiring.Trait.ADJUSTABLE)).orElse(true));
    Optional<Demand> demand = demands.demand();
    Optional<Appliance> leader =
        demands.isCycle()
            ? section.optional("after", name -> leader(section, name)).flatMap(found -> found)
            : Optional.empty();
    List<Routine> schedule = RoutineReader.schedule(section, leader);
    List<DailyHours> quiet = section.list("quiet_hours", ClockWords::hours);
    double alpha = section.optional("alpha", Quantities::share).orElse(DEFAULT_ALPHA);
    Appliance.OfferPolicy offers =
        section
            .optional(
                "offers",
                policy -> Spelling.choose(policy, POLICIES, Message.of("expected.offer_policy")))
            .orElse(Appliance.OfferPolicy.AUTOMATIC);
    boolean followsSun = section.inherited("kind").equals("energy") && section.flag("follow_sun");
    Power safe =
        wiring.filter(each -> each.is(Wiring.Trait.STARTS_ONLY)).isPresent()
            ? Power.ZERO
            : demands.safeOutput(demand);
    Trigger trigger = trigger(section, demands.isCycle());
    Optional<Power> standby =
        demands.isCycle() ? section.optional("start_power", Quantities::power) : Optional.empty();
    demands.doubt().ifPresent(doubts::add);
    chargerPhases.put(section.name(), demands.phases());
    if (demands.phases() == 3) {
      phases.putIfAbsent(section.name(), Phase.ALL);
    }
    if (demand.isPresent() && mistakes.count() == mistakesBefore) {
      checkQuietHours(section, demand.get(), quiet);
    }
    return demand.map(
        found ->
            new Appliance(
                section.name(),
                found,
                schedule,
                quiet,
                leader.map(Appliance::name).orElse(null),
                alpha,
                offers,
                safe,
                priority,
                followsSun,
                trigger,
                standby.orElse(standby(found))));
  }

  /** A car that has finished still draws a little for its electronics. */
  private static Power standby(Demand demand) {
    double watts =
        demand.isCountedInEnergy() ? CAR_STANDBY_W : CycleDetector.USUAL_THRESHOLD.watts();
    return new Power(Math.min(watts, demand.peak().watts() / 10));
  }

  private Trigger trigger(Section section, boolean cycle) {
    if (cycle && section.flag("detect_start")) {
      return new Trigger.Start();
    }
    return devices.measures(section.name(), Quantity.CONTACT)
        ? new Trigger.Contact()
        : Trigger.SCHEDULE;
  }

  private Optional<Appliance> leader(Section follower, String typed) {
    String name = Spelling.choose(typed, sections, Message.of("expected.appliance")).name();
    Optional<Equipment> leader = read(name);
    if (leader.isEmpty() && mistakes.count() == 0) {
      throw new BadValue(Message.of("config.waits_for_itself", follower.name()));
    }
    if (leader.filter(Equipment::isInterruptible).isPresent()) {
      throw new BadValue(Message.of("config.leader_not_a_cycle", name));
    }
    return leader.map(Appliance.class::cast);
  }

  private static void checkQuietHours(Section section, Demand demand, List<DailyHours> quiet) {
    Duration needed = demand.isInterruptible() ? Quarters.LENGTH : demand.duration();
    Window days = new Window(Instant.EPOCH, Instant.EPOCH.plus(Duration.ofDays(3)));
    List<Window> blocked =
        quiet.stream().flatMap(hours -> hours.within(days, ZoneOffset.UTC).stream()).toList();
    boolean leavesRoom =
        blocked.stream()
            .map(Window::doneBy)
            .filter(Instant.EPOCH.plus(Duration.ofDays(2))::isAfter)
            .anyMatch(
                end -> blocked.stream().noneMatch(new Window(end, end.plus(needed))::overlaps));
    if (!quiet.isEmpty() && !leavesRoom) {
      section.mistake("quiet_hours", Message.of("config.always_quiet", Arg.duration(needed)));
    }
  }
}
