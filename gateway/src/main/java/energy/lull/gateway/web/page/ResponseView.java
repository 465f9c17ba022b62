package energy.lull.gateway.web.page;

import energy.lull.drivers.Power;
import energy.lull.gateway.control.port.Commitments;
import energy.lull.gateway.model.home.ContractKind;
import energy.lull.gateway.model.home.Limit;
import energy.lull.gateway.rules.dr.Agreement;
import energy.lull.gateway.rules.dr.Contract;
import energy.lull.gateway.rules.dr.Delivery;
import energy.lull.gateway.rules.dr.Episode;
import energy.lull.gateway.rules.dr.Pay;
import energy.lull.gateway.rules.schedule.Timetable;
import energy.lull.gateway.text.Words;
import java.time.Duration;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Contracts and limits in the household's words. */
public record ResponseView(PageView page) {
  private static final int MOST_COMING = 6;
  private static final int MOST_PAST = 12;

  /** Those that wait come first. */
  public List<Agreement> contracts() {
    return commitments().agreements().stream()
        .filter(each -> each.contract().term().doneBy().isAfter(page.now()))
        .sorted(Comparator.comparing(Agreement::status))
        .toList();
  }

  /** The coming ones, soonest first, then the past ones, latest first. */
  public List<Episode> limits() {
    Comparator<Episode> byStart = Comparator.comparing(each -> each.span().notBefore());
    return Stream.concat(
            commitments().episodes().stream()
                .filter(each -> each.state().isOpen())
                .sorted(byStart)
                .limit(MOST_COMING),
            commitments().episodes().stream()
                .filter(each -> each.state() == Episode.State.OVER)
                .sorted(byStart.reversed())
                .limit(MOST_PAST))
        .toList();
  }

  public String earned() {
    return page.words().money(commitments().rewards().saved());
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
    Words words = page.words();
    return "When called, "
        + (contract.kind() == ContractKind.CHARGING
            ? "chargers and pumps draw "
            : "the home draws ")
        + PageView.kw(agreement.quantity().isOn() ? agreement.quantity() : contract.most())
        + " less than planned, for up to "
        + Words.duration(contract.perDay())
        + " a day between "
        + contract.period().from()
        + " and "
        + contract.period().until()
        + (contract.zone().getRules().equals(words.zone().getRules())
            ? ""
            : " (" + contract.zone() + ")")
        + (contract.shiftTo() == null ? "" : ", and catches up from " + contract.shiftTo().from())
        + ". It pays "
        + words.price(contract.rewardPerKwh())
        + ", less "
        + words.price(contract.penaltyPerKwh())
        + " for what is missing. Until "
        + words.day(contract.term().doneBy().minusSeconds(1))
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

  public String title(Episode episode) {
    String who =
        episode.limit().members().isEmpty()
            ? "The home"
            : String.join(", ", episode.limit().members());
    return who
        + (episode.pay() instanceof Pay.Reward reward
            ? ": " + PageView.kw(reward.quantity()) + " less"
            : ": at most " + PageView.kw(episode.limit().most()));
  }

  public String state(Episode episode) {
    return episode.optedOut()
        ? "left"
        : switch (episode.state()) {
          case EXPECTED -> "coming";
          case IN_FORCE -> "now";
          case OVER, WITHDRAWN -> "over";
        };
  }

  public String time(Episode episode) {
    return page.when(episode.span().notBefore()) + " " + end(episode);
  }

  public String outcome(Episode episode) {
    Delivery delivery = episode.delivery();
    String text =
        "For "
            + episode.limit().source().words
            + "."
            + (episode.shed().isEmpty()
                ? ""
                : " It switched off " + String.join(" and ", episode.shed()) + ".");
    double askedKwh = episode.askedKwh(episode.span());
    if (episode.state().isOpen()) {
      double most =
          episode
              .with(Delivery.NONE.plus(Duration.ZERO, Power.ZERO, askedKwh))
              .settled(0)
              .delivery()
              .amount();
      return text
          + (most > 0 && !episode.optedOut()
              ? " Kept in full, it earns " + page.words().money(most) + "."
              : "")
          + (episode.pay() instanceof Pay.Reward reward && reward.penaltyPerKwh() > 0
              ? (episode.optedOut()
                      ? " Having left it, you pay up to "
                      : " Leaving it costs up to ")
                  + page.words().money(askedKwh * reward.penaltyPerKwh())
                  + "."
              : "")
          + (givesWay(episode) ? " It gives way to a deadline or to comfort." : "");
    }
    return text
        + (episode.isPaid()
            ? " Delivered "
                + Words.decimal(delivery.kwh(), 1)
                + " of "
                + Words.decimal(askedKwh, 1)
                + " kWh, which "
                + (delivery.amount() < 0 ? "cost " : "earned ")
                + page.words().money(Math.abs(delivery.amount()))
                + "."
            : delivery.watched().isZero()
                ? " Lull was not running."
                : " The highest draw was " + PageView.kw(delivery.peak()) + ".");
  }

  /** The words on its button; empty if the household cannot leave it. */
  public String wayOut(Episode episode) {
    return !episode.state().isOpen() || episode.optedOut()
        ? ""
        : switch (episode.limit().source().force) {
          case FIRM -> "";
          case OWN -> "End it";
          case YIELDING -> "Not this time";
        };
  }

  /** A line for each limit in force. */
  List<String> banners() {
    return commitments().episodes().stream()
        .filter(each -> each.state() == Episode.State.IN_FORCE && !each.optedOut())
        .map(each -> title(each) + " " + end(each) + ". " + outcome(each))
        .toList();
  }

  private String end(Episode episode) {
    Instant end = episode.span().doneBy();
    boolean open =
        episode.state().isOpen()
            && (episode.limit().source() == Limit.Source.GRID_OPERATOR
                || end.isAfter(page.now().plus(Duration.ofDays(300))));
    return open
        ? "until further notice"
        : "until "
            + (episode.span().duration().toHours() < 12 ? page.words().time(end) : page.when(end));
  }

  private boolean givesWay(Episode episode) {
    Timetable timetable = page.snapshot().timetable();
    return timetable != null && timetable.leewayKw().getOrDefault(episode.id(), 0.0) > 0;
  }

  private Commitments commitments() {
    return page.snapshot().commitments();
  }
}
