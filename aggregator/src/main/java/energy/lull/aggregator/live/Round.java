package energy.lull.aggregator.live;

import energy.lull.aggregator.pricing.Belief;
import energy.lull.aggregator.pricing.Bid;
import energy.lull.aggregator.pricing.Load;
import energy.lull.aggregator.pricing.PriceSearch;
import energy.lull.aggregator.pricing.ShapedPricing;
import energy.lull.aggregator.pricing.Trade;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.integration.aggregator.Envelope;
import energy.lull.gateway.persistence.Database;
import energy.lull.gateway.persistence.Database.Write;
import energy.lull.gateway.text.Formats;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Sets the incentive prices for all announced jobs, and stores the offers for sending. */
public final class Round {
  /** A job's run ends within this of the start that it was offered. */
  private static final Duration OFFERS_LAST = Duration.ofDays(2);

  private final Books books;
  private final Board board;
  private final Instant now;
  private final Formats formats;
  private final List<AnnouncedJob> jobs = new ArrayList<>();
  private final List<Load> loads = new ArrayList<>();

  private Round(Books books, Board board, Instant now) {
    this.books = books;
    this.board = board;
    this.now = now;
    formats = books.formats();
  }

  /** Returns what it has done, in words. */
  public static String hold(Books books, Board board, Instant now) {
    return new Round(books, board, now.truncatedTo(ChronoUnit.SECONDS)).hold();
  }

  static Instant latest(Books books) {
    return books
        .read("SELECT at FROM rounds ORDER BY at DESC LIMIT 1", row -> Database.instant(row, "at"))
        .stream()
        .findFirst()
        .orElse(Instant.MIN);
  }

  private String hold() {
    int announced = collect();
    List<Bid> bids =
        ShapedPricing.bids(
            loads,
            board.spot(),
            board.retail(),
            board.start().getEpochSecond(),
            PriceSearch.THOROUGH);
    List<Write> writes = new ArrayList<>();
    bids.forEach(bid -> writes.addAll(offer(bid)));
    writes.add(Write.of("INSERT OR IGNORE INTO rounds VALUES (?)", now));
    writes.add(SendQueue.dropExpired(now));
    books.write(writes);
    double profit =
        bids.stream()
            .mapToDouble(bid -> Trade.of(loads.get(bid.load()), bid, board.spot()).profit())
            .sum();
    return "Round of "
        + formats.dayAndTime(now)
        + ", on prices until "
        + formats.dayAndTime(board.startOf(board.spot().size()))
        + ": offers for "
        + bids.size()
        + " of "
        + announced
        + " jobs, which earn "
        + formats.money(profit)
        + " if all are taken.";
  }

  /** Returns how many jobs are announced. */
  private int collect() {
    Set<List<String>> spokenFor =
        Set.copyOf(
            books.read(
                "SELECT home, job FROM offers WHERE starts > ? AND (accepted = 1 AND delivered IS NULL OR accepted IS NULL AND refused IS NULL AND starts > ?)",
                row -> List.of(row.getString(1), row.getString(2)),
                now.minus(OFFERS_LAST),
                now));
    List<AnnouncedJob> announced =
        books
            .read(
                "SELECT home, announcement FROM homes WHERE expires > ? ORDER BY home",
                row -> AnnouncedJob.all(row.getString(1), Json.parse(row.getString(2))),
                now)
            .stream()
            .flatMap(List::stream)
            .toList();
    Beliefs beliefs = new Beliefs(books);
    for (AnnouncedJob job : announced) {
      if (!spokenFor.contains(List.of(job.home(), job.id()))) {
        job.asLoad(board, beliefs.of(job.home(), job.appliance()).guess())
            .ifPresent(
                load -> {
                  jobs.add(job);
                  loads.add(load);
                });
      }
    }
    return announced.size();
  }

  private List<Write> offer(Bid bid) {
    AnnouncedJob job = jobs.get(bid.load());
    Load load = loads.get(bid.load());
    Instant start = board.startOf(bid.start());
    double price = Math.floor(bid.pricePerKwh() * 1e6) / 1e6;
    // Ids are not numbered, since that would tell each home how many others there are.
    String id = "offer-" + Ids.fresh();
    Envelope message =
        Envelope.of(
            "offer",
            id,
            start,
            json ->
                json.put("job", job.id())
                    .put("start", start.toString())
                    .put("pricePerKwh", price)
                    .put("currency", formats.currency().getCurrencyCode()));
    return List.of(
        Write.of(
            "INSERT INTO offers (home, id, job, appliance, starts, price, share, relief, purchase) VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?)",
            job.home(),
            id,
            job.id(),
            job.appliance(),
            start,
            price,
            Belief.share(load.perKwh(board.retail(), load.usual()), price),
            load.perKwh(board.spot(), load.usual()),
            load.perKwh(board.spot(), bid.start())),
        new Outbound(job.home(), message).enqueue());
  }
}
