package energy.lull.gateway.integration.openadr;

import energy.lull.gateway.control.port.Signals;
import energy.lull.gateway.input.Json;
import energy.lull.gateway.integration.feed.Downloader;
import energy.lull.gateway.integration.feed.Feed;
import energy.lull.gateway.integration.feed.News;
import energy.lull.gateway.integration.feed.Refused;
import energy.lull.gateway.model.tariff.MarketPrice;
import energy.lull.gateway.model.tariff.PricePoint;
import energy.lull.gateway.model.tariff.PriceSeries;
import energy.lull.gateway.model.tariff.Quarters;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.text.BadInput;
import java.io.IOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Currency;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Polls a VTN and reports to it. Only a whole, successful listing counts, so that a failed poll is
 * never taken for a cancellation.
 */
public final class Ven {
  private final Site site;
  private final VtnClient client;
  private Map<String, VtnEvent> events = Map.of();
  private @Nullable Set<Instant> pricedQuarters;
  private final Map<String, Set<String>> reported = new HashMap<>();

  /**
   * The home as the VEN sees it; {@code takesPrices} is whether the VTN is its source of prices.
   */
  public record Site(Enrolment enrolment, Currency currency, boolean takesPrices) {}

  public Ven(Site site) {
    this.site = site;
    client = new VtnClient(site.enrolment());
  }

  public Feed events() {
    return feed("OpenADR", site.takesPrices() ? Feed.Role.PRICES : Feed.Role.EVENTS, this::poll);
  }

  /** {@code imports} gives the kWh of each measured quarter hour in a span. */
  public Optional<Feed> reports(Function<Window, Map<Instant, Double>> imports) {
    return Optional.of(
            feed("OpenADR reports", Feed.Role.REPORTS, (now, web) -> report(imports, now, web)))
        .filter(any -> site.enrolment().reports());
  }

  private Feed feed(String name, Feed.Role role, Feed.Fetch fetch) {
    return new Feed(
        name,
        role,
        fetch,
        Feed.every(site.enrolment().pollEvery()),
        site.enrolment().login().secret());
  }

  private synchronized News poll(Instant now, Downloader web) throws IOException {
    EventInterpreter interpreter = new EventInterpreter(site, now);
    Map<String, VtnEvent> listed = new LinkedHashMap<>();
    for (Json program : programs(interpreter, now, web)) {
      for (Json event : client.events(program.get("id").text(), web, now)) {
        take(event, program, interpreter, now).ifPresent(taken -> listed.put(taken.id(), taken));
      }
    }
    events = listed;
    reported.keySet().retainAll(listed.keySet());
    List<PricePoint> prices = interpreter.prices(EventInterpreter.PRICE);
    Stream<Instant> before = pricedQuarters == null ? perhapsPriced(now) : pricedQuarters.stream();
    Set<Instant> priced =
        MarketPrice.byQuarter(prices, false).stream()
            .map(MarketPrice::quarter)
            .collect(Collectors.toSet());
    pricedQuarters = priced;
    return new News.OfSignals(
        new PriceSeries("OpenADR", prices, site.currency(), null),
        new Signals(
            interpreter.limits(),
            MarketPrice.byQuarter(interpreter.prices(EventInterpreter.EXPORT_PRICE), false),
            before.filter(quarter -> !priced.contains(quarter)).toList(),
            interpreter.notices()));
  }

  /** What the VTN may have priced, and cancelled while Lull was stopped. */
  private Stream<Instant> perhapsPriced(Instant now) {
    return Stream.iterate(
        Quarters.next(now),
        at -> site.takesPrices() && at.isBefore(now.plus(EventInterpreter.AHEAD)),
        Quarters::next);
  }

  /** An event that can no longer be read keeps its last readable version. */
  private Optional<VtnEvent> take(
      Json json, Json program, EventInterpreter interpreter, Instant now) {
    Optional<VtnEvent> earlier = Optional.ofNullable(events.get(json.get("id").text()));
    try {
      Instant firstSeen =
          earlier.map(VtnEvent::firstSeen).orElse(now.truncatedTo(ChronoUnit.SECONDS));
      VtnEvent event =
          EventReader.read(new Json(json.node(), ""), program, site.enrolment(), firstSeen);
      interpreter.add(event);
      return Optional.of(event);
    } catch (BadInput e) {
      interpreter.note(EventReader.nameOf(json), "it cannot be read: " + e.getMessage() + ".");
      earlier.ifPresent(interpreter::add);
      return earlier;
    }
  }

  private List<Json> programs(EventInterpreter interpreter, Instant now, Downloader web)
      throws IOException {
    List<Json> all = client.programs(web, now);
    List<String> wanted = site.enrolment().programs();
    List<Json> found =
        all.stream()
            .filter(
                program ->
                    wanted.isEmpty()
                        || wanted.stream()
                            .anyMatch(
                                name ->
                                    name.equals(program.get("id").text())
                                        || name.equalsIgnoreCase(
                                            program.node().path("programName").asText())))
            .toList();
    if (found.isEmpty() && !wanted.isEmpty()) {
      interpreter.note(
          "The server",
          "it has no program "
              + BadInput.quote(wanted.get(0))
              + all.stream()
                  .limit(5)
                  .map(program -> BadInput.quote(program.node().path("programName").asText()))
                  .collect(Collectors.joining(", ", all.isEmpty() ? "" : "; it has ", ""))
              + ".");
    }
    return found;
  }

  /** The VTN is asked which reports it has, so that a restart sends none twice. */
  private synchronized News report(
      Function<Window, Map<Instant, Double>> imports, Instant now, Downloader web)
      throws IOException {
    Refused first = null;
    for (VtnEvent event : events.values()) {
      try {
        report(event, imports, now, web);
      } catch (Refused e) {
        // One report that is refused must not hold up those of other events.
        first = first == null ? e : first;
      }
    }
    if (first != null) {
      throw first;
    }
    return News.NONE;
  }

  private void report(
      VtnEvent event, Function<Window, Map<Instant, Double>> imports, Instant now, Downloader web)
      throws IOException {
    UsageReports reports = new UsageReports(site.enrolment(), event);
    Set<String> sent = reported.computeIfAbsent(event.id(), any -> new HashSet<>());
    List<UsageReports.Due> due = reports.due(now);
    if (!due.stream().allMatch(each -> sent.contains(each.name()))) {
      client
          .reports(event.id(), web, now)
          .forEach(report -> sent.add(report.node().path("reportName").asText()));
    }
    for (UsageReports.Due each : due) {
      if (!sent.contains(each.name())) {
        client.report(reports.write(each, imports.apply(each.span())), web, now);
        sent.add(each.name());
      }
    }
  }
}
