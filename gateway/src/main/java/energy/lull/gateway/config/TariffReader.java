package energy.lull.gateway.config;

import energy.lull.drivers.Power;
import energy.lull.gateway.input.ClockWords;
import energy.lull.gateway.input.Quantities;
import energy.lull.gateway.input.Spelling;
import energy.lull.gateway.input.Stamp;
import energy.lull.gateway.model.tariff.CapacityTariff;
import energy.lull.gateway.model.tariff.Conditions;
import energy.lull.gateway.model.tariff.ExportRate;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.model.tariff.Rate;
import energy.lull.gateway.model.tariff.StandingCharge;
import energy.lull.gateway.model.tariff.Tariff;
import energy.lull.gateway.model.time.DailyHours;
import energy.lull.gateway.text.Arg;
import energy.lull.gateway.text.BadValue;
import energy.lull.gateway.text.Message;
import java.time.Instant;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.temporal.ChronoUnit;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads what the block {@code prices} says of money, and each of its {@code changes} on top of the
 * one before.
 */
final class TariffReader {
  private static final Pattern FORMULA =
      Pattern.compile(
          "(?i)(?:(\\S+ ?%|\\S+) ?(?:of|[x×*]) )?market(?: ?[x×*] ?([\\d.,]+ ?%?))?(?: ?([-+]) ?(.+))?");
  private static final Pattern STANDING =
      Pattern.compile("(?i)(.+?) ?(?:/|per |a )(day|month|year)");

  private final MoneyReader money;
  private final SourceReader source;

  TariffReader(MoneyReader money, SourceReader source) {
    this.money = money;
    this.source = source;
  }

  Tariff read(Section section, ZoneId zone) {
    if (!source.exists()) {
      section.require("price", "28 ct/kWh', or 'source: awattar");
    }
    Conditions first = conditions(section, Conditions.BARE);
    NavigableMap<Instant, Conditions> changes = new TreeMap<>();
    for (Section change : section.sections("changes")) {
      Optional<Instant> from =
          change.required(
              "from", "2027-01-01", text -> Stamp.date(text).atStartOfDay(zone).toInstant());
      if (from.filter(time -> changes.ceilingKey(time) != null).isPresent()) {
        change.mistake("from", Message.of("config.changes_out_of_order"));
      }
      Conditions changed =
          conditions(change, changes.isEmpty() ? first : changes.lastEntry().getValue());
      from.ifPresent(time -> changes.put(time, changed));
      change.finish();
    }
    Tariff tariff = new Tariff(first, changes);
    if (source.exists() && !tariff.followsMarket() && first.export().marketShare() == 0) {
      section.mistake("price", Message.of("config.price_and_source"));
    }
    return tariff;
  }

  private Conditions conditions(Section section, Conditions before) {
    double vat = section.optional("vat", Quantities::share).orElse(before.vat());
    if (vat > 0 && section.has("vat") && source.includesVat()) {
      section.mistake("vat", Message.of("config.vat_twice"));
    }
    return new Conditions(
        section.has("price") ? energy(section) : before.energy(),
        section.optional("markup", money::price).orElse(before.markup()),
        section
            .optional(
                "cap",
                text ->
                    text.equalsIgnoreCase("none") ? Double.POSITIVE_INFINITY : money.price(text))
            .orElse(before.cap()),
        section.has("grid_fee") ? rate(section, "grid_fee") : before.gridFee(),
        vat,
        section.optional("standing_charge", this::standing).orElse(before.standing()),
        export(section, before.export()),
        section.has("capacity") ? capacity(section.section("capacity")) : before.capacity());
  }

  private @Nullable Rate energy(Section section) {
    boolean market =
        !section.holdsBlock("price")
            && section
                .optional("price", text -> text.equalsIgnoreCase("market") && hasMarket())
                .orElse(false);
    return market ? null : rate(section, "price");
  }

  private boolean hasMarket() {
    if (!source.exists()) {
      throw new BadValue(Message.of("config.market_needs_source"));
    }
    return true;
  }

