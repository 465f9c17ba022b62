package energy.lull.gateway.config;

import energy.lull.drivers.Power;
import energy.lull.gateway.input.Quantities;
import energy.lull.gateway.input.Spelling;
import energy.lull.gateway.model.job.Charge;
import energy.lull.gateway.model.job.Cycle;
import energy.lull.gateway.model.job.Demand;
import energy.lull.gateway.model.job.Energy;
import energy.lull.gateway.model.job.RunTime;
import energy.lull.gateway.text.Arg;
import energy.lull.gateway.text.BadValue;
import energy.lull.gateway.text.Message;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads what one job of an appliance needs. */
final class DemandReader {
  private static final Pattern STEP = Pattern.compile("(?i)(.+?) +for +(.+)");
  private static final Power LARGEST_ON_ONE_PHASE = Power.ofKw(7.4);

  // The usual largest currents of a home's charger: on three phases, on one, and of any make.
  private static final int USUAL_AMPERES = 16;
  private static final int LARGE_AMPERES = 32;
  private static final int MAX_AMPERES = 80;
  private static final double VOLTS = 230;

  private final Section section;
  private final boolean adjustable;
  private final String kind;
  private int phases;
  private @Nullable Message doubt;

  /** Makes a reader; {@code adjustable} says whether the device takes a set point. */
  DemandReader(Section section, boolean adjustable) {
    this.section = section;
    this.adjustable = adjustable;
    this.kind = section.inherited("kind");
  }

  boolean isCycle() {
    return kind.equals("cycle");
  }

  /** Known once the demand has been read; 0 for all but a charger. */
  int phases() {
    return phases;
  }

  /** A warning, if Lull could not follow a setting as written. */
  Optional<Message> doubt() {
    return Optional.ofNullable(doubt);
  }

  Optional<Demand> demand() {
    return switch (kind) {
      case "cycle" -> cycle();
      case "runtime" -> runtime();
      default -> charge();
    };
  }

  /** On, and for a charger its lowest power, unless the owner says otherwise. */
  Power safeOutput(Optional<Demand> demand) {
    Power on = demand.map(Demand::minPower).orElse(Power.ZERO);
    return section.optional("safe_state", text -> safeOutput(text, on, demand)).orElse(on);
  }

  private Power safeOutput(String text, Power on, Optional<Demand> demand) {
    if (!kind.equals("energy") || !Character.isDigit(text.charAt(0))) {
      return Spelling.choose(
          text, Map.of("on", on, "off", Power.ZERO), Message.of("expected.state"));
    }
    Power power = Quantities.power(text, phases);
    Power min = demand.map(Demand::minPower).orElse(power);
    Power max = demand.map(Demand::peak).orElse(power);
    if (doubt != null && power.watts() > max.watts()) {
      return max;
    }
    if (power.watts() < min.watts() || power.watts() > max.watts()) {
      throw new BadValue(
          Message.of("config.safe_state_out_of_range", Arg.number(min.kw()), Arg.number(max.kw())));
    }
    return power;
  }

  private Optional<Demand> cycle() {
    List<Cycle.Step> profile = section.list("profile", DemandReader::step);
    Optional<Power> power = section.optional("power", Quantities::power);
    Optional<Duration> duration = section.optional("duration", DemandReader::someTime);
    if (section.has("profile") && (section.has("power") || section.has("duration"))) {
      section.mistake("profile", Message.of("config.profile_and_power"));
    }
    if (profile.isEmpty() && !section.has("profile")) {
      section.require("power", "2.2 kW");
      section.require("duration", "1h45");
    } else if (section.isEmptyList("profile")) {
      section.mistake("profile", Message.of("config.profile_needs_steps"));
    }
    Cycle typical = new Cycle(profile);
    if (typical.duration().compareTo(Duration.ofDays(1)) > 0) {
      section.mistake("profile", Message.of("config.profile_too_long"));
    }
    if (power.isPresent()) {
      return Optional.of(
          new Cycle(List.of(new Cycle.Step(power.get(), duration.orElse(typical.duration())))));
    }
    return profile.isEmpty()
        ? Optional.empty()
        : Optional.of(duration.map(typical::stretchedTo).orElse(typical));
  }

