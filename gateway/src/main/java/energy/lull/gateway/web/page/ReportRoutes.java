package energy.lull.gateway.web.page;

import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.persistence.Archive;
import energy.lull.gateway.rules.metering.Savings;
import energy.lull.gateway.web.api.SavingsBook;
import energy.lull.gateway.web.server.Exchange;
import energy.lull.gateway.web.server.Fields;
import energy.lull.gateway.web.server.Gateway;
import energy.lull.gateway.web.server.Route;
import io.javalin.http.Context;
import java.time.LocalDate;
import java.time.temporal.ChronoUnit;
import java.util.List;

/** The read-only pages: offers, savings and health. */
record ReportRoutes(Gateway gateway, Renderer pages) {
  List<Route> all() {
    return List.of(
        pages.page(
            "/offers",
            context -> pages.whole(context, "Offers", "offers", "live", offers(context))),
        Route.get("/page/offers", context -> pages.refresh(context, offers(context))),
        pages.page("/savings", this::savings),
        pages.page(
            "/health",
            context -> pages.whole(context, "Health", "health", "health/page", health(context))),
        Route.get("/page/health", context -> pages.refresh(context, health(context))));
  }

  private Live offers(Context context) {
    return pages.live(
        "page/offers",
        "offers/page",
        new PageView(gateway.snapshot(), gateway.now(), Exchange.language(context)));
  }

  private Live health(Context context) {
    return pages.live(
        "page/health",
        "health/live",
        new HealthView(
            gateway.snapshot(),
            gateway.loop().config(),
            gateway.now(),
            Exchange.language(context),
            gateway.warnings(),
            gateway.isDemo()));
  }

  private void savings(Context context) {
    Snapshot snapshot = gateway.snapshot();
    Fields query = Exchange.query(context);
    // What was really saved stays in view while Lull only watches.
    boolean hasBoth = !snapshot.beforeWatching().equals(Savings.NONE);
    SavingsBook book =
        SavingsBook.askedFor(gateway, query, snapshot.home().watchOnly() && !hasBoth);
    List<Archive.Period> months = book.periods(ChronoUnit.MONTHS, book.firstDay(), book.today());
    Archive.Period month =
        months.stream()
            .filter(each -> SavingsView.keyOf(each, snapshot.home()).equals(query.get("month")))
            .findFirst()
            .orElse(months.get(months.size() - 1));
    LocalDate first = book.dayOf(month).withDayOfMonth(1);
    pages.whole(
        context,
        "Savings",
        "savings",
        "savings",
        new SavingsView(
            snapshot.home(),
            book.watched(),
            hasBoth,
            months,
            month,
            book.periods(ChronoUnit.DAYS, first, first.plusMonths(1).minusDays(1))));
  }
}
