package energy.lull.gateway.integration.aggregator;

import energy.lull.drivers.Power;
import energy.lull.gateway.control.port.AggregatorRequest;
import energy.lull.gateway.input.ClockWords;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.model.home.ContractKind;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.rules.dr.Contract;
import energy.lull.gateway.rules.dr.Offer;
import energy.lull.gateway.rules.dr.Pay;
import energy.lull.gateway.text.BadInput;
import java.time.Duration;
import java.time.Instant;
import java.util.Currency;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * Reads the aggregator's messages. Fields that it does not know are let through, for later versions
 * to add.
 *
 * @param jobs gives the job behind a pseudonym
 */
record Incoming(Membership membership, Currency currency, UnaryOperator<String> jobs, Instant now) {
  /** Keeps the aggregator's ids apart from those of offers and limits that come another way. */
  static final String PREFIX = "link:";

  private static final int LONGEST_ID = 100;
  private static final double DEAREST = 100_000;
  private static final double MAX_KW = 1000;
  private static final Duration FURTHEST = Duration.ofDays(7);
  private static final Duration LONGEST_LIMIT = Duration.ofHours(12);
  private static final Duration LONGEST_TERM = Duration.ofDays(366);

  AggregatorRequest read(Envelope message) {
    if (!message.expires().isAfter(now)) {
      throw new BadInput("it has expired");
    }
    return message.type().equals("withdrawal")
        ? new AggregatorRequest.Withdrawn(subject(Envelope.read(message.body().get("message"))))
        : subject(message);
  }

  private AggregatorRequest subject(Envelope message) {
    Json body = message.body();
    if (message.id().length() > LONGEST_ID) {
      throw body.get("id").mustBe(LONGEST_ID + " characters at most");
    }
    String id = PREFIX + message.id();
    return switch (message.type()) {
      case "offer" ->
          new AggregatorRequest.Offered(
              new Offer(
                  id,
                  jobs.apply(Envelope.id(body.get("job"))),
                  soon(body.get("start")),
                  priced(body).get("pricePerKwh").number(-DEAREST, DEAREST),
                  message.expires()));
      case "contract" ->
          new AggregatorRequest.Proposed(contract(id, priced(body), message.expires()));
      case "call" ->
          new AggregatorRequest.Called(
              id,
              PREFIX + Envelope.id(body.get("contract")),
              span(body, soon(body.get("start")), LONGEST_LIMIT));
      case "limit" -> limit(id, body);
      default ->
          throw body.get("type").mustBe("offer, contract, call, limit, withdrawal or receipt");
    };
  }

  private AggregatorRequest limit(String id, Json body) {
    if (!membership.takesLimits()) {
      throw new BadInput("this home takes no limits");
    }
    Pay pay =
        body.find("rebate")
            .map(this::priced)
            .<Pay>map(
                rebate ->
                    new Pay.Rebate(
                        rebate.get("energyFactor").number(0, DEAREST),
                        rebate.get("energyLimitKwh").number(0.001, DEAREST),
                        rebate
                            .find("voltageFactor")
                            .map(value -> value.number(0, DEAREST))
                            .orElse(0.0),
                        rebate.find("voltageGain").map(value -> value.number(0, 1000)).orElse(0.0)))
            .orElse(Pay.NOTHING);
    return new AggregatorRequest.Limited(
        id, span(body, soon(body.get("start")), LONGEST_LIMIT), power(body.get("limitKw")), pay);
  }

  private Contract contract(String id, Json body, Instant signBy) {
    Json word = body.get("kind");
    ContractKind kind =
        Stream.of(ContractKind.values())
            .filter(each -> each.word().equals(word.text()))
            .findFirst()
            .orElseThrow(() -> word.mustBe("curtailment, shifting or charging"));
    Window term = span(body, body.get("start").instant(), LONGEST_TERM);
    if (!term.overlaps(new Window(now, now.plus(LONGEST_TERM)))) {
      throw new BadInput("its term is over, or more than a year away");
    }
    return new Contract(
        id,
        kind,
        term,
        parsed(body.get("zone"), ClockWords::zone),
        parsed(body.get("period"), ClockWords::hours),
        kind == ContractKind.SHIFTING ? parsed(body.get("shiftTo"), ClockWords::hours) : null,
        Duration.ofMinutes(body.get("minutesPerDay").integer(1, 1440)),
        body.find("minKw").map(Incoming::power).orElse(Power.ZERO),
        power(body.get("maxKw")),
        body.get("rewardPerKwh").number(0, DEAREST),
        body.get("penaltyPerKwh").number(0, DEAREST),
        Times.earlier(signBy, term.doneBy()));
  }

  private Json priced(Json body) {
    if (!body.get("currency").text().equals(currency.getCurrencyCode())) {
      throw body.get("currency").mustBe(currency.getCurrencyCode());
    }
    return body;
  }

  private Instant soon(Json time) {
    if (Duration.between(now, time.instant()).abs().compareTo(FURTHEST) > 0) {
      throw time.mustBe("within 7 days");
    }
    return time.instant();
  }

  private static Window span(Json body, Instant start, Duration longest) {
    Instant end = body.get("end").instant();
    if (!end.isAfter(start) || end.isAfter(start.plus(longest))) {
      throw body.get("end").mustBe("after the start, by " + longest.toHours() + " hours at most");
    }
    return new Window(start, end);
  }

  private static Power power(Json kw) {
    return Power.ofKw(kw.number(0, MAX_KW));
  }

  private static <T> T parsed(Json text, Function<String, T> parser) {
    try {
      return parser.apply(text.text());
    } catch (IllegalArgumentException e) {
      throw new BadInput(text.path() + ": " + e.getMessage());
    }
  }
}
