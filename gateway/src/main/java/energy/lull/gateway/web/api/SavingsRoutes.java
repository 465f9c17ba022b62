package energy.lull.gateway.web.api;

import energy.lull.gateway.input.Spelling;
import energy.lull.gateway.input.Stamp;
import energy.lull.gateway.persistence.Archive;
import energy.lull.gateway.rules.metering.Savings;
import energy.lull.gateway.text.BadInput;
import energy.lull.gateway.text.Formats;
import energy.lull.gateway.text.Message;
import energy.lull.gateway.web.server.Exchange;
import energy.lull.gateway.web.server.Fields;
import energy.lull.gateway.web.server.Gateway;
import energy.lull.gateway.web.server.Route;
import io.javalin.http.Context;
import java.io.IOException;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;

/** The ledger: its total, its periods, and those as a spreadsheet. */
record SavingsRoutes(Gateway gateway) {
  List<Route> all() {
    return List.of(
        Route.get(
            "/api/v1/savings",
            context -> Exchange.send(context, ApiJson.savings(gateway.snapshot()))),
        Route.get(
            "/api/v1/savings/periods",
            context ->
                Exchange.send(
                    context,
                    ApiJson.list(
                        periods(context),
                        period ->
                            ApiJson.period(period, new SavingsBook(gateway).currencyOf(period))))),
        Route.get("/api/v1/savings.csv", context -> csv(context, periods(context))));
  }

  private List<Archive.Period> periods(Context context) {
    Fields query = Exchange.query(context);
    SavingsBook book = SavingsBook.askedFor(gateway, query, gateway.snapshot().home().watchOnly());
    try {
      return book.periods(
          Spelling.choose(
              query.has("by") ? query.get("by") : "day",
              Map.of("day", ChronoUnit.DAYS, "month", ChronoUnit.MONTHS),
              Message.of("expected.period")),
          query.has("from") ? Stamp.date(query.get("from")) : book.firstDay(),
          query.has("to") ? Stamp.date(query.get("to")) : book.today());
    } catch (IllegalArgumentException e) {
      throw new BadInput(String.valueOf(e.getMessage()));
    }
  }

  private void csv(Context context, List<Archive.Period> periods) throws IOException {
    SavingsBook book = new SavingsBook(gateway);
    Csv csv = new Csv("date", "appliance", "paid", "usual", "saved", "currency");
    for (Archive.Period period : periods) {
      for (Map.Entry<String, Savings> line : period.lines().entrySet()) {
        Savings money = line.getValue();
        csv.row()
            .plain(book.dayOf(period).toString())
            .text(SavingsBook.titleOf(line.getKey()))
            .plain(
                Formats.decimal(money.paid(), 6),
                Formats.decimal(money.usual(), 6),
                Formats.decimal(money.saved(), 6),
                book.currencyOf(period).getCurrencyCode())
            .end();
      }
    }
    csv.send(context, "lull-savings.csv");
  }
}
