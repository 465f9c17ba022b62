package energy.lull.gateway.web.page;

import java.util.List;

/**
 * What the layout around a page needs to know.
 *
 * @param tab the address of the tab that it belongs to; empty for a page without tabs
 */
public record Frame(String title, String tab, boolean demo, long waitingOffers, int warnings) {
  /** A tab, with the path of its icon and the number on its badge. */
  public record Tab(String address, String label, String icon, long badge) {}

  public List<Tab> tabs() {
    return List.of(
        new Tab("./", "Today", "M3 11l9-8 9 8M5 10v10h5v-6h4v6h5V10", 0),
        new Tab("offers", "Offers", "M3 12V3h9l9 9-9 9zM8 8h.01", waitingOffers),
        new Tab("savings", "Savings", "M5 20v-7M12 20V4M19 20v-11", 0),
        new Tab("preferences", "Preferences", "M4 7h16M4 17h16M9 4v6M15 14v6", 0),
        new Tab("health", "Health", "M3 12h4l3-7 4 14 3-7h4", warnings));
  }
}
