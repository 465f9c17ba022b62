package energy.lull.gateway.web.page;

import energy.lull.drivers.Power;
import energy.lull.gateway.control.port.Commitments;
import energy.lull.gateway.model.home.ContractKind;
import energy.lull.gateway.model.home.Limit;
import energy.lull.gateway.rules.dr.Agreement;
import energy.lull.gateway.rules.dr.Contract;
import energy.lull.gateway.rules.dr.Delivery;
import energy.lull.gateway.rules.dr.LimitEvent;
import energy.lull.gateway.rules.dr.Pay;
import energy.lull.gateway.rules.schedule.Timetable;
import energy.lull.gateway.text.Formats;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Contracts and limits in the household's words. */
public record ResponseView(PageView page) {
  private static final int MAX_COMING = 6;
  private static final int MAX_PAST = 12;

  /** Those that wait come first. */
  public List<Agreement> contracts() {
    return commitments().agreements().stream()
        .filter(each -> each.contract().term().doneBy().isAfter(page.now()))
        .sorted(Comparator.comparing(Agreement::status))
        .toList();
  }

  /** The coming ones, soonest first, then the past ones, latest first. */
  public List<LimitEvent> limits() {
    Comparator<LimitEvent> byStart = Comparator.comparing(each -> each.span().notBefore());
    return Stream.concat(
            commitments().limitEvents().stream()
                .filter(each -> each.state().isOpen())
                .sorted(byStart)
                .limit(MAX_COMING),
            commitments().limitEvents().stream()
                .filter(each -> each.state() == LimitEvent.State.OVER)
                .sorted(byStart.reversed())
                .limit(MAX_PAST))
        .toList();
  }

  public String earned() {
    return page.formats().money(commitments().rewards().saved());
  }

  public String title(Agreement agreement) {
    return switch (agreement.contract().kind()) {
      case CURTAILMENT -> "Use less";
      case SHIFTING -> "Use it later";
      case CHARGING -> "Pause charging";
    };
  }

  public String terms(Agreement agreement) {
    Contract contract = agreement.contract();
    Formats formats = page.formats();
    return "When called, "
        + (contract.kind() == ContractKind.CHARGING
            ? "chargers and pumps draw "
            : "the home draws ")
        + PageView.kw(agreement.quantity().isOn() ? agreement.quantity() : contract.most())
        + " less than planned, for up to "
        + Formats.duration(contract.perDay())
        + " a day between "
        + contract.period().from()
        + " and "
        + contract.period().until()
        + (contract.zone().getRules().equals(formats.zone().getRules())
            ? ""
            : " (" + contract.zone() + ")")
        + (contract.shiftTo() == null ? "" : ", and catches up from " + contract.shiftTo().from())
        + ". It pays "
        + formats.price(contract.rewardPerKwh())
        + ", less "
        + formats.price(contract.penaltyPerKwh())
        + " for what is missing. Until "
        + formats.day(contract.term().doneBy().minusSeconds(1))
        + ".";
  }

  /** Why it was declined without asking, if it was. */
  public Optional<String> objection(Agreement agreement) {
    if (agreement.status() != Agreement.Status.DECLINED) {
      return Optional.empty();
    }
    if (!page.snapshot().home().programmes().contracts().containsKey(agreement.contract().kind())) {
      return Optional.of("You have not opted into this kind of contract.");
    }
    return agreement.perHour().sum() <= 0
            || agreement.quantity().watts() < agreement.contract().least().watts()
        ? Optional.of("On your terms it does not pay enough.")
        : Optional.empty();
  }

  public String title(LimitEvent limitEvent) {
    String who =
        limitEvent.limit().members().isEmpty()
            ? "The home"
            : String.join(", ", limitEvent.limit().members());
    return who
        + (limitEvent.pay() instanceof Pay.Reward reward
            ? ": " + PageView.kw(reward.quantity()) + " less"
            : ": at most " + PageView.kw(limitEvent.limit().most()));
  }

  public String state(LimitEvent limitEvent) {
    return limitEvent.optedOut()
        ? "left"
        : switch (limitEvent.state()) {
          case EXPECTED -> "coming";
          case IN_FORCE -> "now";
          case OVER, WITHDRAWN -> "over";
        };
  }

  public String time(LimitEvent limitEvent) {
    return page.when(limitEvent.span().notBefore()) + " " + end(limitEvent);
  }

  public String outcome(LimitEvent limitEvent) {
    Delivery delivery = limitEvent.delivery();
    String text =
        "For "
            + limitEvent.limit().source().words
            + "."
            + (limitEvent.shed().isEmpty()
                ? ""
                : " It switched off " + String.join(" and ", limitEvent.shed()) + ".");
    double askedKwh = limitEvent.askedKwh(limitEvent.span());
    if (limitEvent.state().isOpen()) {
      double most =
          limitEvent
              .with(Delivery.NONE.plus(Duration.ZERO, Power.ZERO, askedKwh))
              .settled(0)
              .delivery()
              .amount();
      return text
          + (most > 0 && !limitEvent.optedOut()
              ? " Kept in full, it earns " + page.formats().money(most) + "."
              : "")
          + (limitEvent.pay() instanceof Pay.Reward reward && reward.penaltyPerKwh() > 0
              ? (limitEvent.optedOut()
                      ? " Having left it, you pay up to "
                      : " Leaving it costs up to ")
                  + page.formats().money(askedKwh * reward.penaltyPerKwh())
                  + "."
              : "")
          + (givesWay(limitEvent) ? " It gives way to a deadline or to comfort." : "");
    }
    return text
        + (limitEvent.isPaid()
            ? " Delivered "
                + Formats.decimal(delivery.kwh(), 1)
                + " of "
                + Formats.decimal(askedKwh, 1)
                + " kWh, which "
                + (delivery.amount() < 0 ? "cost " : "earned ")
                + page.formats().money(Math.abs(delivery.amount()))
                + "."
            : delivery.watched().isZero()
                ? " Lull was not running."
                : " The highest draw was " + PageView.kw(delivery.peak()) + ".");
  }

  /** The words on its button; empty if the household cannot leave it. */
  public String wayOut(LimitEvent limitEvent) {
    return !limitEvent.state().isOpen() || limitEvent.optedOut()
        ? ""
        : switch (limitEvent.limit().source().force) {
          case FIRM -> "";
          case OWN -> "End it";
          case YIELDING -> "Not this time";
        };
  }

  /** A line for each limit in force. */
  List<String> banners() {
    return commitments().limitEvents().stream()
        .filter(each -> each.state() == LimitEvent.State.IN_FORCE && !each.optedOut())
        .map(each -> title(each) + " " + end(each) + ". " + outcome(each))
        .toList();
  }

  private String end(LimitEvent limitEvent) {
    Instant end = limitEvent.span().doneBy();
    boolean open =
        limitEvent.state().isOpen()
            && (limitEvent.limit().source() == Limit.Source.GRID_OPERATOR
                || end.isAfter(page.now().plus(Duration.ofDays(300))));
    return open
        ? "until further notice"
        : "until "
            + (limitEvent.span().duration().toHours() < 12
                ? page.formats().time(end)
                : page.when(end));
  }

  private boolean givesWay(LimitEvent limitEvent) {
    Timetable timetable = page.snapshot().timetable();
    return timetable != null && timetable.leewayKw().getOrDefault(limitEvent.id(), 0.0) > 0;
  }

  private Commitments commitments() {
    return page.snapshot().commitments();
  }
}
