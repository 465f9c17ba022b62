package energy.lull.gateway.control.port;

import energy.lull.drivers.Quantity;
import energy.lull.gateway.model.home.SetPoint;
import energy.lull.gateway.model.tariff.MarketPrice;
import energy.lull.gateway.rules.dr.Answer;
import energy.lull.gateway.rules.dr.Offer;
import energy.lull.gateway.rules.forecast.WeatherPoint;
import energy.lull.gateway.text.Message;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * The way into the loop, for any thread. Nothing here blocks. A reply comes once its effect is
 * stored and shown, or fails with a {@link Refusal}.
 */
public final class Inbox {
  private final Queue<Event> events = new ConcurrentLinkedQueue<>();
  private final Semaphore posted = new Semaphore(0);
  private final Queue<CompletableFuture<?>> unanswered = new ConcurrentLinkedQueue<>();
  private volatile boolean closed;

  /**
   * Reports a device's output.
   *
   * @param before its output before the command, or null if that could not be read
   */
  public void deviceRead(String appliance, @Nullable SetPoint before, SetPoint now) {
    post(new Event.DeviceRead(appliance, before, now));
  }

  /** Reports a device's output in watch-only mode, or why it cannot be read. */
  public void deviceWatched(String appliance, @Nullable SetPoint output, @Nullable String fault) {
    post(new Event.DeviceWatched(appliance, output, fault));
  }

  public void deviceFailed(String appliance, String message) {
    post(new Event.DeviceFailed(appliance, message));
  }

  /** Reports what an appliance's sensors, or one of the site's, have just measured. */
  public void measured(String source, Map<Quantity, Double> values, Duration goodFor) {
    if (!values.isEmpty()) {
      post(new Event.Measured(source, Map.copyOf(values), goodFor));
    }
  }

  /** Reports a sensor's fault, or its recovery if the message is null. */
  public void exportLimited(String source, @Nullable String fault) {
    post(new Event.ExportLimited(source, fault));
  }

  public void sensorFault(String sensor, @Nullable Message message) {
    post(new Event.SensorFault(sensor, message));
  }

  public void clockConfirmed() {
    post(new Event.ClockConfirmed());
  }

  public void prices(List<MarketPrice> prices) {
    post(new Event.PricesArrived(prices));
  }

  public void weather(List<WeatherPoint> points) {
    post(new Event.WeatherArrived(points));
  }

  /** Reports on all the feeds that are in use. */
  public void feeds(List<FeedStatus> feeds) {
    post(new Event.FeedsPolled(feeds));
  }

  public Ticket<Answer> offer(Offer offer) {
    return post(new Event.OfferMade(offer, new Ticket<>())).reply();
  }

  /** The reply says only that it has been stored. What came of it is in the snapshot. */
  public Ticket<?> fromAggregator(AggregatorRequest request) {
    return request instanceof AggregatorRequest.Offered offered
        ? offer(offered.offer())
        : post(new Event.FromAggregator(request, new Ticket<>())).reply();
  }

  public void signals(Signals signals) {
    post(new Event.SignalsArrived(signals));
  }

  /** The household's answer to a waiting offer. */
  public Ticket<Answer> decide(String offer, boolean accept) {
    return post(new Event.OfferDecided(offer, accept, new Ticket<>())).reply();
  }

  public Ticket<String> command(Command command) {
    return post(new Event.Commanded(command, new Ticket<>())).reply();
  }

  public Ticket<Quote> quote(Command.ReadyBy change) {
    return post(new Event.QuoteAsked(change, new Ticket<>())).reply();
  }

  /** Wakes the loop for an early tick. */
  public void wake() {
    if (posted.availablePermits() == 0) {
      posted.release();
    }
  }

  /** Waits until something has been posted, or the time is up. */
  public void await(Duration longest) throws InterruptedException {
    if (posted.tryAcquire(longest.toNanos(), TimeUnit.NANOSECONDS)) {
      posted.drainPermits();
    }
  }

  public boolean isEmpty() {
    return events.isEmpty();
  }

  /** Whether its loop has ended. */
  public boolean isClosed() {
    return closed;
  }

  /** Sends the last replies, and refuses all other requests, later ones too. */
  public void close(Runnable lastReplies) {
    closed = true;
    lastReplies.run();
    unanswered.forEach(Inbox::refuse);
  }

  private static void refuse(CompletableFuture<?> reply) {
    reply.completeExceptionally(
        new Refusal(Refusal.Kind.UNAVAILABLE, Message.of("refusal.changing")));
  }

  public <E extends Event> E post(E event) {
    if (event instanceof Event.Request request) {
      unanswered.removeIf(CompletableFuture::isDone);
      unanswered.add(request.reply());
      if (closed) {
        refuse(request.reply());
      }
    }
    events.add(event);
    wake();
    return event;
  }

  public @Nullable Event poll() {
    return events.poll();
  }
}
