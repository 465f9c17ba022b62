package energy.lull.gateway.config;

import energy.lull.gateway.input.ClockWords;
import energy.lull.gateway.input.Spelling;
import energy.lull.gateway.integration.feed.Feed;
import energy.lull.gateway.integration.openadr.Ven;
import energy.lull.gateway.integration.weather.WeatherServices;
import energy.lull.gateway.model.home.Equipment;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.home.Identity;
import energy.lull.gateway.model.home.Programmes;
import energy.lull.gateway.model.home.Roster;
import energy.lull.gateway.model.home.Site;
import energy.lull.gateway.model.tariff.Tariff;
import energy.lull.gateway.text.Arg;
import energy.lull.gateway.text.Message;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Reads the top of the file, and has the other readers read the rest. */
final class ConfigReader {
  private static final int FORMAT_VERSION = 1;
  private static final int MAX_APPLIANCES = 50;
  private static final double DEFAULT_MIN_SAVING = 0.02;

  private ConfigReader() {}

  static Config read(String text, Path file) {
    Mistakes mistakes = new Mistakes(file.toString());
    Section top = Yaml.parse(text, mistakes);
    if (top.optional("version", version -> version)
        .filter(version -> !version.equals(Integer.toString(FORMAT_VERSION)))
        .isPresent()) {
      top.mistake("version", Message.of("config.newer_version", Arg.number(FORMAT_VERSION)));
      throw mistakes.asFailure();
    }
    ZoneId zone = top.required("zone", "Europe/Vienna", ClockWords::zone).orElse(ZoneOffset.UTC);
    MoneyReader money = new MoneyReader(top);
    boolean watchOnly = top.flag("watch_only");
    double minSaving = top.optional("min_saving", money::amount).orElse(DEFAULT_MIN_SAVING);

    top.require("prices", "{price: 28 ct/kWh}");
    Section prices = top.section("prices");
    SourceReader source = new SourceReader(top, prices, money, zone, file);
    Tariff tariff = new TariffReader(money, source).read(prices, zone);
    if (top.has("prices")) {
      prices.finish(source.isUnderstood());
    }

    top.require("appliances", "{dishwasher: {device: virtual}}");
    List<Section> sections = top.section("appliances").namedSections();
    if (sections.size() > MAX_APPLIANCES) {
      top.mistake(
          "appliances", Message.of("config.too_many_appliances", Arg.number(MAX_APPLIANCES)));
      throw mistakes.asFailure();
    }
    DeviceReader devices = new DeviceReader(top);
    AppliancesReader appliances = new AppliancesReader(sections, devices, money, mistakes);
    List<String> names = sections.stream().map(Section::name).toList();
    MetersReader meters = new MetersReader(top, devices);
    Site site = SiteReader.read(top, names, appliances.phases(), devices, meters);
    Programmes programmes = ProgrammesReader.read(top, names, devices, money);
    appliances.checkAgainst(site, !meters.real);
    devices.finish();
    Map<String, Config.Clock> clocks =
        Map.of(
            "automatic",
            Config.Clock.AUTOMATIC,
            "trusted",
            Config.Clock.TRUSTED,
            "checked",
            Config.Clock.CHECKED);
    Config.Clock clock =
        top.optional(
                "clock", word -> Spelling.choose(word, clocks, Message.of("expected.clock_policy")))
            .orElse(Config.Clock.AUTOMATIC);
    if (tariff.chargesForCapacity() && !site.metered()) {
      top.mistake("prices", Message.of("config.capacity_needs_meter"));
    }

    Links links = Links.read(top, file, money.currency(zone), source.isOpenAdr());
    List<Feed> feeds = new ArrayList<>(source.feeds());
    Optional.ofNullable(links.openAdr()).map(Ven::events).ifPresent(feeds::add);
    if (top.has("forecast")) {
      Section forecast = top.section("forecast");
      feeds.addAll(WeatherServices.configure(forecast, site.solar()));
      forecast.finish();
    }

    top.finish();
    if (mistakes.count() > 0) {
      throw mistakes.asFailure();
    }
    List<Equipment> equipment = appliances.equipment();
    Home home =
        new Home(
                zone,
                money.currency(zone),
                minSaving,
                watchOnly,
                site,
                programmes,
                equipment,
                Roster.EMPTY
                    .following(equipment.stream().map(each -> Identity.of(each, "")).toList())
                    .ids())
            .withAppliances(each -> appliances.withinTheFuse(each, site));
    return new Config(
        // A detected start could only be delayed by cutting the real plug.
        watchOnly
            ? home.withAppliances(each -> each.detectsStart() ? each.onSchedule() : each)
            : home,
        tariff,
        source.identity(),
        List.copyOf(feeds),
        source.pushed(),
        devices.hardware(),
        links,
        clock,
        money.isNamed(),
        appliances.doubts());
  }
}
