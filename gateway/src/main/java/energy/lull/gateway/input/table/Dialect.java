package energy.lull.gateway.input.table;

import energy.lull.gateway.input.PriceUnit;
import energy.lull.gateway.input.Spelling;
import energy.lull.gateway.input.Stamp;
import energy.lull.gateway.input.Table;
import energy.lull.gateway.model.tariff.Publication;
import java.time.LocalTime;
import java.time.ZoneId;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The units and conventions of a publisher's download, which is recognised by its header.
 *
 * @param mark patterns, separated by spaces, that each match one header in lower case and without
 *     its spaces
 * @param price matches the header of the usual price column
 */
record Dialect(
    String name,
    String mark,
    @Nullable ZoneId zone,
    @Nullable PriceUnit unit,
    String price,
    Stamp.@Nullable Order order,
    @Nullable Publication publication) {
  static final Dialect UNKNOWN = new Dialect("a table", "", null, null, "", null, null);

  private static final ZoneId NEW_YORK = ZoneId.of("America/New_York");
  private static final ZoneId CHICAGO = ZoneId.of("America/Chicago");
  private static final PriceUnit EUROS = PriceUnit.EUROS;
  private static final PriceUnit DOLLARS = PriceUnit.parse("USD/MWh");

  private static final List<Dialect> KNOWN =
      List.of(
          new Dialect(
              "Lull's own table",
              "start end price",
              null,
              new PriceUnit(0, null),
              "price",
              null,
              null),
          new Dialect(
              "ENTSO-E download",
              "mtu\\(.* day.?ahead.*",
              null,
              null,
              "day.?ahead.*",
              Stamp.Order.DMY,
              Publication.EUROPE),
          new Dialect(
              "SMARD download",
              "datumvon",
              Publication.EUROPE.zone(),
              EUROS,
              "deutschland.*",
              Stamp.Order.DMY,
              Publication.EUROPE),
          new Dialect(
              "Energi Data Service download",
              "pricearea .*priceeur",
              null,
              EUROS,
              ".*priceeur",
              null,
              Publication.EUROPE),
          new Dialect(
              "Energi Data Service download",
              "pricearea .*pricedkk",
              null,
              PriceUnit.parse("DKK/MWh"),
              ".*pricedkk",
              null,
              Publication.EUROPE),
          new Dialect(
              "Octopus Agile download",
              "periodfrom.* agile.*",
              ZoneId.of("Europe/London"),
              null,
              ".*import.*",
              Stamp.Order.DMY,
              Publication.AGILE),
          new Dialect(
              "PJM day-ahead",
              "totallmpda",
              NEW_YORK,
              DOLLARS,
              "totallmpda",
              Stamp.Order.MDY,
              new Publication(NEW_YORK, LocalTime.of(13, 30))),
          new Dialect(
              "PJM real-time",
              "totallmprt",
              NEW_YORK,
              DOLLARS,
              "totallmprt",
              Stamp.Order.MDY,
              Publication.REAL_TIME),
          new Dialect(
              "NYISO real-time",
              "rt[cd]zonallbmp",
              NEW_YORK,
              DOLLARS,
              ".*lbmp.*",
              Stamp.Order.MDY,
              Publication.REAL_TIME),
          new Dialect(
              "NYISO day-ahead",
              ".*ptid .*lbmp.*",
              NEW_YORK,
              DOLLARS,
              ".*lbmp.*",
              Stamp.Order.MDY,
              new Publication(NEW_YORK, LocalTime.of(11, 0))),
          new Dialect(
              "ERCOT real-time",
              "deliveryinterval settlementpointprice",
              CHICAGO,
              DOLLARS,
              "settlementpointprice",
              Stamp.Order.MDY,
              Publication.REAL_TIME),
          new Dialect(
              "ERCOT day-ahead",
              "settlementpointprice",
              CHICAGO,
              DOLLARS,
              "settlementpointprice",
              Stamp.Order.MDY,
              new Publication(CHICAGO, LocalTime.of(13, 30))),
          new Dialect(
              "Green Button table",
              "type date starttime endtime",
              null,
              null,
              "",
              Stamp.Order.MDY,
              null));

  static Dialect of(Table table) {
    List<String> headers =
        table.header().stream()
            .map(Spelling::plain)
            .filter(name -> !name.isEmpty() && name.length() < 200)
            .toList();
    return KNOWN.stream()
        // With any further column, the table is someone else's, and its unit unknown.
        .skip(headers.size() == 3 ? 0 : 1)
        .filter(
            dialect ->
                Stream.of(dialect.mark.split(" "))
                    .allMatch(mark -> headers.stream().anyMatch(name -> name.matches(mark))))
        .findFirst()
        .orElse(UNKNOWN);
  }

  boolean isUsualPrice(String header) {
    return !price.isEmpty() && Spelling.plain(header).matches(price);
  }
}
