package energy.lull.gateway.web.page;

import energy.lull.gateway.integration.feed.Addresses;
import energy.lull.gateway.model.home.Appliance;
import energy.lull.gateway.model.home.Home;
import energy.lull.gateway.model.home.Site;
import energy.lull.gateway.model.home.Storage;
import energy.lull.gateway.text.Language;
import energy.lull.gateway.web.server.Gateway;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The list of all that can be set. */
public record Overview(Gateway gateway, Language language, boolean justSaved) {
  /** A link to a form, with a line on how things stand. */
  public record Entry(String title, String summary, String address) {}

  public List<Entry> appliances() {
    Home home = gateway.snapshot().home();
    return Stream.concat(
            home.equipment().stream()
                .map(
                    each ->
                        new Entry(
                            each.name(),
                            home.appliance(each.name())
                                .map(Overview::summary)
                                .orElseGet(() -> ((Storage) each).showRange()),
                            "edit?form=appliance&of=" + Addresses.encode(each.name()))),
            Stream.of(
                    new Entry(
                        "Grid meter",
                        "Guards the fuse, and counts the whole bill",
                        "edit?form=meter&of=" + Addresses.encode(Site.GRID_METER)))
                .filter(any -> home.site().metered()))
        .toList();
  }

  public List<String> atRisk() {
    return new PageView(gateway.snapshot(), gateway.now(), language).atRisk();
  }

  public List<Entry> others() {
    Home home = gateway.snapshot().home();
    return Stream.of(
            new Entry("Tariff", "Prices, fees and feeding in", "edit?form=tariff"),
            new Entry(
                "Home",
                home.zone()
                    + (home.watchOnly() ? ", watching only" : "")
                    + "; fuse, solar, alerts, Home Assistant",
                "edit?form=home"),
            new Entry("Password and tokens", "Who gets in", "access"),
            new Entry("The whole file", "Devices, groups and everything else, as text", "file"))
        .filter(entry -> !gateway.isDemo() || !entry.address().equals("access"))
        .toList();
  }

  private static String summary(Appliance appliance) {
    String windows =
        appliance.schedule().stream()
            .map(
                routine ->
                    (routine.days().size() == 7
                            ? "Daily"
                            : routine.days().stream()
                                .sorted()
                                .map(Schedule.Row::name)
                                .collect(Collectors.joining(" ")))
                        + " "
                        + routine.window().from()
                        + " to "
                        + routine.window().until())
            .distinct()
            .collect(Collectors.joining("; "));
    return windows.isEmpty() ? "On request" : windows;
  }
}
