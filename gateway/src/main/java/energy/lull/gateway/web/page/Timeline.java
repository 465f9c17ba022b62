package energy.lull.gateway.web.page;

import energy.lull.gateway.control.port.Snapshot;
import energy.lull.gateway.model.home.Site;
import energy.lull.gateway.model.job.Job;
import energy.lull.gateway.model.job.JobState;
import energy.lull.gateway.model.job.Runs;
import energy.lull.gateway.model.tariff.Price;
import energy.lull.gateway.model.time.Times;
import energy.lull.gateway.model.time.Window;
import energy.lull.gateway.plan.Problem;
import energy.lull.gateway.plan.Series;
import energy.lull.gateway.plan.Slots;
import energy.lull.gateway.rules.dr.LimitEvent;
import energy.lull.gateway.rules.schedule.JobReport;
import energy.lull.gateway.rules.schedule.StorageReport;
import energy.lull.gateway.rules.schedule.Timetable;
import energy.lull.gateway.text.Formats;
import energy.lull.gateway.text.Language;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Prices and runs on one axis, in percent of the width and height, so that it fits any screen. */
public final class Timeline {
  private static final Duration PAST = Duration.ofHours(6);
  private static final Duration LENGTH = Duration.ofHours(36);

  private final Snapshot snapshot;
  private final Formats formats;
  private final Language language;
  private final Instant now;
  private final Window span;
  private final List<Price> prices;
  private final double highest;
  private final double lowest;

  /** A rectangle with the class that colours it and the text that explains it. */
  public record Box(String x, String width, String y, String height, String style, String title) {}

  /** A place on the axis with its label. */
  public record Mark(String at, String label, String style) {}

  /** One appliance's row. */
  public record Lane(String name, List<Box> boxes, List<Mark> usualStarts) {}

  Timeline(Snapshot snapshot, Language language, Instant now) {
    this.language = language;
    this.snapshot = snapshot;
    this.formats = snapshot.home().formats();
    this.now = now;
    Instant from = now.atZone(formats.zone()).truncatedTo(ChronoUnit.HOURS).toInstant().minus(PAST);
    span = new Window(from, from.plus(LENGTH));
    prices = snapshot.prices().stream().filter(price -> span.contains(price.start())).toList();
    highest = Math.max(0.01, prices.stream().mapToDouble(Price::perKwh).max().orElse(0));
    lowest = Math.min(0, prices.stream().mapToDouble(Price::perKwh).min().orElse(0));
  }

  public String nowAt() {
    return x(now);
  }

  public boolean hasEstimates() {
    return prices.stream().anyMatch(Price::estimated);
  }

  /** Bars shaded by thirds of the price range. */
  public List<Box> priceBars() {
    double cheapest = prices.stream().mapToDouble(Price::perKwh).min().orElse(0);
    List<Box> bars = new ArrayList<>();
    for (Price price : prices) {
      int third =
          (int) Math.min(2, 3 * (price.perKwh() - cheapest) / Math.max(1e-9, highest - cheapest));
      String style =
          List.of("cheap", "middling", "dear").get(third) + (price.estimated() ? " estimated" : "");
      String title =
          formats.dayAndTime(price.start())
              + ": "
              + formats.price(price.perKwh())
              + (price.estimated() ? ", estimated" : "");
      bars.add(
          new Box(
              x(price.start()),
              width(new Window(price.start(), price.end())),
              y(Math.max(0, price.perKwh())),
              percent(Math.abs(price.perKwh()) / (highest - lowest)),
              style,
              title));
    }
    return bars;
  }

  /** Up to five round prices. */
  public List<Mark> priceMarks() {
    double magnitude = Math.pow(10, Math.floor(Math.log10((highest - lowest) / 4)));
    double step =
        DoubleStream.of(1, 2, 5, 10)
            .map(factor -> factor * magnitude)
            .filter(each -> (highest - lowest) / each <= 5)
            .findFirst()
            .orElseThrow();
    return IntStream.rangeClosed((int) Math.ceil(lowest / step), (int) Math.floor(highest / step))
        .mapToObj(
            i ->
                new Mark(
                    y(i * step),
                    Formats.decimal(100 * i * step, step < 0.01 ? 1 : 0)
                        + " "
                        + formats.smallUnit(),
                    ""))
        .toList();
  }

  /** Every third hour; midnight carries the day's name. */
  public List<Mark> hourMarks() {
    List<Mark> marks = new ArrayList<>();
    for (Instant at = span.notBefore().plusSeconds(3600);
        span.contains(at);
        at = at.plusSeconds(3600)) {
      int hour = at.atZone(formats.zone()).getHour();
      if (hour % 3 == 0) {
        marks.add(
            hour == 0
                ? new Mark(x(at), formats.weekday(at), "day")
                : new Mark(x(at), formats.time(at), hour % 6 == 0 ? "major" : "minor"));
      }
    }
    return marks;
  }

  public List<Lane> lanes() {
    return Stream.of(
            snapshot.home().appliances().stream().map(appliance -> lane(appliance.name())),
            snapshot.storages().stream().map(this::lane),
            limits().stream())
        .flatMap(lanes -> lanes)
        .toList();
  }