  private StandingCharge standing(String text) {
    Matcher parts = STANDING.matcher(text);
    if (!parts.matches()) {
      throw new BadValue(Message.of("config.bad_standing_charge", Arg.quoted(text)));
    }
    return new StandingCharge(
        money.amount(parts.group(1)),
        ChronoUnit.valueOf(parts.group(2).toUpperCase(Locale.ROOT) + "S"));
  }

  private ExportRate export(Section section, ExportRate before) {
    double floor = section.optional("export_floor", money::price).orElse(before.floor());
    if (section.holdsBlock("export")) {
      return new ExportRate(0, rate(section, "export"), floor);
    }
    return section
        .optional("export", text -> formula(text, floor))
        .orElse(new ExportRate(before.marketShare(), before.fixed(), floor));
  }

  /** A price, or such as "90% of market - 1 ct". */
  private ExportRate formula(String text, double floor) {
    Matcher market = FORMULA.matcher(text);
    if (!market.matches() || !hasMarket()) {
      return new ExportRate(0, Rate.flat(money.price(text)), floor);
    }
    String share =
        Objects.requireNonNullElse(
            market.group(1), Objects.requireNonNullElse(market.group(2), "1"));
    double factor =
        share.endsWith("%")
            ? Quantities.in(share, "%", Message.of("expected.export_share"), 0, 200) / 100
            : Quantities.in(share, "", Message.of("expected.factor"), 0, 2);
    return new ExportRate(
        factor,
        Rate.flat(market.group(3) == null ? 0 : money.price(market.group(3) + market.group(4))),
        floor);
  }

  private CapacityTariff capacity(Section block) {
    Map<String, CapacityTariff.Measure> measures =
        Map.of(
            "highest quarter hour",
            CapacityTariff.Measure.HIGHEST_QUARTER_HOUR,
            "three highest hours",
            CapacityTariff.Measure.THREE_HIGHEST_HOURS);
    CapacityTariff capacity =
        new CapacityTariff(
            block
                .required(
                    "price",
                    "3.50 EUR/kW",
                    text -> money.amount(text.replaceAll("(?i) ?(/|per) ?kw$", "")))
                .orElse(0.0),
            block
                .optional(
                    "measure",
                    text -> Spelling.choose(text, measures, Message.of("expected.peak_measure")))
                .orElse(CapacityTariff.Measure.HIGHEST_QUARTER_HOUR),
            block.optional("at_least", Quantities::power).orElse(Power.ZERO).kw());
    block.finish();
    return capacity;
  }

  /** One price, or a list of periods of which the first holds at all times. */
  private Rate rate(Section section, String key) {
    if (!section.holdsBlock(key)) {
      return Rate.flat(
          section
              .optional(
                  key,
                  text ->
                      text.equalsIgnoreCase("market") && key.equals("price")
                          ? 0
                          : money.price(text))
              .orElse(0.0));
    }
    List<Section> entries = section.sections(key);
    if (entries.isEmpty() || Stream.of("hours", "days", "months").anyMatch(entries.get(0)::has)) {
      section.mistake(key, Message.of("config.no_default_price", key));
    }
    return new Rate(0, entries.stream().map(this::period).toList());
  }

  private Rate.Period period(Section entry) {
    Set<Month> months =
        entry.list("months", ClockWords::months).stream()
            .flatMap(Set::stream)
            .collect(Collectors.toSet());
    Rate.Period period =
        new Rate.Period(
            entry
                .optional("hours", TariffReader::wholeQuarters)
                .orElse(new DailyHours(LocalTime.MIDNIGHT, LocalTime.MIDNIGHT)),
            RoutineReader.days(entry),
            months.isEmpty() ? EnumSet.allOf(Month.class) : months,
            entry.required("price", "12 ct/kWh", money::price).orElse(0.0));
    entry.finish();
    return period;
  }

  private static DailyHours wholeQuarters(String text) {
    DailyHours hours = ClockWords.hours(text);
    if (Stream.of(hours.from(), hours.until())
        .anyMatch(time -> time.toSecondOfDay() % Quarters.LENGTH.toSeconds() != 0)) {
      throw new BadValue(Message.of("config.not_on_quarter_hour", Arg.quoted(text)));
    }
    return hours;
  }
}
