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
import org.jspecify.annotations.Nullable;

/** Something that has happened outside the loop. */
public sealed interface Event {
  /** A device's output. {@code before} is its output before a command, if that could be read. */
  record DeviceRead(String appliance, @Nullable SetPoint before, SetPoint now) implements Event {}

  /** A device's output in watch-only mode, or why it cannot be read. */
  record DeviceWatched(String appliance, @Nullable SetPoint output, @Nullable String fault)
      implements Event {}

  record DeviceFailed(String appliance, String message) implements Event {}

  /** An inverter has answered a call of {@link Devices#limitExport}, or why it has not. */
  record ExportLimited(String source, @Nullable String fault) implements Event {}

  record Measured(String source, Map<Quantity, Double> values, Duration goodFor) implements Event {}

  /** A sensor has failed, or has recovered if the message is null. */
  record SensorFault(String sensor, @Nullable Message message) implements Event {}

  record ClockConfirmed() implements Event {}

  record PricesArrived(List<MarketPrice> prices) implements Event {}

  record WeatherArrived(List<WeatherPoint> points) implements Event {}

  record SignalsArrived(Signals signals) implements Event {}

  record FeedsPolled(List<FeedStatus> feeds) implements Event {}

  /** The planner's thread has finished, and {@code takeUp} applies its result. */
  record Solved(Runnable takeUp) implements Event {}

  /** Someone waits for a reply. */
  sealed interface Request extends Event {
    Ticket<?> reply();
  }

  record OfferMade(Offer offer, Ticket<Answer> reply) implements Request {}

  record OfferDecided(String id, boolean accept, Ticket<Answer> reply) implements Request {}

  record Commanded(Command command, Ticket<String> reply) implements Request {}

  record QuoteAsked(Command.ReadyBy change, Ticket<Quote> reply) implements Request {}

  record FromAggregator(AggregatorRequest request, Ticket<String> reply) implements Request {}
}