  private Optional<Lane> limits() {
    List<Box> boxes =
        snapshot.commitments().limitEvents().stream()
            .filter(each -> each.state() != LimitEvent.State.WITHDRAWN && !each.optedOut())
            .flatMap(
                each ->
                    box(
                        each.span(),
                        "limited",
                        each.span().in(formats) + ": for " + each.limit().source().words)
                        .stream())
            .toList();
    return boxes.isEmpty() ? Optional.empty() : Optional.of(new Lane("Limits", boxes, List.of()));
  }

  /**
   * The plan's solar power, and its draw from the grid against the fuse, for a home that has them.
   */
  public List<Lane> powerLanes() {
    Timetable timetable = snapshot.timetable();
    Site site = snapshot.home().site();
    List<Lane> lanes = new ArrayList<>();
    if (timetable != null) {
      Problem problem = timetable.problem();
      if (site.solar() != null) {
        lanes.add(bars("Solar", "solar", problem.grid().solarKw(), 0, problem.slots()));
      }
      if (site.fuse() != null || site.metered()) {
        lanes.add(
            bars(
                "From the grid",
                "drawn",
                problem.gridKw(timetable.plan().powerKw()),
                site.fuse() == null ? 0 : site.fuse().kw(),
                problem.slots()));
      }
    }
    return lanes;
  }

  private Lane bars(String name, String style, Series kw, double limitKw, Slots slots) {
    double top = Math.max(Math.max(limitKw, 1), kw.stream().max().orElse(0));
    List<Box> boxes = new ArrayList<>();
    if (limitKw > 0) {
      boxes.add(
          new Box(
              "0",
              "100%",
              percent(1 - limitKw / top),
              "1",
              "limit",
              "The fuse, " + Formats.decimal(limitKw, 1) + " kW"));
    }
    for (int slot = 0; slot < kw.size() && span.contains(slots.startOf(slot)); slot++) {
      Window time = new Window(slots.startOf(slot), slots.startOf(slot + 1));
      if (kw.get(slot) > 0.01) {
        boxes.add(
            new Box(
                x(time.notBefore()),
                width(time),
                percent(1 - kw.get(slot) / top),
                percent(kw.get(slot) / top),
                style,
                formats.dayAndTime(time.notBefore())
                    + ": "
                    + Formats.decimal(kw.get(slot), 1)
                    + " kW expected"));
      }
    }
    return new Lane(name, boxes, List.of());
  }

  private Lane lane(StorageReport storage) {
    List<Box> boxes = new ArrayList<>();
    for (boolean takes : List.of(true, false)) {
      Runs runs =
          new Runs(
              storage.runs().list().stream()
                  .filter(run -> (takes ? 1 : -1) * run.power().kw() > 0.05)
                  .toList());
      runs.stretches()
          .forEach(
              stretch ->
                  box(
                          stretch,
                          takes ? "run" : "gives",
                          (takes ? "Draws " : "Gives ") + stretch.in(formats))
                      .ifPresent(boxes::add));
    }
    return new Lane(storage.equipment().name(), boxes, List.of());
  }

  public boolean hasBattery() {
    return !snapshot.home().batteries().isEmpty();
  }

  private Lane lane(String appliance) {
    List<Box> boxes = new ArrayList<>();
    List<Mark> usualStarts = new ArrayList<>();
    for (JobReport report : snapshot.jobs()) {
      Job job = report.job();
      if (job.appliance().equals(appliance)
          && !(job.state() == JobState.SKIPPED && report.runs().isEmpty())) {
        box(job.window(), "window", "May run " + job.window().in(formats)).ifPresent(boxes::add);
        String style =
            (job.deal() == null ? "run" : "run offer") + (job.state().isOpen() ? "" : " past");
        report
            .runs()
            .stretches()
            .forEach(
                stretch ->
                    box(stretch, style, stretch.in(formats) + ": " + language.say(report.reason()))
                        .ifPresent(boxes::add));
        if (span.contains(job.spec().usualStart())) {
          usualStarts.add(
              new Mark(
                  x(job.spec().usualStart()),
                  "Usual start " + formats.time(job.spec().usualStart()),
                  ""));
        }
      }
    }
    return new Lane(appliance, boxes, usualStarts);
  }

  private Optional<Box> box(Window time, String style, String title) {
    Window shown =
        new Window(
            Times.later(time.notBefore(), span.notBefore()),
            Times.earlier(time.doneBy(), span.doneBy()));
    return span.overlaps(time)
        ? Optional.of(new Box(x(shown.notBefore()), width(shown), "15%", "70%", style, title))
        : Optional.empty();
  }

  private String x(Instant time) {
    return width(new Window(span.notBefore(), time));
  }

  private String y(double price) {
    return percent((highest - price) / (highest - lowest));
  }

  private static String width(Window time) {
    return percent((double) time.duration().toSeconds() / LENGTH.toSeconds());
  }

  static String percent(double share) {
    return Formats.decimal(100 * share, 4) + "%";
  }
}