  private Optional<Demand> runtime() {
    Optional<Power> power = section.required("power", "1.1 kW", Quantities::power);
    Optional<Duration> time = section.required("runtime", "4h", DemandReader::someTime);
    Duration minOn = section.optional("min_on", Quantities::duration).orElse(Duration.ZERO);
    Duration minOff = section.optional("min_off", Quantities::duration).orElse(Duration.ZERO);
    if (section.has("min_on") && time.filter(wanted -> minOn.compareTo(wanted) > 0).isPresent()) {
      section.mistake("min_on", Message.of("config.min_on_too_long"));
    }
    return power.flatMap(
        kw ->
            time.map(
                wanted ->
                    new RunTime(kw, wanted, Collections.min(List.of(minOn, wanted)), minOff)));
  }

  private Optional<Demand> charge() {
    Optional<Energy> energy = section.required("energy", "20 kWh", Quantities::energy);
    phases =
        section
            .optional(
                "phases",
                text ->
                    Spelling.choose(
                        text, Map.of("1", 1, "2", 2, "3", 3), Message.of("expected.phases")))
            .orElse(0);
    Optional<Power> written = section.required("max_power", "11 kW", this::maxPower);
    if (phases == 0) {
      phases =
          written.filter(power -> power.watts() > LARGEST_ON_ONE_PHASE.watts()).isPresent() ? 3 : 1;
    }
    Optional<Power> max =
        adjustable && section.has("phases") ? written.map(this::withinItsPhases) : written;
    Optional<Power> min = section.optional("min_power", text -> Quantities.power(text, phases));
    if (energy.isEmpty() || max.isEmpty()) {
      return Optional.empty();
    }
    boolean above = min.filter(power -> power.watts() > max.get().watts()).isPresent();
    if (section.has("min_power")
        && above
        && min.orElseThrow().watts() > written.orElseThrow().watts()) {
      section.mistake("min_power", Message.of("config.min_above_max"));
    } else if (section.has("min_power") && !adjustable && min.isPresent() && !min.equals(max)) {
      section.mistake("min_power", Message.of("config.not_adjustable"));
    }
    Charge charge =
        new Charge(
            energy.get(), adjustable && !above ? min.orElse(max.get()) : max.get(), max.get());
    Duration time = energy.get().timeAt(written.orElseThrow());
    if (time.isZero() || time.compareTo(Duration.ofDays(2)) > 0) {
      section.mistake("energy", Message.of("config.energy_out_of_range"));
    }
    return Optional.of(charge);
  }

  /**
   * A power that is too high for its phases was probably meant for three. A current is used as
   * written.
   */
  private Power withinItsPhases(Power power) {
    double amperes = power.watts() / VOLTS / phases;
    int most =
        !section.has("max_power")
            ? USUAL_AMPERES
            : section.optional("max_power", DemandReader::isCurrent).orElse(false)
                ? MAX_AMPERES
                : LARGE_AMPERES;
    if (amperes < most + 0.5) {
      return power;
    }
    doubt =
        Message.of(
            "config.too_many_amperes",
            Arg.text(section.name()),
            Arg.number(power.kw(), 1),
            phases == 1
                ? Message.of("format.one_phase")
                : Message.of("format.phases", Arg.number(phases)),
            Arg.number(Math.round(amperes)),
            Arg.number(most));
    return new Power(most * VOLTS * phases);
  }

  private static boolean isCurrent(String text) {
    return text.matches("(?i)[\\d., ]+a");
  }

  private Power maxPower(String text) {
    if (phases == 0 && isCurrent(text)) {
      throw new BadValue(Message.of("config.current_needs_phases"));
    }
    return Quantities.power(text, phases);
  }

  private static Cycle.Step step(String text) {
    Matcher parts = STEP.matcher(text);
    if (!parts.matches()) {
      throw new BadValue(Message.of("config.bad_step", Arg.quoted(text)));
    }
    return new Cycle.Step(Quantities.power(parts.group(1)), someTime(parts.group(2)));
  }

  private static Duration someTime(String text) {
    Duration time = Quantities.duration(text);
    if (time.isZero()) {
      throw new BadValue(Message.of("config.zero_duration"));
    }
    return time;
  }
}
