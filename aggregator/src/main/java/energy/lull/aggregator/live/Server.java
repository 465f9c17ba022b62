package energy.lull.aggregator.live;

import energy.lull.drivers.DeviceException;
import energy.lull.drivers.mqtt.Mailbox;
import energy.lull.gateway.integration.aggregator.Topics;
import energy.lull.gateway.text.BadInput;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Carries the books' messages over a broker, and holds the rounds. One thread. */
public final class Server {
  /** Sending in batches leaves time to book the replies, which would otherwise pile up. */
  private static final int BATCH = 2000;

  /** Further messages get no receipt, so the home sends them again later. */
  private static final int MAX_AN_HOUR_FROM_A_HOME = 2000;

  private final Books books;
  private final Mailbox mailbox;
  private final RoundTimes rounds;
  private final Function<Instant, Board> prices;
  private final Consumer<String> log;
  private final Map<String, Integer> heardThisHour = new HashMap<>();
  private SendQueue outbox;
  private Instant hour = Instant.MIN;
  private long connection;
  private @Nullable String fault;

  /** What a step has found. */
  public enum Pace {
    BUSY,
    IDLE,
    FAILING
  }

  public Server(
      Books books,
      Mailbox mailbox,
      RoundTimes rounds,
      Function<Instant, Board> prices,
      Consumer<String> log) {
    this.books = books;
    this.mailbox = mailbox;
    this.rounds = rounds;
    this.prices = prices;
    this.log = log;
    outbox = new SendQueue(books);
  }

  public Pace step(Instant now) {
    try {
      List<Mailbox.Letter> letters = mailbox.collect();
      if (connection != mailbox.connections()) {
        connection = mailbox.connections();
        outbox.reconnected();
        rounds.connected(now);
        log.accept("Connected to the broker.");
      }
      send(book(letters, now));
      if (rounds.isDue(Round.latest(books), now)) {
        holdRound(now);
      }
      List<Outbound> due = outbox.due(now, BATCH);
      send(due);
      fault = null;
      return letters.isEmpty() && due.isEmpty() ? Pace.IDLE : Pace.BUSY;
    } catch (DeviceException | Books.Failure e) {
      // Start again from the database, since the state in memory may not have been stored.
      outbox = new SendQueue(books);
      String message = "Trying again, because " + e.getMessage() + ".";
      if (!message.equals(fault)) {
        log.accept(message);
      }
      fault = message;
      return Pace.FAILING;
    }
  }

  private List<Outbound> book(List<Mailbox.Letter> letters, Instant now) {
    if (!hour.equals(now.truncatedTo(ChronoUnit.HOURS))) {
      hour = now.truncatedTo(ChronoUnit.HOURS);
      heardThisHour.clear();
    }
    InboundBatch inbound = new InboundBatch(books, outbox, now);
    for (Mailbox.Letter letter : letters) {
      String home = Topics.homeOf(letter.topic());
      if (!letter.retained()
          && Topics.isHome(home)
          && heardThisHour.merge(home, 1, Integer::sum) <= MAX_AN_HOUR_FROM_A_HOME) {
        inbound.take(home, letter.payload());
      }
    }
    return inbound.finish();
  }

  private void holdRound(Instant now) {
    try {
      log.accept(Round.hold(books, prices.apply(now), now));
    } catch (BadInput e) {
      log.accept("The round waits. " + e.getMessage());
    }
  }

  private void send(List<Outbound> posts) throws DeviceException {
    for (Outbound post : posts) {
      mailbox.send(new Mailbox.Letter(Topics.toHome(post.home()), post.message().text(), false));
    }
  }
}
